#include "core/io/text.h"
#include "core/protocols/formats/formats.h"
#include "core/protocols/frame_finder.h"

namespace pinna::formats {
namespace {

/// Each poll is answered by three angles of the inverse pose, each with a comma after it.
class PolledAngles final : public FrameReader {
public:
    void feed(std::string_view bytes, Decoded& out) override {
        constexpr std::size_t kLongestNumber = 16;
        for (const char byte : bytes) {
            // A sign within a number shows that one was torn, and a line is a banner.
            if (byte == '-' && !trimmed(word_).empty()) finishWord(NAN, out);
            if (byte == ',') {
                finishWord(parseNumber(trimmed(word_)).value_or(NAN), out);
            } else if (byte == '\n' || byte == '\r') {
                if (parseNumber(word_)) ++out.badFrames;
                pause(out);
            } else if (word_.size() < kLongestNumber) {
                word_ += byte;
            }
        }
    }

    void pause(Decoded& out) override {
        takeFrames(true, out);
        out.badFrames += !anglesDeg_.empty();
        anglesDeg_.clear();
        word_.clear();
    }

private:
    void finishWord(double angleDeg, Decoded& out) {
        anglesDeg_.push_back(angleDeg);
        word_.clear();
        takeFrames(false, out);
    }

    void takeFrames(bool paused, Decoded& out) {
        const auto poseAt = [this](std::size_t at) -> std::optional<Rotation> {
            const double* const a = &anglesDeg_[at];
            const bool areAngles =
                std::abs(a[0]) <= 360.0 && std::abs(a[1]) <= 180.0 && std::abs(a[2]) <= 180.0;
            if (!areAngles) return std::nullopt;
            return Rotation::fromDegrees(a[0], a[1], a[2]).inverse();
        };
        while (const std::size_t used = finder_.take(anglesDeg_.size(), paused, poseAt, out)) {
            anglesDeg_.erase(anglesDeg_.begin(), anglesDeg_.begin() + used);
        }
    }

    std::string word_;
    std::vector<double> anglesDeg_;
    FrameFinder finder_{3};
};

}  // namespace

Protocol kapanadze() {
    return {.name = "kapanadze",
            .title = "Kapanadze's polled angles",
            .rateHz = 100.0,
            .poll = "a",
            .makeReader = makeReaderOf<PolledAngles>};
}

}  // namespace pinna::formats
