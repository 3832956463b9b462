#pragma once

#include "tests/app/peers.h"

namespace pinna::test {

/// Sends with liblo's own program: the address, the types, then the values.
inline void oscSend(const std::string& port, std::vector<std::string> message) {
    message.insert(message.begin(), {"127.0.0.1", port});
    runProgram("oscsend", message);
}

/// liblo's `oscdump`, listening on a free port.
class OscDump {
public:
    OscDump() {
        process_.start("oscdump", {"-L", QString::fromStdString(port)});
        const bool listens =
            QTest::qWaitFor([this] { return oscSend(port, {"/ready"}), has("/ready"); }, 30'000);
        if (!listens) qFatal("oscdump does not listen");
    }
    ~OscDump() {
        process_.kill();
        process_.waitForFinished();
    }

    bool has(const QString& words) {
        process_.waitForReadyRead(10);
        text_ += process_.readAllStandardOutput();
        return text_.contains(words);
    }

    /// The values of each message that has been sent to that address so far.
    QList<QList<double>> valuesAt(const QString& address) {
        const std::string mark = "/mark" + std::to_string(++marks_);
        oscSend(port, {mark});
        if (!QTest::qWaitFor([&] { return has(mark.c_str()); }, 30'000))
            qFatal("oscdump is silent");
        QList<QList<double>> all;
        for (const QString& line : text_.split('\n')) {
            const QStringList words = line.split(' ');
            if (words.value(1) != address) continue;
            all.emplace_back();
            for (const QString& word : words.mid(3)) all.back().append(word.toDouble());
        }
        return all;
    }

    const std::string port = freeUdpPort();

private:
    QProcess process_;
    QString text_;
    int marks_ = 0;
};

}  // namespace pinna::test
