#pragma once

#include <QStackedWidget>

#include "app/gui/lab.h"
#include "core/listening/booth.h"
#include "widgets/common/unsaved_result.h"

class QTabWidget;

namespace pinna {

class TrialPanel;

/// What the listening tests share. A test plays in a booth of its own, so the lab's scene, set and
/// transport are never touched. While its tab is out of sight it waits, and the scene is heard.
class ListeningTab : public QStackedWidget {
public:
    ~ListeningTab() override;

protected:
    /// `stem` names its files. `question` is asked before answers are lost.
    ListeningTab(Lab& lab, QString stem, const QString& question);

    void setViews(QWidget* overview, TrialPanel* panel);
    /// The lab's ears with another set. Any thread, while the window waits for it.
    Ears earsWith(const std::shared_ptr<const HrtfSet>& set, Quality quality, Warnings& warnings,
                  const Progress& progress) const;
    /// Makes the booth in the background, and shows the panel. Says whether it could.
    bool begin(const std::function<std::shared_ptr<Booth>(Warnings&, const Progress&)>& makeBooth);
    /// Call after each answer. It reaches the disk at once, so closing the window loses none.
    void keep(std::string csv);
    void end();
    /// The last test that has an answer. Says whether it did.
    bool askToExport();

    Lab& lab() const { return lab_; }
    Booth& booth() const { return *booth_; }

private:
    virtual void showResults() = 0;
    bool writeTo(const Path& file);
    void requireSameRate();
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

    Lab& lab_;
    QString stem_;
    std::shared_ptr<Booth> booth_;  ///< Null between tests.
    double sampleRate_ = 0.0;
    std::string csv_;
    bool hasUnsavedAnswers_ = false;
    UnsavedResult unsaved_;
};

/// Adds the pointing test and the ABX test.
void addListeningTabs(Lab& lab, QTabWidget& tabs);

}  // namespace pinna
