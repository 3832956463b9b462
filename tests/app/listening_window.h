#pragma once

#include <QAbstractButton>
#include <QApplication>
#include <QStandardPaths>
#include <QTabWidget>

#include "app/gui/measure/set_shelf.h"
#include "core/hrtf/files/sofa.h"
#include "tests/app/window.h"
#include "tests/support/model_listener.h"
#include "widgets/common/text.h"

namespace pinna::test {

/// The window on a listening test's tab, for a model listener that knows only the sound it gives.
class ListeningWindow : public TestWindow {
public:
    explicit ListeningWindow(const QString& tab) {
        showPage(Page::Measure);
        auto& tabs = find<QTabWidget>("Measurements");
        for (int i = 0; i < tabs.count(); ++i) {
            if (tabs.tabText(i) == tab) tabs.setCurrentIndex(i);
        }
    }

    void press(const QString& name) { find<QAbstractButton>(name).click(); }
    void type(Qt::Key key) {
        QWidget* focused = QApplication::focusWidget();
        QTest::keyClick(focused ? focused : this, key);
    }

    void addSet(const std::string& name, double skewDeg) {
        const Path file = scratch / (name + ".sofa");
        writeSofa(skewedSet(name, skewDeg), file);
        findChild<SetShelf*>()->add(file);
    }

    /// By the sound card's clock, as the scene's stands still.
    void pass(double seconds) {
        const Playback& playback = lab().audio.playback();
        const double end = playback.status().buffers + seconds / playback.format().blockS();
        QVERIFY(QTest::qWaitFor([&] { return playback.status().buffers > end; }, 30'000));
    }

    Stereo hear() {
        pass(0.15);
        Warnings warnings;
        lab().audio.playback().recorder().start(scratch / "heard.wav", kStandardRate);
        pass(0.08);
        lab().audio.playback().recorder().stop(warnings);
        return Stereo::read(scratch / "heard.wav");
    }

    void waitForHead() {
        const Rotation goal = Rotation::fromAngles(lab().tracker.simulator()->steering());
        QVERIFY(QTest::qWaitFor(
            [&] { return angleBetween(lab().tracker.worldFromHead(), goal) < radians(2.0); },
            30'000));
    }

    void turnByKeys(double angleRad) {
        for (long step = std::lround(std::abs(degrees(angleRad)) / 5.0); step > 0; --step)
            type(angleRad > 0.0 ? Qt::Key_A : Qt::Key_D);
        waitForHead();
    }

    static QStringList keptRows(const QString& name) {
        const QString file = QStandardPaths::locate(QStandardPaths::AppConfigLocation, name);
        return toQt(contentOf(toPath(file))).split('\n', Qt::SkipEmptyParts).mid(1);
    }
};

}  // namespace pinna::test
