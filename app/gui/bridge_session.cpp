#include "app/gui/bridge_session.h"

#include <QDir>
#include <QHostInfo>
#include <QNetworkInterface>

#include "app/gui/settings_folder.h"
#include "widgets/common/background_task.h"
#include "widgets/common/text.h"

namespace pinna {
namespace {

/// The activity of something that `start` has switched on, or has failed to.
Activity activityAfter(bool on, const std::function<void()>& start) {
    try {
        if (on) start();
        return {on};
    } catch (const Error& error) {
        return {.problem = error.what()};
    } catch (const Cancelled&) {
        return {};
    }
}

bool isThisComputer(const QString& host) {
    const QHostAddress address(host);
    return host.compare("localhost", Qt::CaseInsensitive) == 0 ||
           host.compare(QHostInfo::localHostName(), Qt::CaseInsensitive) == 0 ||
           address.isLoopback() || address == QHostAddress(QHostAddress::AnyIPv4) ||
           QNetworkInterface::allAddresses().contains(address);
}

}  // namespace

BridgeSession::BridgeSession(Notices& notices, TrackerSession& tracker, SceneDocument& document)
    : notices_(notices), tracker_(tracker), document_(document) {
    tracker.setObserver([fanOut = fanOut_](const TrackerReading& reading) {
        fanOut->offer({reading.worldFromHead, reading.offsetM});
    });
    maySave_ = notices.attempt(
        [this](Warnings&) {
            if (std::filesystem::exists(settingsFile()))
                settings_ = readBridgeSettings(settingsFile());
        },
        tr("The file stays as it is, and changes under Send and control are not remembered."));
    senders_.resize(settings_.destinations.size());
    sending_.resize(senders_.size());
    connect(&tracker, &TrackerSession::connected, this, &BridgeSession::breakLoops);
}

/// The device thread may hold on to the senders for longer.
BridgeSession::~BridgeSession() {
    for (const auto& sender : senders_) {
        if (sender) sender->finish();
    }
}

Path BridgeSession::settingsFile() {
    return toPath(settingsFolder().path()) / "bridge.json";
}

void BridgeSession::save() {
    const auto write = [this](Warnings&) {
        QDir().mkpath(toQt(settingsFile().parent_path()));
        writeBridgeSettings(settings_, settingsFile());
    };
    if (maySave_) notices_.attempt(write, tr("The change holds until Pinna is closed."));
    emit changed();
}

void BridgeSession::addDestination(const Destination& destination) {
    settings_.destinations.push_back(destination);
    senders_.emplace_back();
    sending_.emplace_back();
    save();
}

void BridgeSession::setDestination(int index, const Destination& destination) {
    if (std::exchange(settings_.destinations.at(index), destination) == destination) return;
    switchSending(index, sending_[index].isOn);
    save();
}

void BridgeSession::removeDestination(int index) {
    switchSending(index, false);
    settings_.destinations.erase(settings_.destinations.begin() + index);
    senders_.erase(senders_.begin() + index);
    sending_.erase(sending_.begin() + index);
    save();
}

void BridgeSession::keepAsPreset(int index, const std::string& name) {
    Destination& destination = settings_.destinations.at(index);
    settings_.keepPreset(name, destination.format, destination.where);
    destination.preset = name;
    save();
}

void BridgeSession::forgetPreset(const std::string& name) {
    std::erase_if(settings_.ownPresets, [&](const Preset& preset) { return preset.name == name; });
    save();
}

void BridgeSession::setAdm(const AdmSettings& adm) {
    const AdmSettings old = std::exchange(settings_.adm, adm);
    if (old.port != adm.port || old.openToNetwork != adm.openToNetwork || adm.replyPort == adm.port)
        switchAdm(adm_ != nullptr);
    if (adm_) adm_->configure(adm);
    save();
}

void BridgeSession::setMidiPort(const std::string& port) {
    settings_.midiPort = port;
    switchMidi(midi_ != nullptr);
    save();
}

void BridgeSession::removeBinding(int index) {
    settings_.bindings.erase(settings_.bindings.begin() + index);
    save();
}

void BridgeSession::switchSending(int index, bool on) {
    if (const auto old = std::move(senders_.at(index))) old->finish();
    const Destination destination = settings_.destinations[index];
    std::shared_ptr<PoseSender> sender;
    sending_[index] = activityAfter(on, [&] {
        if (const std::string loop = loopThrough(destination); !loop.empty()) throw Error(loop);
        runInBackground(
            notices_.window(), tr("Looking for %1").arg(toQt(destination.where)),
            [&](const Progress&) { sender = std::make_shared<PoseSender>(destination); });
    });
    if (sending_[index].isOn) senders_[index] = sender;
    fanOut_->setSenders(senders_);
}

void BridgeSession::switchAdm(bool on) {
    adm_.reset();
    turnListener({});
    admActivity_ = activityAfter(on, [this] {
        // A console on another computer may well use one number for both.
        if (settings_.adm.replyPort == settings_.adm.port && !settings_.adm.openToNetwork)
            throw Error("Pinna would hear its own replies; choose another port for them");
        adm_ = std::make_unique<AdmServer>(settings_.adm);
    });
    breakLoops();
}

/// Why poses sent there would come back and spin the listener. Empty if they would not.
std::string BridgeSession::loopThrough(const Destination& destination) const {
    if (destination.format.isMidi()) return {};
    const Endpoint to = Endpoint::parse(destination.where);
    const std::optional<TrackerSpec>& in = tracker_.port();
    const bool feedsAdm = adm_ && to.port == settings_.adm.port;
    const bool feedsTracker =
        in && in->link == Link::Udp && to.port == Endpoint::parse(in->port).port;
    if (!(feedsAdm || feedsTracker) || !isThisComputer(toQt(to.host))) return {};
    return "Pinna itself listens for " + std::string(feedsAdm ? "ADM-OSC" : "its tracker") +
           " on port " + std::to_string(to.port) + ", so the poses would come back";
}

void BridgeSession::breakLoops() {
    for (int i = 0; i < std::ssize(senders_); ++i) {
        if (!senders_[i] || loopThrough(settings_.destinations[i]).empty()) continue;
        switchSending(i, true);
        notices_.add(Notices::Kind::Warning,
                     tr("%1. Sending there has stopped.").arg(toQt(sending_[i].problem)));
    }
}

void BridgeSession::switchMidi(bool on) {
    midi_.reset();
    midiActivity_ =
        activityAfter(on, [this] { midi_ = std::make_unique<MidiController>(settings_.midiPort); });
    if (!midi_) learning_.reset();
}

void BridgeSession::learn(const std::optional<MidiTarget>& target) {
    learning_ = target;
    if (target && !midi_) switchMidi(true);
}

void BridgeSession::poll() {
    for (std::size_t i = 0; i < senders_.size(); ++i) {
        if (senders_[i]) watch(sending_[i], senders_[i]->activity());
    }
    if (adm_) watch(admActivity_, adm_->activity());
    if (midi_) watch(midiActivity_, midi_->activity());
    if (adm_ || midi_) followControllers();
}

void BridgeSession::watch(Activity& known, const Activity& now) {
    if (std::exchange(known, now).problem.empty() && !now.problem.empty()) {
        notices_.add(Notices::Kind::Warning, tr("%1. Pinna keeps trying.").arg(toQt(now.problem)));
    }
}

/// Edits of one name in a row merge, so that controllers leave one step in the history.
void BridgeSession::followControllers() {
    Scene next = document_.scene();
    if (adm_) {
        adm_->applyTo(next, document_.time());
        turnListener(adm_->worldFromBody());
    }
    if (midi_) followMidi(next);
    if (next != document_.scene())
        document_.edit(tr("Remote control"), [&](Scene& scene) { scene = next; });
}

void BridgeSession::followMidi(Scene& scene) {
    const SourceId selected = document_.selected() ? document_.selected()->id : 0;
    for (const MidiEvent& event : midi_->takeEvents()) {
        if (learning_ && pinna::learn(settings_.bindings, *learning_, event)) {
            learning_.reset();
            save();
            continue;
        }
        if (asksToRecentre(settings_.bindings, event) && tracker_.isConnected())
            tracker_.recentre();
        knobs_.turn(settings_.bindings, event, scene, document_.time(), selected);
    }
}

void BridgeSession::turnListener(const Rotation& worldFromBody) {
    TrackingSettings tracking = tracker_.settings();
    if (std::exchange(tracking.worldFromBody, worldFromBody) != worldFromBody)
        tracker_.configure(tracking);
}

}  // namespace pinna
