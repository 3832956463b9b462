#pragma once

#include "core/render/offline.h"
#include "tests/support/acoustics.h"

namespace pinna::test {

std::shared_ptr<const HrtfFilters> filtersOf(const HrtfSet& set, Quality quality = Quality::Normal);
/// Whatever it warns of is dropped.
HrtfSet openSet(const Path& file);
const HrtfSet& kemarSet();
/// At normal quality.
const std::shared_ptr<const HrtfFilters>& kemar();

/// Impulses that are louder and earlier at the nearer ear: an ITD of 625 µs · y.
HrtfSet impulseSet(const std::vector<Vec3>& directions);

/// Such a set all over the sphere: what is heard from ahead is the signal itself.
const Ears& plainEars();

Scene sceneOf(const Signal& signal, const Motion& motion, double durationS);
Stereo rendered(const RenderJob& job);

/// A measured pair with its `Data.Delay` put back in, to the nearest sample.
Stereo measuredPair(const HrtfSet& set, std::size_t measurement);
/// A pair as the renderer applies it, its delay by a long sinc.
Stereo withDelay(const FilterPair& pair, double sampleRate = 48'000.0);

/// How far responses lie from those of a set, on average: spectra apart from one common gain.
struct Deviation {
    double spectrumDb;
    double itdUs;
};
Deviation deviationFrom(const HrtfSet& set, const std::function<Stereo(const Vec3&)>& responseAt,
                        std::size_t mostDirections = 150);

}  // namespace pinna::test
