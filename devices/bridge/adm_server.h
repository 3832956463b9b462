#pragma once

#include "core/bridge/adm_control.h"
#include "core/bridge/bridge_settings.h"
#include "core/bridge/osc_inbox.h"
#include "devices/bridge/port_thread.h"
#include "devices/ports/udp_port.h"

namespace pinna {

/// Listens for ADM-OSC on a thread of its own. All calls are for the thread that owns the scene.
class AdmServer {
public:
    /// Throws an `Error` if the port cannot be had.
    explicit AdmServer(const AdmSettings& settings);

    /// Takes the full scale and the port for replies; the rest needs a new server.
    void configure(const AdmSettings& settings);

    /// Carries out what has come since the last call, and answers the queries.
    void applyTo(Scene& scene, const SceneTime& time);
    Rotation worldFromBody() const { return control_.worldFromBody(); }

    Activity activity() const { return thread_.activity(heard_); }
    /// The last message that was ignored, and why.
    const std::string& lastIgnored() const { return lastIgnored_; }

private:
    void serve(UdpPort& port, const std::stop_token& stop);
    void reply(const std::vector<OscMessage>& replies, const std::string& host);

    AdmControl control_;
    int replyPort_ = 0;
    std::string lastIgnored_;

    std::mutex mutex_;
    OscInbox inbox_;
    std::atomic<long> heard_ = 0;
    std::atomic<bool> heardNoise_ = false;
    PortThread thread_;
};

}  // namespace pinna
