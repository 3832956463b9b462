#pragma once

#include <QDir>
#include <QLockFile>
#include <QUdpSocket>

#include "app/board/pseudo_terminal.h"
#include "tests/app/programs.h"
#include "tests/app/udp_ports.h"
#include "tests/support/test.h"

/// The far ends of ports.
namespace pinna::test {

/// A serial device that keeps its name when it is unplugged and comes back.
class Cable {
public:
    Cable() { plugIn(); }

    std::string device() const { return scratch_ / "tty"; }
    PseudoTerminal* operator->() { return &*terminal_; }

    void plugIn() { std::filesystem::create_symlink(terminal_.emplace().device(), device()); }
    void pull() {
        std::filesystem::remove(device());
        terminal_.reset();
    }

private:
    Scratch scratch_;
    std::optional<PseudoTerminal> terminal_;
};

/// A JACK server without a sound card, under the name that this process's clients look for.
/// Only one runs at a time: JACK names a client's socket after the client and not the server, so
/// namesakes on two servers take each other's connections.
class JackServer {
public:
    explicit JackServer(const QString& sampleRate = "44100") {
        turn_.setStaleLockTime(0);
        if (!turn_.lock()) return;
        process_.start("jackd", {"-n", qEnvironmentVariable("JACK_DEFAULT_SERVER"), "--no-realtime",
                                 "-S", "-d", "dummy", "-r", sampleRate, "-p", "256"});
        isRunning_ = runProgram("jack_wait", {"-w", "-t", "20"}).status == 0;
    }
    ~JackServer() {
        process_.terminate();
        process_.waitForFinished();
    }

    bool isRunning() const { return isRunning_; }
    static bool hasPort(const std::string& name) {
        return mentions(runProgram("jack_lsp", {}).out, name);
    }

private:
    QLockFile turn_{QDir::temp().filePath("pinna-test-jack.lock")};
    QProcess process_;
    bool isRunning_ = false;
};

}  // namespace pinna::test
