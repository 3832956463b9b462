#pragma once

#include <memory>
#include <vector>

#include "core/render/equaliser.h"
#include "core/render/field_player.h"
#include "core/render/part.h"
#include "core/render/reverb.h"

namespace pinna {

/// A scene in the form that the audio thread plays: everything opened and allocated.
/// Every edit makes a new one, which shares what has not changed with the one before.
struct Arrangement {
    struct Field {
        std::shared_ptr<FieldPlayer> player;
        /// The last one plays. Any others fade out.
        std::vector<std::shared_ptr<FieldPlayer::Outlet>> outlets;
        double gain = 1.0;
        bool audible = true;
        bool leaving = false;

        bool isSilent() const noexcept {
            return std::ranges::all_of(outlets, &FieldPlayer::Outlet::isSilent);
        }
    };

    Acoustics acoustics;
    std::vector<Part> parts;
    std::vector<Part*> ranking;  ///< Room for all parts, for the audio thread to sort.
    std::vector<Field> fields;
    std::vector<std::shared_ptr<AmbisonicStage>> ambisonicStages;
    /// The last one is on if there is a room. Any others fade out.
    std::vector<std::shared_ptr<Reverb>> reverbs;
    /// The last one is on if `equalised`. Any others fade out.
    std::vector<std::shared_ptr<Equaliser>> equalisers;
    bool equalised = false;
    int take = 0;  ///< When this changes, time starts again from 0.
};

}  // namespace pinna
