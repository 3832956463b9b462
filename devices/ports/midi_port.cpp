#include "devices/ports/midi_port.h"

#include <algorithm>
#include <chrono>

#include <RtMidi.h>
#include <readerwriterqueue/readerwriterqueue.h>

#include "core/io/text.h"
#include "core/protocols/midi.h"
#include "devices/stopwatch.h"

namespace pinna {
namespace {

constexpr const char* kMidiClient = "pinna-midi";

/// Asked of an input, because RtMidi's output leaks 32 kB each time that it finds no server.
bool midiFindsJack() {
    bool isMissing = false;
    RtMidiIn probe(RtMidi::UNIX_JACK, kMidiClient);
    probe.setErrorCallback(
        [](RtMidiError::Type, const std::string&, void* flag) { *static_cast<bool*>(flag) = true; },
        &isMissing);
    probe.getPortCount();
    return !isMissing;
}

/// One for each system that is running: RtMidi's own choice throws where ALSA has no sequencer.
template <typename Client>
std::vector<std::unique_ptr<Client>> midiClients() {
    std::vector<RtMidi::Api> apis;
    RtMidi::getCompiledApi(apis);
    std::vector<std::unique_ptr<Client>> clients;
    for (const RtMidi::Api api : apis) {
        if (api == RtMidi::LINUX_ALSA && !std::filesystem::exists("/dev/snd/seq")) continue;
        try {
            if (std::is_same_v<Client, RtMidiOut> && api == RtMidi::UNIX_JACK && !midiFindsJack())
                continue;
            clients.push_back(std::make_unique<Client>(api, kMidiClient));
        } catch (const RtMidiError&) {
            continue;
        }
    }
    return clients;
}

std::vector<std::string> portNamesOf(RtMidi& client) {
    std::vector<std::string> names(client.getPortCount());
    for (unsigned i = 0; i < names.size(); ++i) names[i] = client.getPortName(i);
    return names;
}

/// Opens a port on the first system that has it, and sets `name` to its whole name.
template <typename Client>
std::unique_ptr<Client> openMidiClient(std::string& name, const char* ownName) {
    for (auto& client : midiClients<Client>()) {
        const std::vector<std::string> names = portNamesOf(*client);
        auto found = std::ranges::find(names, name);
        if (found == names.end()) {
            found = std::ranges::find_if(names, [&](const std::string& whole) {
                return lowerCase(whole).find(lowerCase(name)) != std::string::npos;
            });
        }
        try {
            if (name == kOwnMidiPort) {
                client->openVirtualPort(ownName);
                return std::move(client);
            }
            if (found == names.end()) continue;
            client->openPort(found - names.begin(), ownName);
        } catch (const RtMidiError& error) {
            throw Error("cannot be opened: " + error.getMessage());
        }
        name = *found;
        return std::move(client);
    }
    return nullptr;
}

class MidiPort final : public Port {
public:
    MidiPort(const std::string& name, MidiWay way) : name_(name) {
        if (way != MidiWay::Out) in_ = openMidiClient<RtMidiIn>(name_, "in");
        if (way == MidiWay::Out) out_ = openMidiClient<RtMidiOut>(name_, "out");
        if (!in_ && !out_) throw Error("there is no such MIDI port in ALSA or JACK");
        if (way == MidiWay::Both) openWayBack(name);
        if (!in_) return;
        in_->ignoreTypes(false, true, true);
        in_->setCallback(
            [](double, std::vector<unsigned char>* message, void* self) {
                static_cast<MidiPort*>(self)->messages_.try_emplace(message->begin(),
                                                                    message->end());
            },
            this);
    }

    std::string read(double timeoutS) override {
        std::string message;
        if (!messages_.wait_dequeue_timed(message, std::chrono::duration<double>(timeoutS)))
            requireAlive();
        return message;
    }

    void write(std::string_view bytes) override {
        requireAlive();
        if (!out_) return;
        try {
            for (const std::string& message : splitter_.feed(bytes)) {
                out_->sendMessage(reinterpret_cast<const unsigned char*>(message.data()),
                                  message.size());
            }
        } catch (const RtMidiError& error) {
            throw Error("cannot be sent to: " + error.getMessage());
        }
    }

private:
    /// The output is named like the input, or at least belongs to the same client. A source that
    /// has none may be running already.
    void openWayBack(const std::string& asked) {
        for (std::string name : {name_, asked, name_.substr(0, name_.find(':') + 1)}) {
            if (!out_ && !name.empty()) out_ = openMidiClient<RtMidiOut>(name, "out");
        }
    }

    /// Neither system says when a port goes, so the list is looked at now and then.
    void requireAlive() {
        if (name_ == kOwnMidiPort || clock_.elapsedS() < nextCheckS_) return;
        nextCheckS_ = clock_.elapsedS() + 0.2;
        const auto names = in_ ? portNamesOf(*in_) : portNamesOf(*out_);
        if (std::ranges::find(names, name_) == names.end())
            throw Error("the connection was lost; check the cable");
    }

    std::string name_;
    Stopwatch clock_;
    double nextCheckS_ = 0.0;
    MidiSplitter splitter_;
    moodycamel::BlockingReaderWriterQueue<std::string> messages_{4095};
    std::unique_ptr<RtMidiIn> in_;
    std::unique_ptr<RtMidiOut> out_;
};

template <typename Client>
std::vector<std::string> foreignMidiPorts() {
    std::vector<std::string> all;
    for (const auto& client : midiClients<Client>()) {
        for (const std::string& name : portNamesOf(*client)) {
            if (!name.starts_with(kMidiClient)) all.push_back(name);
        }
    }
    return all;
}

}  // namespace

std::unique_ptr<Port> openMidiPort(const std::string& name, MidiWay way) {
    return std::make_unique<MidiPort>(name, way);
}

std::vector<std::string> listMidiPorts(MidiWay way) {
    return way == MidiWay::Out ? foreignMidiPorts<RtMidiOut>() : foreignMidiPorts<RtMidiIn>();
}

}  // namespace pinna
