#include "devices/bridge/adm_server.h"

namespace pinna {

AdmServer::AdmServer(const AdmSettings& settings)
    : thread_(
          "UDP port " + std::to_string(settings.port),
          [settings] {
              return listenOnUdp(
                  {settings.openToNetwork ? Endpoint::kEveryInterface : Endpoint::kLoopback,
                   settings.port});
          },
          [this](Port& port, const std::stop_token& stop) {
              serve(static_cast<UdpPort&>(port), stop);
          }) {
    configure(settings);
}

void AdmServer::configure(const AdmSettings& settings) {
    control_.setFullScale(settings.fullScaleM);
    replyPort_ = settings.replyPort;
}

void AdmServer::serve(UdpPort& port, const std::stop_token& stop) {
    while (!stop.stop_requested()) {
        const std::string datagram = port.read(0.02);
        if (datagram.empty()) continue;
        const auto messages = decodeOsc(datagram);
        if (!messages) {
            heardNoise_ = true;
            continue;
        }
        const std::string host = port.senderHost();
        const std::scoped_lock lock(mutex_);
        for (const OscMessage& message : *messages) inbox_.add(message, host);
        heard_ += std::ssize(*messages);
    }
}

void AdmServer::applyTo(Scene& scene, const SceneTime& time) {
    std::unique_lock lock(mutex_);
    const std::vector<OscInbox::Letter> letters = inbox_.take();
    lock.unlock();

    if (heardNoise_.exchange(false)) lastIgnored_ = "a datagram that is not OSC";
    for (const auto& [message, host] : letters) {
        const AdmControl::Outcome outcome = control_.handle(message, scene, time);
        if (!outcome.whyIgnored.empty()) lastIgnored_ = outcome.whyIgnored;
        if (!outcome.replies.empty()) reply(outcome.replies, host);
    }
}

void AdmServer::reply(const std::vector<OscMessage>& replies, const std::string& host) {
    try {
        const auto port = sendOverUdp({host, replyPort_});
        for (const OscMessage& message : replies) port->write(encodeOsc(message));
    } catch (const Error& error) {
        lastIgnored_ = "a query, as " + host + " " + error.what();
    }
}

}  // namespace pinna
