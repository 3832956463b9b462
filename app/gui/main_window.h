#pragma once

#include <map>

#include <QMainWindow>

#include "app/gui/lab.h"
#include "app/gui/scene_files.h"
#include "widgets/common/icons.h"

class QActionGroup;
class QSplitter;
class QStackedWidget;
class QTabWidget;

namespace pinna {

class ControlBar;
class HrtfPage;
class ScenePage;
class TrackerPage;

enum class Page { Scene, Tracker, Hrtf, Board, Measure };
inline constexpr std::array<Named<Page>, 5> kPageNames{{{Page::Scene, "scene"},
                                                        {Page::Tracker, "tracker"},
                                                        {Page::Hrtf, "hrtf"},
                                                        {Page::Board, "board"},
                                                        {Page::Measure, "measure"}}};

class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    Lab& lab() { return lab_; }
    void showPage(Page page);
    Page page() const;
    /// Those of all pages, by names that are the same in every run.
    const std::map<QString, QSplitter*>& splitters() const { return splitters_; }
    const std::map<QString, QTabWidget*>& tabs() const { return tabs_; }
    /// Takes a scene, an HRTF set, a sensor log or an audio file, as dropping it does.
    /// On the HRTF page, tables and audio files are headphone responses.
    void openFile(const Path& file, const std::optional<Vec3>& positionM = {});

protected:
    bool event(QEvent* event) override;

private:
    void addPage(QWidget* page, Glyph glyph, const QString& name);
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addListenMenu();
    void addCalibrateMenu();
    void addHelpMenu();

    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

    Lab lab_;
    SceneFiles sceneFiles_;
    ControlBar* controls_;
    QToolBar* pageBar_;
    QActionGroup* pageActions_;
    QStackedWidget* pages_;
    ScenePage* scenePage_;
    TrackerPage* trackerPage_;
    HrtfPage* hrtfPage_;
    std::map<QString, QSplitter*> splitters_;
    std::map<QString, QTabWidget*> tabs_;
    bool focusCameByMouse_ = false;
};

}  // namespace pinna
