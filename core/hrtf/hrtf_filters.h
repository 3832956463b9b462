#pragma once

#include "core/base/names.h"
#include "core/base/progress.h"
#include "core/geometry/sphere_mesh.h"
#include "core/hrtf/separation.h"

namespace pinna {

enum class Quality { Low, Normal, High };
inline constexpr std::array<Named<Quality>, 3> kQualityNames{
    {{Quality::Low, "low"}, {Quality::Normal, "normal"}, {Quality::High, "high"}}};

/// 32 taps, 128 taps or the measured length. Warns if that cuts a room response.
FilterFormat formatFor(const HrtfSet& set, Quality quality, double sampleRate, Warnings& warnings);

/// An HRTF set made ready to render: a filter pair for every position, at a standard loudness.
/// It never changes, so any thread may read it.
class HrtfFilters {
public:
    /// The mean gain around the horizon. It leaves room for the resonance of the ear.
    static constexpr double kLevelDb = -6.0;

    /// Which stored pairs make up the pair of a position: three at each of one or two distances.
    struct Blend {
        std::array<int, 6> rows{};
        std::array<float, 6> weights{};
        std::size_t count = 0;
        std::array<int, 2> hints{};  ///< Speeds up the search for a position nearby.
    };

    HrtfFilters(const HrtfSet& set, const FilterFormat& format, const Progress& progress = {});

    double sampleRate() const { return format_.sampleRate; }
    /// The format's length, padded for the kernels.
    std::size_t taps() const { return taps_; }

    /// What brought the responses measured nearest to that distance to the standard loudness.
    double gainAt(double distanceM) const;
    double farthestM() const { return std::max(1.0, layers_.back().distanceM); }

    double nearestM() const { return layers_.front().distanceM; }

    std::size_t rowCount() const { return itdsS_.size(); }
    std::span<const float> row(std::size_t index, Ear ear) const {
        return std::span(rows_).subspan((2 * index + ear) * taps_, taps_);
    }

    void locate(const Vec3& positionInHeadM, Blend& blend) const noexcept;
    void blendTaps(const Blend& blend, Ear ear, std::span<float> out) const noexcept;
    double blendItdS(const Blend& blend) const noexcept;

    /// The three calls above in one, for threads that may allocate.
    FilterPair at(const Vec3& positionInHeadM) const;

private:
    struct Layer {
        double distanceM;
        SphereMesh mesh;
        int firstRow;
        double gain = 1.0;
    };

    void addCorners(std::size_t layer, const Vec3& direction, double weight,
                    Blend& blend) const noexcept;
    void levelLastLayer();

    FilterFormat format_;
    std::size_t taps_;
    std::vector<Layer> layers_;
    std::vector<float> rows_;  ///< By row, then ear, then time.
    std::vector<double> itdsS_;
};

}  // namespace pinna
