#pragma once

#include "tests/app/programs.h"
#include "tests/support/test.h"

namespace pinna::test {

/// `pinna-board` behind a serial device whose name stays the same when it is plugged in again.
class SimulatedLine {
public:
    SimulatedLine() { plugIn(); }
    ~SimulatedLine() { pull(); }

    std::string port() const { return (scratch_ / "tty").string(); }

    void plugIn() {
        process_.start(PINNA_BIN_DIR "/pinna-board",
                       {"--pty", "--flash", (scratch_ / "flash.bin").c_str()});
        while (!process_.canReadLine()) QVERIFY(process_.waitForReadyRead());
        std::filesystem::create_symlink(process_.readLine().trimmed().toStdString(), port());
    }

    void pull() {
        process_.kill();
        process_.waitForFinished();
        std::filesystem::remove(port());
    }

private:
    Scratch scratch_;
    QProcess process_;
};

}  // namespace pinna::test
