#include <array>

#include "core/protocols/formats/formats.h"
#include "core/protocols/midi.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

/// Controllers 16 to 19 carry yaw, pitch and roll, or w, x, y and z; each follows its low half on
/// 48 to 51. Only what has changed is sent, so a set ends when the next begins, or at a pause.
template <bool IsInverse>
class HeadControllers final : public FrameReader {
public:
    void feed(std::string_view bytes, Decoded& out) override {
        for (const std::string& message : splitter_.feed(bytes)) {
            const int part = message.size() == 3 ? (message[1] & ~32) - 16 : -1;
            if ((message[0] & 0xF0) != 0xB0 || part < 0 || part > 3) continue;
            if (part <= lastPart_) finishSet(out);
            if (message[1] >= 48) {
                low_[part] = static_cast<unsigned char>(message[2]);
                continue;
            }
            values_[part] = 128 * message[2] + low_[part];
            lastPart_ = part;
            if (part == 3) mode_ = Mode::Quaternion;
            if (part == (mode_ == Mode::Angles ? 2 : 3)) finishSet(out);
        }
        out.badFrames += splitter_.takeTornMessages();
    }

    void pause(Decoded& out) override {
        if (lastPart_ >= 0) finishSet(out);
    }

private:
    enum class Mode { Unknown, Angles, Quaternion };

    void finishSet(Decoded& out) {
        constexpr int kMisfitsOfASwitch = 5;
        const auto angle = [this](int i) {
            return values_[i].value_or(8192) * (360.0 / 16'384.0) - 180.0;
        };
        const auto part = [this](int i) {
            return values_[i] ? *values_[i] / 8191.0 - 1.0 : i == 0 ? 1.0 : 0.0;
        };
        const auto quaternion = validRotation({part(0), part(1), part(2), part(3)});
        misfits_ = quaternion || lastPart_ == 3 ? 0 : std::min(misfits_ + 1, kMisfitsOfASwitch);
        if (mode_ == Mode::Unknown || misfits_ == kMisfitsOfASwitch) mode_ = Mode::Angles;
        lastPart_ = -1;
        if (const auto sent = mode_ == Mode::Angles
                                  ? Rotation::fromDegrees(angle(0), angle(1), angle(2))
                                  : quaternion) {
            out.frames.push_back({IsInverse ? sent->inverse() : *sent});
        } else {
            ++out.badFrames;
        }
    }

    MidiSplitter splitter_;
    Mode mode_ = Mode::Unknown;
    std::array<int, 4> low_{};
    std::array<std::optional<int>, 4> values_;
    int lastPart_ = -1;
    int misfits_ = 0;
};

}  // namespace

Protocol mrHeadTracker() {
    return {.name = "mrheadtracker",
            .title = "MrHeadTracker",
            .link = Link::Midi,
            .baud = 31'250,
            .rateHz = 100.0,
            .isSilentWhileStill = true,
            .makeReader = makeReaderOf<HeadControllers<false>>};
}

Protocol mrHeadTrackerInverse() {
    Protocol protocol = mrHeadTracker();
    protocol.name += "-inverse";
    protocol.title += ", inverse";
    protocol.makeReader = makeReaderOf<HeadControllers<true>>;
    return protocol;
}

}  // namespace pinna::formats
