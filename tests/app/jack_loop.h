#pragma once

#include <array>
#include <functional>
#include <span>

#include <QtGlobal>

#include <jack/jack.h>

namespace pinna::test {

/// A JACK client named "loop" with two ports each way, which Pinna can take for a sound card.
class JackLoop {
public:
    using Buffers = std::array<std::span<float>, 2>;
    using Process = std::function<void(const Buffers& in, const Buffers& out)>;

    explicit JackLoop(Process process)
        : process_(std::move(process)),
          client_(jack_client_open("loop", JackNoStartServer, nullptr)) {
        if (!client_) qFatal("the JACK server takes no client");
        const auto port = [&](const char* name, JackPortFlags way) {
            return jack_port_register(client_, name, JACK_DEFAULT_AUDIO_TYPE, way, 0);
        };
        ports_ = {port("in_1", JackPortIsInput), port("in_2", JackPortIsInput),
                  port("out_1", JackPortIsOutput), port("out_2", JackPortIsOutput)};
        jack_set_process_callback(client_, &JackLoop::onBuffer, this);
        jack_activate(client_);
    }
    ~JackLoop() { jack_client_close(client_); }
    JackLoop(const JackLoop&) = delete;
    JackLoop& operator=(const JackLoop&) = delete;

private:
    static int onBuffer(jack_nframes_t frames, void* user) {
        const auto& self = *static_cast<JackLoop*>(user);
        const auto buffer = [&](int i) {
            return std::span(static_cast<float*>(jack_port_get_buffer(self.ports_[i], frames)),
                             frames);
        };
        self.process_({buffer(0), buffer(1)}, {buffer(2), buffer(3)});
        return 0;
    }

    Process process_;
    jack_client_t* client_;
    std::array<jack_port_t*, 4> ports_{};
};

}  // namespace pinna::test
