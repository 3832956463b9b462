#pragma once

#include <QWidget>

#include "devices/trackers/link_status.h"
#include "widgets/common/theme.h"

class QComboBox;
class QLabel;
class QPlainTextEdit;

namespace pinna {

class HeadView;
class StatusLight;

/// What comes in on a tracker's port: its state, its figures, its bytes, and the head they move.
class LinkMonitor : public QWidget {
public:
    LinkMonitor();

    void display(const LinkStatus& status);
    /// While no port is open.
    void displayNothing(theme::Ink ink, const QString& state, const QString& advice);
    void setPose(const Rotation& worldFromHead);

private:
    enum Notation { kFitting, kText, kHex };

    void showFigures(const QStringList& values);
    void showBytes(const std::string& bytes);

    StatusLight* state_;
    QLabel* advice_;
    std::vector<QLabel*> figures_;
    QComboBox* notation_;
    QPlainTextEdit* traffic_;
    HeadView* head_;
};

}  // namespace pinna
