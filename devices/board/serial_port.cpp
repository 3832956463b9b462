#include "devices/board/serial_port.h"

#include <QFileInfo>
#include <QSerialPort>
#include <QSerialPortInfo>

namespace pinna {
namespace {

class SerialPort final : public BoardPort {
public:
    explicit SerialPort(const std::string& device) : port_(QString::fromStdString(device)) {
        if (port_.open(QIODevice::ReadWrite)) return;
        const QFileInfo file(QSerialPortInfo(port_).systemLocation().isEmpty()
                                 ? QString::fromStdString(device)
                                 : QSerialPortInfo(port_).systemLocation());
        if (port_.error() == QSerialPort::DeviceNotFoundError) throw Error("there is no such port");
        if (port_.error() != QSerialPort::PermissionError)
            throw Error("cannot be opened: " + port_.errorString().toStdString());
        if (!file.exists() || file.isWritable()) throw Error("is in use by another program");
        throw Error("you have no permission to use it; join the group " +
                    file.group().toStdString());
    }

    void write(std::string_view octets) override {
        port_.write(QByteArrayView(octets).toByteArray());
        port_.waitForBytesWritten(200);
        requireAlive();
    }

    std::string read(double timeoutS) override {
        if (port_.bytesAvailable() == 0)
            port_.waitForReadyRead(std::max(1, static_cast<int>(1e3 * timeoutS)));
        requireAlive();
        return port_.readAll().toStdString();
    }

    bool setBaud(int baud) override {
        const bool done = port_.setBaudRate(baud);
        port_.clearError();
        return done;
    }

    double nowS() const override { return clock_.elapsedS(); }

private:
    void requireAlive() {
        if (port_.error() != QSerialPort::NoError && port_.error() != QSerialPort::TimeoutError) {
            throw Error("the connection was lost; check the cable");
        }
        port_.clearError();
    }

    QSerialPort port_;
    Stopwatch clock_;
};

}  // namespace

std::unique_ptr<BoardPort> openSerialPort(const std::string& device) {
    return std::make_unique<SerialPort>(device);
}

std::vector<std::string> listSerialPorts() {
    std::vector<std::string> devices;
    for (const QSerialPortInfo& port : QSerialPortInfo::availablePorts()) {
        const bool isXds100 =
            port.vendorIdentifier() == 0x0403 && port.productIdentifier() == 0xA6D0;
        devices.insert(isXds100 ? devices.begin() : devices.end(),
                       port.systemLocation().toStdString());
    }
    return devices;
}

}  // namespace pinna
