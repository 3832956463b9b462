#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/tracking/imu_sample.h"

/// The wire formats of head trackers. Each is one file in `formats/`, and one row of `protocols()`.
namespace pinna {

/// What one message of a tracker says, on our axes: an orientation, or a raw sample.
struct Frame {
    std::optional<Rotation> worldFromSensor;
    std::optional<Vec3> positionM;
    std::optional<ImuSample> raw;
    bool hasTime = false;  ///< Whether `raw` has the device's own time.
};

struct Decoded {
    std::vector<Frame> frames;
    /// Torn, or holding values that cannot be. Banners and status lines are not counted.
    long badFrames = 0;
};

/// Finds frames in bytes, however those are split, in bounded memory. It never throws.
class FrameReader {
public:
    virtual ~FrameReader() = default;

    /// Adds to `out`. Over UDP, each call is one datagram.
    virtual void feed(std::string_view bytes, Decoded& out) = 0;
    /// The bytes have paused, which is all that ends a frame in some formats.
    virtual void pause(Decoded& /*out*/) {}
    /// The capture is over.
    virtual void end(Decoded& out) { pause(out); }
};

enum class Link { Serial, Midi, Udp };

struct Protocol {
    std::string name;          ///< In a tracker's spec, and for `decode`.
    std::string title;         ///< For people.
    Link link = Link::Serial;  ///< MIDI may come by a serial port too.
    int baud = 115'200;
    int udpPort = 0;       ///< The usual one, if any.
    double rateHz = 50.0;  ///< The usual one, which gives times to frames that have none.
    bool isSilentWhileStill = false;

    std::string start;  ///< Sent on connecting, and again while no frames come.
    std::string stop;   ///< Sent on leaving.
    std::string poll;   ///< Asks for one frame.

    /// `oscAddress` picks the messages of an OSC format. Empty, the first that fits is taken.
    std::function<std::unique_ptr<FrameReader>(const std::string& oscAddress)> makeReader;
    /// Cuts a capture of UDP into its datagrams, and what lies between them.
    std::function<std::vector<std::string_view>(std::string_view capture)> cutCapture;
};

template <typename Reader>
std::unique_ptr<FrameReader> makeReaderOf(const std::string& /*oscAddress*/) {
    return std::make_unique<Reader>();
}

const std::vector<Protocol>& protocols();
/// Null if there is none.
const Protocol* findProtocol(std::string_view name);

/// The protocol that makes sense of what has come by that link, or null while none clearly does.
/// Over UDP each piece is one datagram.
const Protocol* recogniseProtocol(Link link, std::span<const std::string> pieces,
                                  const std::string& oscAddress = {});

}  // namespace pinna
