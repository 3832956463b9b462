#pragma once

#include <memory>

#include "core/render/arrangement.h"
#include "core/render/ears.h"
#include "core/render/signal_library.h"

namespace pinna {

/// Turns each state of a scene into an `Arrangement`, off the audio thread. What an edit has not
/// touched plays on, and what it has removed fades out.
class Arranger {
public:
    enum class Start {
        Continue,  ///< Signals play on; new ones fade in.
        Rewind,    ///< Time and all signals start again.
        Cold,      ///< Nothing has played yet, so nothing needs to fade in.
    };

    explicit Arranger(const AudioFormat& format) : format_(format), signals_(format.sampleRate) {}

    /// If a signal cannot be opened this throws, and everything stays as it was.
    std::unique_ptr<Arrangement> arrange(const Scene& scene, const Ears& ears,
                                         Start start = Start::Continue);

    SignalLibrary& signalLibrary() { return signals_; }

private:
    struct Playing {
        Signal signal;
        Arrangement::Part part;
    };

    void updateEqualisers(const std::shared_ptr<const EqFilters>& eq, bool fadeIn);

    AudioFormat format_;
    SignalLibrary signals_;
    std::map<SourceId, Playing> playing_;
    std::vector<Arrangement::Part> leaving_;
    std::vector<std::shared_ptr<Equaliser>> equalisers_;
    int take_ = 0;
};

}  // namespace pinna
