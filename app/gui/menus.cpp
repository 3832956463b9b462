#include <QActionGroup>
#include <QMenuBar>
#include <QMessageBox>
#include <QStackedWidget>

#include "app/gui/bridge_dialog.h"
#include "app/gui/control_bar.h"
#include "app/gui/flash_dialog.h"
#include "app/gui/main_window.h"
#include "app/gui/pages/hrtf_page.h"
#include "app/gui/pages/scene_page.h"
#include "app/gui/pages/tracker_page.h"
#include "core/base/units.h"
#include "core/calibration/calibration_file.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/text.h"
#include "widgets/scene/scene_panel.h"
#include "widgets/scene/scene_view.h"

namespace pinna {

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    menu->addAction(tr("&New scene"), QKeySequence::New, this, [this] { sceneFiles_.startNew(); });
    menu->addAction(tr("&Open scene…"), QKeySequence::Open, this,
                    [this] { sceneFiles_.askToOpen(); });
    QMenu* demos = menu->addMenu(tr("&Demo scenes"));
    for (const QString& name : Lab::demoScenes()) {
        demos->addAction(capitalised(name), this, [=, this] { sceneFiles_.openDemo(name); });
    }
    menu->addAction(tr("&Save scene"), QKeySequence::Save, this, [this] { sceneFiles_.save(); });
    menu->addAction(tr("Save scene &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this,
                    [this] { sceneFiles_.saveAs(); });
    menu->addAction(tr("R&ender to a WAV file…"), this, [this] { sceneFiles_.askToRender(); });
    menu->addSeparator();
    menu->addAction(tr("Open &HRTF set…"), controls_, &ControlBar::askForHrtf);
    menu->addAction(tr("&Connect a tracker…"), Qt::CTRL | Qt::Key_T, controls_,
                    &ControlBar::askForTracker);
    menu->addAction(tr("&Replay a sensor log…"), controls_, &ControlBar::askForReplay);
    menu->addAction(trackerPage_->recordAction());
    menu->addAction(tr("&Flash an Arduino tracker…"), this,
                    [this] { askToFlashArduino(lab_, this); });
    menu->addSeparator();
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = lab_.document.history().createUndoAction(this, tr("&Undo"));
    QAction* redo = lab_.document.history().createRedoAction(this, tr("&Redo"));
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu->addActions({undo, redo});
    menu->addSeparator();
    menu->addActions(scenePage_->panel().sourceActions());
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    menu->addActions(pageActions_->actions());
    menu->addSeparator();
    SceneView* view = &scenePage_->view();
    const auto zoom = [view](double factor) {
        return [=] { view->zoomBy(factor, view->rect().center()); };
    };
    auto* zooms = new QActionGroup(this);
    zooms->addAction(menu->addAction(tr("Zoom &in"), QKeySequence::ZoomIn, view, zoom(1.25)));
    zooms->addAction(menu->addAction(tr("Zoom &out"), QKeySequence::ZoomOut, view, zoom(0.8)));
    zooms->addAction(menu->addAction(tr("Show the &whole scene"), Qt::CTRL | Qt::Key_0, view,
                                     &SceneView::zoomToFit));
    connect(pages_, &QStackedWidget::currentChanged, zooms,
            [=, this] { zooms->setEnabled(page() == Page::Scene); });
    menu->addAction(tr("&Pause the plots"), Qt::Key_P, &lab_.timeWindow, &TimeWindow::setPaused)
        ->setCheckable(true);
    menu->addSeparator();

    auto* schemes = new QActionGroup(this);
    for (const auto& [name, scheme] : {std::pair{tr("&System colours"), theme::Scheme::System},
                                       {tr("&Light"), theme::Scheme::Light},
                                       {tr("&Dark"), theme::Scheme::Dark}}) {
        QAction* action = schemes->addAction(
            menu->addAction(name, this, [chosen = scheme] { theme::apply(chosen); }));
        action->setCheckable(true);
        connect(menu, &QMenu::aboutToShow, action,
                [action, chosen = scheme] { action->setChecked(theme::scheme() == chosen); });
    }
}

void MainWindow::addListenMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Listen"));
    menu->addActions({controls_->play, controls_->stop, controls_->record, controls_->recentre,
                      hrtfPage_->switchAction()});
    QMenu* head = menu->addMenu(tr("Simulated &head"));
    const auto addTurn = [&](const QString& text, Qt::Key key, const YawPitchRoll& change) {
        head->addAction(text, key, this, [=, this] { lab_.turnSimulatedHead(change); });
    };
    constexpr double kStep = radians(5.0);
    addTurn(tr("Turn left"), Qt::Key_A, {kStep, 0.0, 0.0});
    addTurn(tr("Turn right"), Qt::Key_D, {-kStep, 0.0, 0.0});
    addTurn(tr("Look up"), Qt::Key_W, {0.0, -kStep, 0.0});
    addTurn(tr("Look down"), Qt::Key_S, {0.0, kStep, 0.0});
    addTurn(tr("Roll left"), Qt::Key_Q, {0.0, 0.0, -kStep});
    addTurn(tr("Roll right"), Qt::Key_E, {0.0, 0.0, kStep});
    menu->addSeparator();
    menu->addAction(tr("Se&nd and control…"), new BridgeDialog(lab_, pages_),
                    &BridgeDialog::present);
}

void MainWindow::addCalibrateMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Calibrate"));
    menu->addActions(trackerPage_->wizardActions());
    menu->addSeparator();
    const QString filter = tr("Calibrations (*.json)");
    menu->addAction(tr("&Import a calibration…"), this, [=, this] {
        const auto file = askFileToOpen(this, tr("Import a calibration"), filter);
        if (!file) return;
        lab_.notices.attempt(
            [&](Warnings&) { lab_.tracker.setCalibration(readCalibration(*file)); },
            tr("The calibration stays as it was."));
    });
    menu->addAction(tr("&Export the calibration…"), this, [=, this] {
        const auto file =
            askFileToSave(this, tr("Export the calibration"), filter, "calibration.json");
        if (file)
            lab_.notices.attempt(
                [&](Warnings&) { writeCalibration(lab_.tracker.settings().calibration, *file); });
    });
    menu->addAction(tr("&Forget the calibration…"), this, [this] {
        const auto answer =
            QMessageBox::question(this, tr("Forget the calibration"),
                                  tr("Delete what is saved for the sensor that is connected?"));
        if (answer == QMessageBox::Yes) lab_.tracker.setCalibration({});
    });
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Mouse and keys"), QKeySequence::HelpContents, this, [this] {
        QMessageBox::information(
            this, tr("Mouse and keys"),
            tr("<table cellspacing='6'>"
               "<tr><td>Space<td>Play or pause; after Tab, press the button"
               "<tr><td>Ctrl+1 to Ctrl+5<td>Show a page"
               "<tr><td>C<td>Recentre: the way you face becomes the front"
               "<tr><td>A D, W S, Q E<td>Turn, nod and roll the simulated head"
               "<tr><td>Drag<td>Move a source, a waypoint, the listener, a wall or the view"
               "<tr><td>Shift and drag<td>Change the height"
               "<tr><td>Arrows, PgUp, PgDn<td>Move the selected source by 10 cm"
               "<tr><td>Double click<td>Add a source; in a plot, show all"
               "<tr><td>Double click on a path<td>Insert a point, or delete one"
               "<tr><td>Ctrl and click<td>Lead the selected source's path there"
               "<tr><td>M, O, K<td>Mute, solo or pause the selected source"
               "<tr><td>Wheel<td>Zoom; in a plot with Shift, vertically"
               "<tr><td>Arrows in a plot<td>Move the cursor; with Shift, pan"
               "<tr><td>+ −, PgUp PgDn, Home<td>Zoom a plot, vertically, or show all"
               "<tr><td>P<td>Pause the plots"
               "<tr><td>B<td>Switch between two HRTF sets"
               "<tr><td>Drop a file<td>Open a scene, HRTF set, sensor log or sound</table>"));
    });
    menu->addAction(tr("&About Pinna"), this, [this] {
        QMessageBox::about(this, tr("About Pinna"),
                           tr("<b>Pinna %1</b><p>A lab for head-tracked binaural audio."
                              "<p>Free software under the GNU GPL, version 3 or later.")
                               .arg(PINNA_VERSION));
    });
}

}  // namespace pinna
