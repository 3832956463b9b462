#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#if defined(_WIN32) && defined(PINNA_BUILDING_API)
#define PINNA_API __declspec(dllexport)
#elif defined(_WIN32)
#define PINNA_API __declspec(dllimport)
#else
#define PINNA_API __attribute__((visibility("default")))
#endif

/// Pinna's binaural renderer, for other programs. Later versions only add to this header.
///
/// x is front, y left and z up. Lengths are metres, times seconds, and volumes factors of
/// amplitude.
namespace pinna::api {

/// Refused input. The text names the cause, and the call has changed nothing.
class PINNA_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Vector {
    double x = 0.0;
    double y = 0.0;
    double z = 0.0;
};

/// Never 0, and never used a second time.
enum class SourceId : int {};

enum class SourceType { Omnidirectional, Directional };
enum class Playback { Once, Loop };
/// Filters of 32 taps, 128 taps or the measured length.
enum class Quality { Low, Normal, High };

struct RendererState;

/// A listener, sources around them, and the sound at their ears. Three threads may use it at once:
/// - an audio thread calls `render`, which never allocates, frees, locks or waits;
/// - a tracker's thread calls `turnHead`, of which the same holds;
/// - a control thread calls all else. Its changes are heard together, after `update`.
///
/// One thread may do all three jobs.
class PINNA_API Renderer {
public:
    // The renderer

    /// The listener stands at the origin, faces +x and hears through MIT KEMAR. There is no room.
    explicit Renderer(double sampleRate = 48000.0, int bufferFrames = 128, int inputChannels = 0);
    /// The other threads must have stopped calling.
    ~Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    /// Writes `bufferFrames` frames of interleaved stereo. `input` holds as many interleaved frames
    /// of `inputChannels`, or is null for silence.
    void render(float* stereo, const float* input = nullptr) noexcept;

    /// Ends a frame: hands over all changes, and reads ahead in long files. Call it once a frame
    /// period, whether or not anything has changed. If it throws, the changes wait for the next.
    void update();
    /// The buffers from one `update` to the next: 1 at first, and at most 8192 frames' worth.
    void setFramePeriod(int buffers);

    void setVolume(double volume);
    /// The most sources that sound at once, chosen by priority. 0, as at first, is all.
    void setActiveSources(int count);
    /// Pauses all sources, and the clock.
    void setPaused(bool paused);

    /// The sound rendered so far, without pauses.
    double elapsedS() const;
    /// What did not stop a call but should be known, since this was last called.
    std::vector<std::string> takeWarnings();

    // Sources. A new one is stopped and omnidirectional, with volume 1, priority 3 and Doppler 1.

    /// Plays the mean of the channels of an audio file, at any sample rate.
    SourceId createFileSource(const std::string& file, Vector position,
                              Playback playback = Playback::Once);
    SourceId createToneSource(double frequencyHz, Vector position);
    /// Plays a channel, counted from 0, of the `input` given to `render`.
    SourceId createInputSource(int channel, Vector position);
    void deleteSource(SourceId source);

    /// From where it was paused, or else from its beginning.
    void startSource(SourceId source);
    void pauseSource(SourceId source);
    void stopSource(SourceId source);

    /// It travels there during one frame period, and its pitch shifts with its speed.
    void moveSource(SourceId source, Vector position);
    /// It is there at once, with no shift of pitch.
    void placeSource(SourceId source, Vector position);

    /// From 0, which mutes it, to 1000.
    void setSourceVolume(SourceId source, double volume);
    /// From 1, the last to give way, to 5.
    void setSourcePriority(SourceId source, int priority);
    /// From 0 (off) through 1 (physical) to 4. It scales the time of flight too.
    void setSourceDoppler(SourceId source, double factor);

    /// A directional source is a cardioid that faces +x, until the next two calls say otherwise.
    void setSourceType(SourceId source, SourceType type);
    /// Gains at rising angles from its front, 0° to 180°: straight between them, level beyond.
    void setSourceAngularGain(SourceId source, const std::vector<double>& anglesDeg,
                              const std::vector<double>& gains);
    void setSourceFront(SourceId source, Vector direction);

    // The listener

    void moveListener(Vector position);
    void placeListener(Vector position);
    void setListenerFront(Vector direction);
    /// It need not be square to the front, but by the next `update` must not be parallel to it.
    void setListenerUp(Vector direction);
    /// A tracked head: the quaternion that turns its vectors into those of the listener's front and
    /// up. It is heard without `update`. Returns false, and does nothing, unless of about length 1.
    bool turnHead(double w, double x, double y, double z) noexcept;
    /// SOFA, or any other set that Pinna opens; an empty name is MIT KEMAR. It may take seconds.
    void setHrtfSet(const std::string& file, Quality quality = Quality::Normal);

    // The environment

    /// The time in which the room falls by 60 dB, from 0.05 to 20; or 0 for no room.
    void setReverberation(double rt60S);
    /// The shoebox that reverberates: at first 10 × 8 × 4 m around the origin.
    void setRoom(Vector size, Vector centre);
    /// Gains at rising distances: straight between them, level beyond. Empty, as at first, the
    /// level falls as 1/r from 1 m.
    void setDistanceGain(const std::vector<double>& distances, const std::vector<double>& gains);

private:
    std::unique_ptr<RendererState> state_;
};

/// Of the library that is loaded, such as "0.1.0".
PINNA_API const char* version() noexcept;

}  // namespace pinna::api
