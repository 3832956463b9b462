#include "core/acquisition/take_estimate.h"

#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/open.h"

namespace pinna {

TakeEstimate estimateTake(const Path& folder, const AcquireSettings& settings, Warnings& warnings,
                          const Progress& progress) {
    TakeEstimate estimate{.stepDeg = settings.stepDeg, .sitter = simulatedSitterOf(folder)};
    Take take = readTake(takeFilesIn(folder), warnings, settings.force);
    estimate.raw =
        blaming(folder, [&] { return acquire(std::move(take), settings, warnings, progress); });
    estimate.raw.set.attributes["DatabaseName"] = folder.filename().string();
    if (!estimate.sitter) return estimate;

    estimate.raw.set.name = "Simulated ears";
    try {
        const HrtfSet truth = openHrtfSet(estimate.sitter->set, warnings);
        estimate.trueErrorsDb = trueErrorsDb(estimate.raw, truth, estimate.sitter->settings);
    } catch (const Error& error) {
        warnings.push_back(std::string("the true error is unknown: ") + error.what());
    }
    return estimate;
}

std::vector<double> figuresOf(const TakeEstimate& estimate, QualityFigure figure) {
    std::vector<double> values;
    if (figure == QualityFigure::TrueErrorDb) {
        values = estimate.trueErrorsDb;
        values.resize(estimate.raw.qualities.size(), NAN);
        return values;
    }
    for (const DirectionQuality& quality : estimate.raw.qualities)
        values.push_back(figure == QualityFigure::Seconds ? quality.seconds
                                                          : quality.heldOutDb.value_or(NAN));
    return values;
}

std::optional<double> medianFigure(const TakeEstimate& estimate, QualityFigure figure) {
    std::vector<double> values = figuresOf(estimate, figure);
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return values.empty() ? std::nullopt : std::optional(median(values));
}

Surface figureSurface(const TakeEstimate& estimate, QualityFigure figure) {
    const auto stepsOf = [&](double rad) { return std::lround(degrees(rad) / estimate.stepDeg); };
    const std::vector<HrtfSet::Measurement>& measurements = estimate.raw.set.measurements;
    long columns = 0;  // To either side of the front.
    long rows = 0;
    for (const HrtfSet::Measurement& at : measurements) {
        columns = std::max(columns, 1 + std::abs(stepsOf(azimuthOf(at.direction))));
        rows = std::max(rows, 1 + std::abs(stepsOf(elevationOf(at.direction))));
    }
    Surface surface;
    for (long i = -columns; i <= columns; ++i) surface.x.push_back(i * estimate.stepDeg);
    for (long i = -rows; i <= rows; ++i) surface.y.push_back(i * estimate.stepDeg);
    surface.values.assign(surface.x.size() * surface.y.size(), NAN);
    const std::vector<double> values = figuresOf(estimate, figure);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Vec3& at = measurements[i].direction;
        surface.values[(rows + stepsOf(elevationOf(at))) * surface.x.size() + columns +
                       stepsOf(azimuthOf(at))] = values[i];
    }
    return surface;
}

}  // namespace pinna
