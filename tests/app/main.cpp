#include <QApplication>

#include "tests/support/test.h"
#include "widgets/common/style.h"

int main(int argc, char** argv) {
    // No test meets the user's screen, settings or sound server.
    const QTemporaryDir home;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("XDG_CONFIG_HOME", home.path().toUtf8());
    qputenv("XDG_RUNTIME_DIR", home.path().toUtf8());
    qputenv("JACK_NO_START_SERVER", "1");
    qputenv("JACK_NO_AUDIO_RESERVATION", "1");
    qputenv("JACK_DEFAULT_SERVER",
            "pinna-test-" + QByteArray::number(QCoreApplication::applicationPid()));

    const QApplication application(argc, argv);
    QApplication::setApplicationName("pinna");
    pinna::useLabStyle();
    return pinna::test::runTests(QApplication::arguments());
}
