#pragma once

#include "app/gui/tracker_session.h"
#include "devices/bridge/adm_server.h"
#include "devices/bridge/midi_controller.h"
#include "devices/bridge/pose_sender.h"
#include "widgets/scene/scene_document.h"

namespace pinna {

/// Sends the tracker's poses to other programs, and lets controllers edit the scene. Settings are
/// saved as they change; everything starts switched off.
class BridgeSession : public QObject {
    Q_OBJECT

public:
    BridgeSession(Notices& notices, TrackerSession& tracker, SceneDocument& document);
    ~BridgeSession() override;

    static Path settingsFile();
    const BridgeSettings& settings() const { return settings_; }

    // What is on goes on with its new settings.
    void addDestination(const Destination& destination);
    void setDestination(int index, const Destination& destination);
    void removeDestination(int index);
    void keepAsPreset(int index, const std::string& name);
    void forgetPreset(const std::string& name);
    void setAdm(const AdmSettings& adm);
    void setMidiPort(const std::string& port);
    void removeBinding(int index);

    // Why something would not start is in its activity.
    void switchSending(int index, bool on);
    void switchAdm(bool on);
    void switchMidi(bool on);

    /// Listens to MIDI, and binds the next control that suits. With nothing, it stops waiting.
    void learn(const std::optional<MidiTarget>& target);
    bool isLearning() const { return learning_.has_value(); }

    const std::vector<Activity>& sending() const { return sending_; }
    const Activity& admActivity() const { return admActivity_; }
    const Activity& midiActivity() const { return midiActivity_; }
    std::string lastIgnored() const { return adm_ ? adm_->lastIgnored() : ""; }

    /// Call at display rate.
    void poll();

signals:
    /// The settings have.
    void changed();

private:
    void save();
    std::string loopThrough(const Destination& destination) const;
    void breakLoops();
    void watch(Activity& known, const Activity& now);
    void followControllers();
    void followMidi(Scene& scene);
    void turnListener(const Rotation& worldFromBody);

    Notices& notices_;
    TrackerSession& tracker_;
    SceneDocument& document_;
    BridgeSettings settings_;
    bool maySave_ = true;

    std::shared_ptr<PoseFanOut> fanOut_ = std::make_shared<PoseFanOut>();
    PoseFanOut::Senders senders_;  ///< One for each destination; null while it is off.
    std::vector<Activity> sending_;

    std::unique_ptr<AdmServer> adm_;
    Activity admActivity_;

    std::unique_ptr<MidiController> midi_;
    Activity midiActivity_;
    MidiKnobs knobs_;
    std::optional<MidiTarget> learning_;
};

}  // namespace pinna
