#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QPushButton>
#include <QStandardPaths>

#include "devices/arduino/flashing.h"
#include "tests/app/bootloader.h"
#include "tests/app/window.h"

namespace pinna::test {

/// With the real avrdude.
class ArduinoFlashTest : public QObject {
    Q_OBJECT

    static Outcome flashByCli(const std::string& port, std::vector<std::string> flags = {}) {
        flags.insert(flags.begin(), {"tracker", "flash", "--port", port});
        return cli(flags);
    }

    std::string program_;

private slots:
    void initTestCase() {
        for (const char* tool : {"avrdude", "avr-objcopy"}) {
            if (!QStandardPaths::findExecutable(tool).isEmpty()) continue;
            noteSkipped();
            QSKIP("needs avrdude and avr-gcc");
        }
        const Scratch scratch;
        runProgram("avr-objcopy", {"-I", "ihex", "-O", "binary", trackerImage(), scratch / "bin"});
        program_ = contentOf(scratch / "bin");
        QVERIFY(program_.size() > 10'000);
    }

    void theCommandFlashesThroughEitherBootloader() {
        const ModelBootloader recent({});
        QCOMPARE(flashByCli(recent.port()).status, 0);
        QVERIFY(recent.flash().starts_with(program_));

        const ModelBootloader old({.speed = B57600});
        const Outcome refused = flashByCli(old.port());
        QCOMPARE(refused.status, 1);
        QVERIFY2(mentions(refused.errors, "try the old one"), refused.errors.c_str());
        QCOMPARE(flashByCli(old.port(), {"--bootloader", "old"}).status, 0);
        QVERIFY(old.flash().starts_with(program_));
    }

    void failuresNameTheirCause() {
        const auto flash = [](const std::string& port, const Path& image = trackerImage()) {
            flashArduino(port, Bootloader::New, image, {});
        };
        const Scratch scratch;
        const ModelBootloader good({});
        PINNA_VERIFY_REFUSED(flash(scratch / "tty"), "no such port");
        PINNA_VERIFY_REFUSED(flash(good.port(), scratch.write("a.hex", "void")),
                             "not an Intel HEX");
        PINNA_VERIFY_REFUSED(
            flash(good.port(), scratch.write("b.hex", ":0100000000AA\n:00000001FF\n")), "b.hex");
        PINNA_VERIFY_REFUSED(flash(good.port(), scratch.write("c.hex", ":0100000000FF\n")),
                             "c.hex: is cut short");
        PINNA_VERIFY_REFUSED(flash(ModelBootloader({.signature = "\x1E\x94\x06"}).port()),
                             "not an ATmega328P");
        PINNA_VERIFY_REFUSED(flash(ModelBootloader({.dropsABit = true}).port()),
                             "read back differs");

        const QByteArray path = qgetenv("PATH");
        const auto restore = qScopeGuard([&] { qputenv("PATH", path); });
        qputenv("PATH", (scratch / "").c_str());
        PINNA_VERIFY_REFUSED(flash(good.port()), "install the package avrdude");
    }

    void progressReachesTheEndAndCanCancel() {
        const ModelBootloader nano({});
        const auto flash = [&](const Progress::Observer& observer) {
            flashArduino(nano.port(), Bootloader::New, trackerImage(), Progress(observer));
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, flash([](double) { return false; }));
        std::vector<double> shares;
        flash([&](double share) { return shares.emplace_back(share) <= 1.0; });
        QVERIFY(std::ranges::is_sorted(shares));
        QCOMPARE(shares.back(), 1.0);
    }

    void theDialogBorrowsThePortFromTheTracker() {
        const ModelBootloader nano({.speed = B57600});
        const std::string spec = "bno055:" + nano.port();
        TestWindow window;
        QVERIFY(window.lab().tracker.connectTo(spec));
        for (QAction* action : window.findChildren<QAction*>()) {
            if (action->text().contains("Arduino")) action->trigger();
        }
        auto& dialog = window.find<QDialog>();
        const auto flash = [&] {
            window.find<QPushButton>("Flash", &dialog).click();
            return window.find<QLabel>("Outcome", &dialog).text();
        };
        window.find<QComboBox>("Port", &dialog).setCurrentText(nano.port().c_str());
        QVERIFY(flash().contains("try the old one"));
        picture(dialog, "flash-refused");
        window.find<QComboBox>("Bootloader", &dialog).setCurrentIndex(1);
        QVERIFY(flash().startsWith("Flashed"));
        picture(dialog, "flash-done");
        QVERIFY(nano.flash().starts_with(program_));
        QCOMPARE(window.lab().tracker.spec(), spec);
    }
};

PINNA_TEST(ArduinoFlashTest);

}  // namespace pinna::test

#include "arduino_flash_test.moc"
