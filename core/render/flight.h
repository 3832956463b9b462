#pragma once

#include "core/render/audio_format.h"
#include "core/render/moment.h"
#include "core/scene/scene.h"
#include "core/signal/kernels.h"

namespace pinna {

/// One way from a source to the listener: straight, or by one wall.
struct Course {
    static constexpr int kStraight = -1;

    const Scene& scene;  ///< For a wall it has a room, whose centre is set.
    const Source& source;
    int wall = kStraight;
    double longestS = 0.0;  ///< Farther off, the time of flight grows no more.

    struct Arrival {
        Vec3 offsetM;  ///< From the listener to where the sound seems to have left.
        double flightS = 0.0;
    };

    /// Of the sound that left `agoS` before the moment.
    Arrival leaving(double agoS, const Moment& moment) const noexcept;
    /// Of the sound that arrives at the moment. A good guess at its time of flight saves work.
    Arrival arriving(double guessS, const Moment& moment) const noexcept;
};

/// Follows a course from block to block. Motion changes the delay as it must, and so shifts pitch.
/// Edits and jumps leave a lag instead, which is made up slowly, or at last by a cross-fade.
class Flight {
public:
    /// A delay through one block.
    struct Delay {
        double fromFrames = 0.0;
        double toFrames = 0.0;
    };

    explicit Flight(const AudioFormat& format);

    /// After an edit: `course` is the new one, and `last` the moment of the block before.
    void rebase(const Course& course, const Moment& last) noexcept;
    /// A cross-fade waits until the line holds `knownFrames` enough for it.
    void advance(const Course& course, const Moment& moment, double knownFrames) noexcept;
    /// Stays where it is for a block.
    void hold() noexcept;
    /// While nothing is heard, there is nothing to be smooth about.
    void forget() noexcept { placed_ = false; }

    Vec3 offsetM() const noexcept { return arrival_.offsetM + lagM_; }
    const Delay& delay() const noexcept { return delay_; }
    /// During a cross-fade: the delay that is left behind, and its share of the sound.
    bool isCrossFading() const noexcept { return formerShare_.from > 0.0F; }
    const Delay& formerDelay() const noexcept { return formerDelay_; }
    kernels::Ramp formerShare() const noexcept { return formerShare_; }

private:
    void takeStep(const Course::Arrival& arrival) noexcept;
    void moveDelay(double mostFrames, double knownFrames) noexcept;

    double sampleRate_;
    double blockFrames_;
    double keptPerBlock_;

    bool placed_ = false;
    Course::Arrival arrival_;
    Vec3 lagM_;
    double stepFrames_ = 0.0;       ///< By which the time of flight last changed.
    double heardStepFrames_ = 0.0;  ///< The part of that which was taken for motion.
    double steadyFrames_ = 0.0;     ///< Since the last edit or jump.
    Delay delay_;
    Delay formerDelay_;
    kernels::Ramp formerShare_{0.0F, 0.0F};
};

}  // namespace pinna
