#include "devices/ports/serial_port.h"

#include <QEventLoop>
#include <QFileInfo>
#include <QSerialPort>
#include <QSerialPortInfo>

namespace pinna {
namespace {

class QtSerialPort final : public SerialPort {
public:
    explicit QtSerialPort(const std::string& device) : port_(QString::fromStdString(device)) {
        constexpr qint64 kMostUnreadBytes = 1 << 16;
        port_.setReadBufferSize(kMostUnreadBytes);
        if (!port_.open(QIODevice::ReadWrite)) throw Error(whyNotOpen());
        port_.setDataTerminalReady(true);  // A pseudo-terminal has no such line.
        port_.clearError();
    }

    void write(std::string_view bytes) override {
        port_.write(QByteArrayView(bytes).toByteArray());
        port_.waitForBytesWritten(200);
        requireAlive();
    }

    std::string read(double timeoutS) override {
        if (port_.bytesAvailable() == 0)
            port_.waitForReadyRead(std::max(1, static_cast<int>(1e3 * timeoutS)));
        if (port_.bytesAvailable() == 0) requireAlive();
        return port_.readAll().toStdString();
    }

    bool setBaud(int baud) override {
        const bool done = port_.setBaudRate(baud);
        port_.clearError();
        return done;
    }

private:
    std::string whyNotOpen() const {
        const QString name = port_.portName();
        const QFileInfo file(name.startsWith('/') || name.startsWith('.') ? name : "/dev/" + name);
        if (port_.error() == QSerialPort::DeviceNotFoundError) return "there is no such port";
        if (port_.error() != QSerialPort::PermissionError) {
            return "cannot be opened as a serial port: " + port_.errorString().toStdString();
        }
        if (!file.exists() || file.isWritable()) return "is in use by another program";
        return "you have no permission to use it; join the group " + file.group().toStdString();
    }

    void requireAlive() {
        if (port_.error() != QSerialPort::NoError && port_.error() != QSerialPort::TimeoutError) {
            throw Error("the connection was lost; check the cable");
        }
        port_.clearError();
    }

    QEventLoop loop_;  ///< Never run. It gives the thread the dispatcher that the port asks for.
    QSerialPort port_;
};

}  // namespace

std::unique_ptr<SerialPort> openSerialPort(const std::string& device) {
    return std::make_unique<QtSerialPort>(device);
}

std::vector<SerialDevice> listSerialDevices() {
    std::vector<SerialDevice> devices;
    for (const QSerialPortInfo& port : QSerialPortInfo::availablePorts()) {
        const bool isXds100 =
            port.vendorIdentifier() == 0x0403 && port.productIdentifier() == 0xA6D0;
        devices.insert(isXds100 ? devices.begin() : devices.end(),
                       {port.systemLocation().toStdString(), port.description().toStdString()});
    }
    return devices;
}

}  // namespace pinna
