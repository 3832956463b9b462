#include "devices/arduino/flashing.h"

#include <algorithm>

#include <QCoreApplication>
#include <QEventLoop>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>

#include <fmt/core.h>

#include "core/io/files.h"
#include "core/io/text.h"
#include "devices/ports/serial_port.h"

namespace pinna {
namespace {

/// avrdude draws a bar of 50 marks as it writes, and another as it reads back.
double shareFlashed(const QString& output) {
    const qsizetype start = output.indexOf("Writing |");
    return start < 0 ? 0.0 : std::min(1.0, output.sliced(start).count('#') / 100.0);
}

/// Left alone, it would go on for ten attempts of five seconds each.
bool findsNoBootloader(const QString& output) {
    return output.contains("attempt 3 of");
}

/// avrdude checks each record, but only after it has reset the board.
void requireHexFile(const Path& image) {
    constexpr std::uintmax_t kLargestImage = 1U << 20;
    if (!readStart(image, 1).starts_with(':')) throw FileError(image, "is not an Intel HEX file");
    const std::string text = lowerCase(readBytes(image, kLargestImage));
    if (text.find_first_not_of(":0123456789abcdef \t\r\n\x1A") != std::string::npos)
        throw FileError(image, "is not an Intel HEX file");
    if (text.find(":00000001ff") == std::string::npos)
        throw FileError(image, "is cut short: it lacks the record that ends an Intel HEX file");
}

std::string whyNotFlashed(const QString& output, Bootloader bootloader) {
    if (findsNoBootloader(output)) {
        return fmt::format(
            "no bootloader answered; try the {} one, and unplug anything on pins RX and TX",
            bootloader == Bootloader::New ? "old" : "new");
    }
    if (output.contains("expected signature", Qt::CaseInsensitive))
        return "the board's chip is not an ATmega328P, which the tracker needs";
    if (output.contains("verification"))
        return "what was read back differs from the image; flash again, with another cable";
    // A port without modem lines draws complaints that stop nothing.
    const QString complaint =
        QRegularExpression("(?im)^(?!.*TIOCM).*(error|can't|unable).*$").match(output).captured();
    return "flashing failed: " +
           (complaint.isEmpty() ? output.trimmed().section('\n', -1) : complaint).toStdString();
}

}  // namespace

Path trackerImage() {
    const Path programs = QCoreApplication::applicationDirPath().toStdU16String();
    Path image = programs.parent_path() / "share" / "pinna" / "pinna-tracker.hex";
    if (!exists(image))
        throw FileError(image, "is missing; install avr-gcc and avr-libc, and build Pinna again");
    return image;
}

void flashArduino(const std::string& port, Bootloader bootloader, const Path& image,
                  const Progress& progress) {
    requireHexFile(image);
    const QString program = QStandardPaths::findExecutable("avrdude");
    if (program.isEmpty()) throw Error("avrdude is not on the PATH; install the package avrdude");
    const QEventLoop dispatcher;  // Ports and processes want one, and a plain thread has none.
    blaming(port, [&] { openSerialPort(port); });  // It gives better reasons than avrdude would.

    QProcess avrdude;
    avrdude.setProcessChannelMode(QProcess::MergedChannels);
    avrdude.start(program, {"-p", "atmega328p", "-c", "arduino", "-P", QString::fromStdString(port),
                            "-b", bootloader == Bootloader::New ? "115200" : "57600", "-D", "-U",
                            "flash:w:" + QString::fromStdString(absolute(image).string()) + ":i"});
    if (!avrdude.waitForStarted())
        throw Error("avrdude cannot be started: " + avrdude.errorString().toStdString());

    QString output;
    bool isCancelled = false;
    while (avrdude.state() != QProcess::NotRunning) {
        avrdude.waitForFinished(50);
        output += QString::fromLocal8Bit(avrdude.readAll());
        isCancelled = isCancelled || !progress.goesOn(shareFlashed(output));
        if (isCancelled || findsNoBootloader(output)) avrdude.kill();
    }
    if (avrdude.exitStatus() == QProcess::NormalExit && avrdude.exitCode() == 0) return;
    if (isCancelled) throw Cancelled();
    throw FileError(port, whyNotFlashed(output, bootloader));
}

}  // namespace pinna
