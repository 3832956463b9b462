#pragma once

#include "app/gui/main_window.h"
#include "tests/app/programs.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

/// Where `PINNA_PICTURES` names a folder, saves the widget there to be looked at.
inline void picture(QWidget& widget, const QString& name) {
    const QString folder = qEnvironmentVariable("PINNA_PICTURES");
    if (folder.isEmpty()) return;
    QTest::qWait(100);
    widget.grab().save(folder + "/" + name + ".png");
}

/// The whole window, shown, playing noise from ahead to no sound card.
class TestWindow : public MainWindow {
public:
    TestWindow() {
        lab().start({.scene = scratch.write("noise.json", kNoiseAhead),
                     .audio = AudioApi::None,
                     .play = true});
        show();
        activateWindow();
        QTest::qWait(50);
    }

    /// The first widget of that class and, if one is given, that accessible name.
    template <typename Widget>
    Widget& find(const QString& name = {}, QWidget* within = nullptr) {
        for (QWidget* widget : (within ? within : this)->findChildren<QWidget*>()) {
            auto* found = dynamic_cast<Widget*>(widget);
            if (found && found->isVisible() && (name.isEmpty() || found->accessibleName() == name))
                return *found;
        }
        qFatal("no widget \"%s\" is shown", qPrintable(name));
    }

    /// Waits by the engine's own clock, so a slow machine only takes longer.
    void playFor(double seconds) {
        QVERIFY(QTest::qWaitFor([&] { return !lab().audio.feed().isBehind(); }, 30'000));
        const Engine& engine = lab().audio.playback().engine();
        const double endS = engine.elapsedS() + seconds;
        QVERIFY(QTest::qWaitFor([&] { return engine.elapsedS() > endS; }, 30'000));
    }

    /// What the ears get, once the last change has settled.
    Stereo listen() {
        playFor(0.25);
        lab().audio.startRecording(scratch / "heard.wav");
        playFor(0.2);
        lab().audio.stopRecording();
        return Stereo::read(scratch / "heard.wav");
    }

    bool says(const QString& words) { return lab().notices.texts().join('\n').contains(words); }

    Scratch scratch;

protected:
    /// Takes the focus back from a dialog, as a window manager would have it.
    bool event(QEvent* event) override {
        if (event->type() == QEvent::WindowUnblocked)
            QTimer::singleShot(0, this, &QWidget::activateWindow);
        return MainWindow::event(event);
    }
};

}  // namespace pinna::test
