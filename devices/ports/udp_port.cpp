#include "devices/ports/udp_port.h"

#include <QHostInfo>
#include <QNetworkProxy>
#include <QUdpSocket>

#include "core/io/text.h"
#include "devices/stopwatch.h"

namespace pinna {
namespace {

QHostAddress addressOf(const std::string& host) {
    if (host == "localhost") return QHostAddress::LocalHost;
    const QString name = QString::fromStdString(host);
    if (const QHostAddress literal(name); !literal.isNull()) return literal;
    const QList<QHostAddress> found = QHostInfo::fromName(name).addresses();
    if (found.isEmpty()) throw Error("there is no host named " + host);
    const auto v4 =
        std::ranges::find(found, QAbstractSocket::IPv4Protocol, &QHostAddress::protocol);
    return v4 == found.end() ? found.front() : *v4;
}

class QtUdpPort final : public UdpPort {
public:
    QtUdpPort() { socket_.setProxy(QNetworkProxy::NoProxy); }

    void bind(const Endpoint& own) {
        if (socket_.bind(addressOf(own.host), own.port, QUdpSocket::DontShareAddress)) return;
        throw Error(socket_.error() == QUdpSocket::AddressInUseError
                        ? "is in use by another program"
                        : "cannot be listened on: " + socket_.errorString().toStdString());
    }

    std::string read(double timeoutS) override {
        if (!socket_.hasPendingDatagrams() && !await(timeoutS)) return {};
        const qint64 size = socket_.readDatagram(buffer_.data(), std::ssize(buffer_), &sender_);
        return buffer_.substr(0, std::max<qint64>(size, 0));
    }

    void write(std::string_view bytes) override {
        if (receiver_.isNull() || socket_.writeDatagram(QByteArrayView(bytes).toByteArray(),
                                                        receiver_, receiverPort_) >= 0)
            return;
        if (socket_.error() != QUdpSocket::ConnectionRefusedError &&
            socket_.error() != QUdpSocket::TemporaryError) {
            throw Error("cannot be sent to: " + socket_.errorString().toStdString());
        }
    }

    std::string senderHost() const override { return sender_.toString().toStdString(); }

    void aimAt(const Endpoint& receiver) override {
        receiver_ = addressOf(receiver.host);
        receiverPort_ = receiver.port;
    }

private:
    /// In a flood it lets datagrams gather, since waking for each costs more than reading it.
    bool await(double timeoutS) {
        constexpr double kGatherS = 500e-6;
        const double earliestS = wokeS_ + kGatherS;
        if (clock_.elapsedS() < earliestS) clock_.sleepUntil(earliestS);
        socket_.waitForReadyRead(std::max(1, static_cast<int>(1e3 * timeoutS)));
        wokeS_ = clock_.elapsedS();
        return socket_.hasPendingDatagrams();
    }

    Stopwatch clock_;
    double wokeS_ = 0.0;
    QUdpSocket socket_;
    std::string buffer_ = std::string(1 << 16, '\0');
    QHostAddress sender_;
    QHostAddress receiver_;
    quint16 receiverPort_ = 0;
};

}  // namespace

Endpoint Endpoint::parse(const std::string& text) {
    const std::size_t colon = text.rfind(':');
    const double port = parseNumber(std::string_view(text).substr(colon + 1)).value_or(0.0);
    if (port < 1.0 || port > 65'535.0 || port != static_cast<int>(port) || colon == 0) {
        throw Error("\"" + text + "\" is no UDP port; give a number from 1 to 65535, or HOST:PORT");
    }
    return {colon == std::string::npos ? kLoopback : text.substr(0, colon), static_cast<int>(port)};
}

std::unique_ptr<UdpPort> listenOnUdp(const Endpoint& own) {
    auto port = std::make_unique<QtUdpPort>();
    port->bind(own);
    return port;
}

std::unique_ptr<UdpPort> sendOverUdp(const Endpoint& receiver) {
    auto port = std::make_unique<QtUdpPort>();
    port->aimAt(receiver);
    return port;
}

}  // namespace pinna
