#include "app/gui/main_window.h"

#include <QActionGroup>
#include <QApplication>
#include <QComboBox>
#include <QDropEvent>
#include <QMimeData>
#include <QStackedWidget>
#include <QTabWidget>
#include <QToolButton>

#include "app/gui/control_bar.h"
#include "app/gui/measure/measure_page.h"
#include "app/gui/pages/board_page.h"
#include "app/gui/pages/hrtf_page.h"
#include "app/gui/pages/scene_page.h"
#include "app/gui/pages/tracker_page.h"
#include "app/gui/sound_files.h"
#include "app/gui/status_bar.h"
#include "core/io/text.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"
#include "widgets/scene/scene_view.h"

namespace pinna {

MainWindow::MainWindow()
    : lab_(*new Notices),
      sceneFiles_(lab_, this),
      controls_(new ControlBar(lab_)),
      pageBar_(new QToolBar(tr("Pages"))),
      pageActions_(new QActionGroup(this)),
      pages_(new QStackedWidget),
      scenePage_(new ScenePage(lab_)),
      trackerPage_(new TrackerPage(lab_)),
      hrtfPage_(new HrtfPage(lab_)) {
    setWindowIcon(icon(Glyph::Ear));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    resize(1340, 720);

    addToolBar(controls_);
    pageBar_->setMovable(false);
    pageBar_->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    addToolBar(Qt::LeftToolBarArea, pageBar_);
    setCentralWidget(column({&lab_.notices, {pages_, 1}}));
    centralWidget()->layout()->setSpacing(0);
    setStatusBar(new StatusBar(lab_));

    addPage(scenePage_, Glyph::Scene, tr("Scene"));
    addPage(trackerPage_, Glyph::Tracker, tr("Tracker"));
    addPage(hrtfPage_, Glyph::Ear, tr("HRTF"));
    addPage(new BoardPage(lab_), Glyph::Chip, tr("Board"));
    addPage(makeMeasurePage(lab_), Glyph::Microphone, tr("Measure"));
    showPage(Page::Scene);
    connect(&lab_.hrtf, &HrtfSession::headphonesWanted, this, [this](const Path& file) {
        showPage(Page::Hrtf);
        hrtfPage_->openHeadphones({file});
    });

    addFileMenu();
    addEditMenu();
    addViewMenu();
    addListenMenu();
    addCalibrateMenu();
    addHelpMenu();

    const auto showTitle = [this] {
        // Qt takes the first mark for the place of the asterisk, unless it is doubled.
        setWindowTitle(QString(lab_.sceneTitle()).replace("[*]", "[*][*]") + "[*] — Pinna");
        setWindowModified(!lab_.document.history().isClean());
    };
    connect(&lab_, &Lab::sceneRenamed, this, showTitle);
    connect(&lab_.document, &SceneDocument::changed, this, showTitle, Qt::QueuedConnection);
    connect(qApp, &QApplication::focusChanged, this,
            [this] { focusCameByMouse_ = QApplication::mouseButtons() != Qt::NoButton; });
}

/// The views refer to the lab, so they go before it does.
MainWindow::~MainWindow() {
    qApp->disconnect(this);
    lab_.audio.stopRecording();
    lab_.tracker.stopRecording();
    delete statusBar();
    delete controls_;
    delete pages_;
}

void MainWindow::addPage(QWidget* page, Glyph glyph, const QString& name) {
    const int index = pages_->addWidget(page);
    QAction* action =
        pageBar_->addAction(icon(glyph), name, QKeySequence(tr("Ctrl+%1").arg(index + 1)), this,
                            [=, this] { showPage(static_cast<Page>(index)); });
    action->setCheckable(true);
    pageActions_->addAction(action);
    pageBar_->widgetForAction(action)->setMinimumSize(62, 54);

    // Now, since showing a tab changes the order of children.
    const QString prefix = toQt(nameOf(kPageNames, static_cast<Page>(index))) + '-';
    if (auto* whole = qobject_cast<QTabWidget*>(page)) tabs_[prefix + '0'] = whole;
    for (int i = 0; QTabWidget* found : page->findChildren<QTabWidget*>())
        tabs_[prefix + QString::number(++i)] = found;
    for (int i = 0; QSplitter* found : page->findChildren<QSplitter*>()) {
        const char* way = found->orientation() == Qt::Horizontal ? "-across" : "-down";
        splitters_[prefix + QString::number(++i) + way] = found;
    }
}

void MainWindow::showPage(Page page) {
    pages_->setCurrentIndex(static_cast<int>(page));
    pageActions_->actions().at(pages_->currentIndex())->setChecked(true);
    pages_->currentWidget()->setFocus();
}

Page MainWindow::page() const {
    return static_cast<Page>(pages_->currentIndex());
}

void MainWindow::openFile(const Path& file, const std::optional<Vec3>& positionM) {
    const std::string extension = lowerCase(file.extension().string());
    if (extension == ".json") {
        sceneFiles_.open(file);
    } else if (extension == ".sofa" || extension == ".mat" || extension == ".pdb") {
        lab_.hrtf.open(file);
    } else if (pages_->currentWidget() == hrtfPage_) {
        hrtfPage_->openHeadphones({file});
    } else if (extension == ".csv" || extension == ".tsv" || extension == ".txt" ||
               std::filesystem::is_directory(file)) {
        lab_.tracker.connectTo("replay:" + file.string());
    } else {
        addSoundFile(lab_, file, positionM);
    }
}

/// Space plays and pauses, but presses a button or opens a list that was reached by keyboard.
bool MainWindow::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && !focusCameByMouse_) {
        const bool isSpace =
            static_cast<QKeyEvent*>(event)->keyCombination() == QKeyCombination(Qt::Key_Space);
        if (isSpace && (qobject_cast<QAbstractButton*>(focusWidget()) ||
                        qobject_cast<QComboBox*>(focusWidget()))) {
            event->accept();
            return true;
        }
    }
    return QMainWindow::event(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasUrls()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    const SceneView& view = scenePage_->view();
    const QPoint pixel = view.mapFrom(this, event->position().toPoint());
    std::optional<Vec3> positionM;
    if (urls.size() == 1 && view.isVisible() && view.rect().contains(pixel)) {
        positionM = view.camera().toWorld(pixel, lab_.document.now().listenerM().z);
    }
    event->acceptProposedAction();
    // Later, so that the program that was dragged from does not wait for our dialogs.
    QTimer::singleShot(0, this, [=, this] {
        for (const QUrl& url : urls)
            openFile(toPath(url.toString(QUrl::PreferLocalFile)), positionM);
    });
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(sceneFiles_.mayDiscard());
}

}  // namespace pinna
