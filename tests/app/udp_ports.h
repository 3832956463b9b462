#pragma once

#include <list>

#include <QCoreApplication>
#include <QDir>
#include <QLockFile>
#include <QUdpSocket>

namespace pinna::test {

/// A port on loopback that is free, and stays so until this process uses it. It lies below those
/// that the system hands out by itself, and a lock file keeps other tests away.
inline std::string freeUdpPort() {
    constexpr int kFirst = 20'000;
    constexpr int kCount = 10'000;
    static std::list<QLockFile> claims;
    for (int i = 0; i < kCount; ++i) {
        const int port = kFirst + (QCoreApplication::applicationPid() * 16 + i) % kCount;
        QLockFile& claim =
            claims.emplace_back(QDir::temp().filePath(QString("pinna-test-udp-%1.lock").arg(port)));
        claim.setStaleLockTime(0);
        if (claim.tryLock() &&
            QUdpSocket().bind(QHostAddress::LocalHost, port, QUdpSocket::DontShareAddress))
            return std::to_string(port);
        claims.pop_back();
    }
    qFatal("no UDP port is free");
}

}  // namespace pinna::test
