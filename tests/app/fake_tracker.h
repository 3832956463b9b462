#pragma once

#include <QTimer>
#include <QUdpSocket>

#include <fmt/core.h>

#include "app/board/pseudo_terminal.h"
#include "core/base/units.h"
#include "tests/app/udp_ports.h"
#include "tests/support/test.h"

namespace pinna::test {

/// A device of our own that sends what `speak` gives, again and again, while the test waits.
class FakeTracker : public QObject {
public:
    FakeTracker() {
        timer_.setTimerType(Qt::PreciseTimer);
        connect(&timer_, &QTimer::timeout, this, [this] {
            if (speak) send(speak());
        });
        setPeriodMs(10);
    }

    void setPeriodMs(int periodMs) { timer_.start(periodMs); }
    virtual void send(const std::string& bytes) = 0;

    std::function<std::string()> speak;

private:
    QTimer timer_;
};

/// On a pseudo-terminal whose name stays the same when it is plugged in again.
class SerialTracker : public FakeTracker {
public:
    SerialTracker() { plugIn(); }

    std::string port() const { return (scratch_ / "tty").string(); }
    void plugIn() { std::filesystem::create_symlink(line_.emplace().device(), port()); }
    void pull() {
        std::filesystem::remove(port());
        line_.reset();
    }

    void send(const std::string& bytes) override {
        if (!line_) return;
        line_->read(0);
        line_->write(bytes);
    }

private:
    Scratch scratch_;
    std::optional<PseudoTerminal> line_;
};

/// Sends to a port on loopback that was free.
class UdpTracker : public FakeTracker {
public:
    UdpTracker() { socket_.bind(QHostAddress::LocalHost, 0); }

    std::string port() const { return std::to_string(port_); }
    void send(const std::string& bytes) override {
        socket_.writeDatagram(QByteArray::fromStdString(bytes), QHostAddress::LocalHost, port_);
    }

private:
    QUdpSocket socket_;
    quint16 port_ = std::stoi(freeUdpPort());
};

/// A Razor counts yaw to the right and pitch upward.
inline std::string razorLineOf(const Rotation& pose) {
    const auto [yaw, pitch, roll] = pose.angles();
    return fmt::format("#YPR={:.2f},{:.2f},{:.2f}\r\n", -degrees(yaw), -degrees(pitch),
                       degrees(roll));
}

/// opentrack counts centimetres left, up and back, and all its angles against ours.
inline std::string opentrackDatagramOf(const Rotation& pose, const Vec3& placeM = {}) {
    const auto [yaw, pitch, roll] = pose.angles();
    const std::array values{100.0 * placeM.y, 100.0 * placeM.z, -100.0 * placeM.x,
                            -degrees(yaw),    -degrees(pitch),  -degrees(roll)};
    return {reinterpret_cast<const char*>(values.data()), sizeof values};
}

}  // namespace pinna::test
