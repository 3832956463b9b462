#pragma once

#include "app/gui/measure/acquisition_session.h"
#include "widgets/common/unsaved_result.h"
#include "widgets/measure/take_forms.h"

class QStackedWidget;

namespace pinna {

class DuplexForm;
class EstimateView;
class TakeView;

/// The wizard that measures a pair of ears: its steps on the left, and their views on the right.
class AcquisitionTab : public QWidget {
    Q_OBJECT

public:
    explicit AcquisitionTab(Lab& lab);

    AcquisitionSession& session() { return session_; }

private:
    enum Step { kSetUp, kCheck, kRecord, kResult };
    using Condition = std::function<bool()>;

    TakeForm* newForm();
    /// A button that is enabled only while the condition holds.
    QPushButton* command(const QString& text, const Condition& enabled,
                         const std::function<void()>& pressed);
    QWidget* makeEquipment();
    void addFacingRows(TakeForm& form);
    QWidget* makeSetUp();
    QWidget* makeCheck();
    QWidget* makeRecord();
    QWidget* makeResult();

    bool isIdle() const { return !session_.source(); }
    void goTo(int step);
    void refresh();
    void showLive();
    QString unsavedQuestion() const;
    bool askToSave();
    void askForTake();
    void listenInScene();

    Lab& lab_;
    AcquisitionSession session_;
    UnsavedResult unsaved_;
    QLabel* title_;
    QStackedWidget* steps_;
    QStackedWidget* views_;
    DuplexForm* devices_;
    TakeView* takeView_;
    EstimateView* estimateView_;
};

}  // namespace pinna
