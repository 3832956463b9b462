#include <QFileDialog>
#include <QProgressDialog>
#include <QTabWidget>

#include "core/hrtf/open.h"
#include "tests/app/control_audit.h"
#include "tests/app/window.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"
#include "widgets/common/text_table.h"
#include "widgets/tracker/units_dialog.h"

namespace pinna::test {

/// Every page, tab, wizard and dialog: names, Tab, shortcuts and size.
class AccessibilityTest : public QObject {
    Q_OBJECT

    void press(const QString& name) { window_->find<QAbstractButton>(name).click(); }

    void check(QWidget& shown, const QString& view) {
        audit_.check(shown, view);
        picture(shown, "view-" + QString(view).replace(QRegularExpression("\\W+"), "-"));
    }

    /// The view as it stands, or each of its tabs.
    void checkTabs(QWidget& shown, const QString& view) {
        const auto all = shown.findChildren<QTabWidget*>();
        const auto tabs = std::ranges::find_if(all, &QWidget::isVisible);
        if (tabs == all.end()) return check(shown, view);
        for (int i = (*tabs)->count() - 1; i >= 0; --i) {
            (*tabs)->setCurrentIndex(i);
            check(shown, view + ", " + (*tabs)->tabText(i));
        }
    }

    /// The view with each entry of a box that changes what it shows.
    void checkChoices(const QString& name) {
        auto& box = window_->find<QComboBox>(name);
        for (int i = box.count() - 1; i >= 0; --i) {
            box.setCurrentIndex(i);
            emit box.activated(i);
            check(*window_, name + ", " + box.itemText(i));
        }
    }

    /// Checks and closes the dialog that `open` shows, whether it waits for that or not.
    void checkDialog(const std::function<void()>& open) {
        const auto visit = [this] {
            for (QWidget* top : QApplication::topLevelWidgets()) {
                const QPointer dialog = qobject_cast<QDialog*>(top);
                if (!dialog || !dialog->isVisible() || qobject_cast<QProgressDialog*>(top))
                    continue;
                if (!qobject_cast<QFileDialog*>(top)) checkTabs(*dialog, dialog->windowTitle());
                dialog->reject();
                return;
            }
        };
        QTimer waiting;
        connect(&waiting, &QTimer::timeout, this, visit);
        waiting.start(20);
        open();
        waiting.stop();
        visit();
    }

    void requireNoFaults() {
        const QStringList faults = audit_.faults();
        for (const QString& fault : faults) qWarning("%s", qUtf8Printable(fault));
        qInfo("%d controls in %d views", audit_.controlsSeen(),
              static_cast<int>(audit_.views().size()));
        QCOMPARE(faults, QStringList());
    }

    std::unique_ptr<TestWindow> window_;
    ControlAudit audit_;

private slots:
    void init() {
        window_ = std::make_unique<TestWindow>();
        audit_ = {};
    }
    void cleanup() { window_.reset(); }

    void theAuditFindsEachKindOfFault() {
        QWidget faulty;
        QPushButton* unreachable = button("Far", [] {});
        unreachable->setFocusPolicy(Qt::NoFocus);
        fill(&faulty, QBoxLayout::TopToBottom, {new QLineEdit, unreachable});
        faulty.addAction("One", Qt::Key_F5);
        faulty.addAction("Two", Qt::Key_F5);
        faulty.setMinimumWidth(1400);
        faulty.show();
        audit_.check(faulty, "faulty");
        for (const char* words : {"has no name", "not reached by Tab", "F5 is both", "needs 1400"})
            QCOMPARE(audit_.faults().filter(words).size(), 1);
    }

    void everyPageAndTab() {
        Lab& lab = window_->lab();
        QVERIFY(lab.hrtf.compareWith(defaultHrtfFile()));
        lab.notices.add(Notices::Kind::Note, "A notice takes room, and has a button.");
        lab.document.edit("Furnish", [](Scene& scene) { scene.room.emplace(); });
        lab.document.select(lab.document.scene().sources.front().id);
        for (const auto& [page, name] : kPageNames) {
            window_->showPage(page);
            checkTabs(*window_, toQt(std::string(name)));
        }
        window_->showPage(Page::Scene);
        checkChoices("Motion");
        checkChoices("Directivity");
        window_->showPage(Page::Board);
        press("Simulated board");
        check(*window_, "board, connected");
        QVERIFY(audit_.views().size() >= 25);
        requireNoFaults();
    }

    void everyStepOfMeasuring() {
        window_->showPage(Page::Measure);
        for (const QString subject : {"simulated", "real"}) {
            for (int step = 1; step <= 4; ++step) {
                check(*window_, QString("%1 ears, step %2").arg(subject).arg(step));
                press("Next");
            }
            for (int step = 1; step < 4; ++step) press("Back");
            QTest::keyClick(&window_->find<QComboBox>("Subject"), Qt::Key_Down);
        }
        auto& tabs = window_->find<QTabWidget>();
        tabs.setCurrentIndex(1);
        checkChoices("What to measure");
        tabs.setCurrentIndex(2);
        press("Start pointing");
        check(*window_, "pointing trial");
        press("Stop early");
        tabs.setCurrentIndex(3);
        QTest::keyClick(&window_->find<QComboBox>("Engine"), Qt::Key_Down);
        check(*window_, "ABX with a decoder");
        press("Start ABX");
        press("Play X");
        check(*window_, "ABX trial");
        press("X is A");
        checkDialog([this] { window_->close(); });
        QVERIFY(audit_.views().contains("Unsaved results"));
        requireNoFaults();
    }

    void everyDialogOfTheMenus() {
        QTRY_VERIFY(window_->lab().tracker.samples() == TrackerSession::Samples::Raw);
        for (const QAction* title : window_->menuBar()->actions()) {
            for (QAction* action : title->menu()->actions()) {
                if (action->text().endsWith("…") || title->text() == "&Help")
                    checkDialog([=] { action->trigger(); });
            }
        }
        checkDialog([this] {
            window_->lab().notices.attempt([this](Warnings&) {
                readAskingForUnits(window_.get(), [](const LogUnits& units) {
                    throw UnitsNeeded("log.csv", "its units are not stated", units);
                });
            });
        });
        QVERIFY(audit_.views().contains("Units of the log"));
        QCOMPARE(audit_.views().filter("Calibrate: ").size(), 5);
        QVERIFY(audit_.views().contains("Connect a tracker"));
        requireNoFaults();
    }

    void tablesFollowTheColours() {
        const auto back = qScopeGuard([] { theme::apply(theme::Scheme::System); });
        window_->showPage(Page::Measure);
        window_->find<QTabWidget>().setCurrentIndex(3);
        QWidget& cells = *window_->find<TextTable>().viewport();
        theme::apply(theme::Scheme::Dark);
        QTRY_VERIFY(cells.grab().toImage().pixelColor(cells.rect().center()).lightness() < 64);
    }
};

PINNA_TEST(AccessibilityTest);

}  // namespace pinna::test

#include "accessibility_test.moc"
