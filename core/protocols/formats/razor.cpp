#include <algorithm>
#include <array>

#include "core/protocols/formats/formats.h"
#include "core/protocols/frame_finder.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

Rotation razorPose(double yaw, double pitch, double roll) {
    return Rotation::fromDegrees(-yaw, -pitch, roll);
}

class RazorLines final : public LineReader {
    bool take(std::string_view line, Decoded& out) override {
        const auto a = after("#YPR=", line, 3);
        if (a) out.frames.push_back({razorPose((*a)[0], (*a)[1], (*a)[2])});
        return a || line.find("#SYNCH") != line.npos;
    }
};

/// Three floats with nothing round them. Only the answer to `#s` says for sure where they start.
class RazorFloats final : public FrameReader {
public:
    void feed(std::string_view bytes, Decoded& out) override {
        constexpr std::size_t kAnswerSize = 10;
        for (const char byte : bytes) {
            waiting_ += byte;
            const std::size_t answer = waiting_.find("#SYNCH");
            if (answer == waiting_.npos) {
                takeFrames(false, out);
            } else if (waiting_.size() == answer + kAnswerSize) {
                *this = RazorFloats();
            }
        }
    }

    void pause(Decoded& out) override { takeFrames(true, out); }

private:
    static constexpr std::size_t kSize = 12;

    void takeFrames(bool paused, Decoded& out) {
        const auto poseAt = [this](std::size_t at) {
            return poseIn(std::string_view(waiting_).substr(at, kSize));
        };
        while (const std::size_t used = finder_.take(waiting_.size(), paused, poseAt, out))
            waiting_.erase(0, used);
    }

    static std::optional<Rotation> poseIn(std::string_view frame) {
        const std::array<double, 3> a{floatAt(frame, 0), floatAt(frame, 4), floatAt(frame, 8)};
        const auto isAngle = [](double deg) {
            return deg == 0.0 || (std::abs(deg) > 1e-7 && std::abs(deg) <= 360.0);
        };
        const bool isText = frame.find_first_not_of("#YPR=-0123456789.,\r\n") == frame.npos;
        if (isText || !std::ranges::all_of(a, isAngle) || std::abs(a[1]) > 90.5)
            return std::nullopt;
        return razorPose(a[0], a[1], a[2]);
    }

    std::string waiting_;
    FrameFinder finder_{kSize};
};

}  // namespace

Protocol razor() {
    return {.name = "razor",
            .title = "Razor AHRS",
            .baud = 57'600,
            .start = "#o1#s00",
            .makeReader = [](const std::string&) {
                return std::make_unique<TextOrBinary>(std::make_unique<RazorLines>(),
                                                      std::make_unique<RazorFloats>());
            }};
}

}  // namespace pinna::formats
