#pragma once

#include <optional>

#include "core/protocols/osc.h"
#include "core/tracking/head_pose.h"

namespace pinna {

/// OSC messages to be filled in with a pose, such as `/ypr yaw -pitch roll; /height 100*z+170`.
/// Each argument is a float: a number, or `[FACTOR*]NAME[+OFFSET]`. The names are `yaw`, `pitch`
/// and `roll` in degrees, `qw` to `qz`, and `x`, `y` and `z` in metres.
class OscPattern {
public:
    /// Throws an `Error` that names the word at fault.
    explicit OscPattern(const std::string& text);

    std::vector<OscMessage> filledWith(const HeadPose& pose) const;

private:
    struct Term {
        std::size_t quantity = 0;
        double factor = 0.0;
        double offset = 0.0;
    };
    struct Line {
        std::string address;
        std::vector<Term> terms;
    };

    static std::optional<Term> parseTerm(std::string_view word);

    std::vector<Line> lines_;
};

/// Yaw, pitch and roll to a millionth of a degree, so that a round angle is sent as one.
Vec3 anglesToSendDeg(const Rotation& rotation);

}  // namespace pinna
