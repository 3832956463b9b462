#pragma once

#include <memory>

#include "core/render/arrangement.h"
#include "core/render/signal_library.h"
#include "core/render/stages.h"

namespace pinna {

/// Turns each state of a scene into an `Arrangement`, off the audio thread. What an edit has not
/// touched plays on, and what it has removed fades out.
class Arranger {
public:
    /// This many sources, by priority and then in order, get early reflections of their own. The
    /// others put that energy into the tail, so a room's cost has a bound.
    static constexpr std::size_t kMostReflected = 16;
    static constexpr double kLongestFlightS = 30.0;

    enum class Start {
        Continue,  ///< Signals play on; new ones fade in.
        Rewind,    ///< Time and all signals start again.
        Cold,      ///< Nothing has played yet, so nothing needs to fade in.
    };

    explicit Arranger(const AudioFormat& format)
        : format_(format), signals_(format.sampleRate), stages_(format) {}

    /// If a file cannot be opened this throws, and everything stays as it was.
    std::unique_ptr<Arrangement> arrange(const Scene& scene, const Ears& ears,
                                         Start start = Start::Continue);

    SignalLibrary& signalLibrary() { return signals_; }

private:
    Acoustics acousticsOf(const Scene& scene, const Ears& ears) const;
    std::vector<Part> partsOf(const Scene& scene, const Ears& ears, Start start);
    void fitLine(Part& part, double flightS) const;
    void fitRays(Part& part, const std::shared_ptr<Stage>& stage, bool reflected) const;
    std::vector<Arrangement::Field> fieldsOf(const Scene& scene, const Ears& ears, Start start);
    std::vector<std::shared_ptr<Reverb>> reverbsOf(const Scene& scene, const Ears& ears,
                                                   bool fadeIn) const;
    std::vector<std::shared_ptr<Equaliser>> equalisersOf(const Ears& ears, bool fadeIn) const;

    AudioFormat format_;
    SignalLibrary signals_;
    Stages stages_;
    Arrangement last_;
    Ears lastEars_;
};

/// The longest that a source's direct sound is ever under way.
double longestFlightS(const Scene& scene, const Source& source);

}  // namespace pinna
