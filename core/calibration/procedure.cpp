#include "core/calibration/procedure.h"

#include <fmt/core.h>

#include "core/base/units.h"
#include "core/calibration/calibration_file.h"
#include "core/calibration/field_procedure.h"
#include "core/calibration/inertial.h"

namespace pinna {
namespace {

/// For how long the sensor has been still, up to the last sample.
double stillForS(std::span<const Rest> rests, std::span<const ImuSample> samples) {
    if (rests.empty()) return 0.0;
    // From a slow tracker, the last samples that are too few to judge span more than that.
    const double judgedUntilS =
        std::min(samples.back().timeS - 0.5, samples[samples.size() - kLeastRestSamples].timeS);
    return rests.back().endS < judgedUntilS ? 0.0 : rests.back().lengthS();
}

template <typename Part>
Guidance finished(Calibration calibration, std::optional<Part> Calibration::* place,
                  const Part& part) {
    calibration.*place = part;
    return {"Done. Apply keeps the result.", describe(part), 1.0, {}, calibration};
}

class RestProcedure final : public Procedure {
    using Procedure::Procedure;

    Guidance judge(std::span<const ImuSample> samples) override {
        constexpr double kWantedS = 3.0;
        const std::vector<Rest> rests = findRests(samples, Support::Table);
        const double stillS = stillForS(rests, samples);
        if (stillS >= kWantedS) {
            return finished(before(), &Calibration::gyro,
                            {rests.back().gyroRadS, rests.back().gyroNoiseRadS, today()});
        }
        const bool hasMoved =
            samples.size() > 1 && samples.back().timeS - samples.front().timeS > stillS + 0.5;
        return {"Put the sensor down, and do not touch it.",
                stillS > 0.0 ? (hasMoved ? "it moved, so the count has started again" : "at rest")
                             : (hasMoved ? "it is moving" : ""),
                stillS / kWantedS,
                {Posture::Kind::LookAhead}};
    }
};

class LevelProcedure final : public Procedure {
    using Procedure::Procedure;

    Guidance judge(std::span<const ImuSample> samples) override {
        constexpr double kWantedS = 2.0;
        const std::vector<Rest> rests = findRests(samples, Support::Table);
        const double stillS = stillForS(rests, samples);
        const Faces faces(std::span<const Rest>(rests).last(stillS > 0.0 ? 1 : 0));
        if (faces.count() > 0 && stillS >= kWantedS)
            return finished(before(), &Calibration::accel, faces.level());
        const bool leans = faces.count() == 0 && stillS >= kShortestRestS;
        return {"Lay the sensor flat on a level surface, and do not touch it.",
                leans ? "none of its axes is upright" : "",
                leans ? 0.0 : stillS / kWantedS,
                {Posture::Kind::AxisUp, kUp}};
    }
};

class SixPositionProcedure final : public Procedure {
    using Procedure::Procedure;

    Guidance judge(std::span<const ImuSample> samples) override {
        const Faces faces(findRests(settledPart(samples), Support::Table));
        if (faces.count() == Faces::kCount)
            return finished(before(), &Calibration::accel, faces.sixPositions());
        int next = Faces::kCount;
        std::string done;
        for (int face = 0; face < Faces::kCount; ++face) {
            if (faces.has(face)) done.append(" ").append(Faces::name(face));
            if (!faces.has(face)) next = std::min(next, face);
        }
        return {
            fmt::format("Rest the sensor on each of its six sides for two seconds. Next: {} up.",
                        Faces::name(next)),
            fmt::format("{} of 6 sides{}{}", faces.count(), done.empty() ? "" : ":", done),
            1.0 * faces.count() / Faces::kCount,
            {Posture::Kind::AxisUp, Faces::axis(next)}};
    }
};

class NodProcedure final : public Procedure {
    using Procedure::Procedure;

    Guidance judge(std::span<const ImuSample> samples) override {
        samples = settledPart(samples);
        std::vector<Rest> rests = findRests(samples, Support::Head);
        const double held = std::min(1.0, stillForS(rests, samples) / kShortestRestS);
        std::erase_if(rests, [](const Rest& rest) { return rest.lengthS() < kShortestRestS; });
        if (rests.empty())
            return {
                "Look straight ahead, and hold still.", "", held / 2.0, {Posture::Kind::LookAhead}};

        Guidance nodding{"Now look down at your feet, without turning, and hold still.",
                         "",
                         0.5,
                         {Posture::Kind::LookDown}};
        try {
            return finished(before(), &Calibration::mounting, calibrateNod(samples, before()));
        } catch (const Error& refusal) {
            if (rests.size() > 1) nodding.finding = refusal.what();
        }
        return nodding;
    }
};

}  // namespace

std::unique_ptr<Procedure> Procedure::create(Kind kind, const Calibration& before) {
    switch (kind) {
        case Kind::Rest: return std::make_unique<RestProcedure>(before);
        case Kind::Level: return std::make_unique<LevelProcedure>(before);
        case Kind::SixPositions: return std::make_unique<SixPositionProcedure>(before);
        case Kind::Field: return std::make_unique<FieldProcedure>(before);
        case Kind::Nod: break;
    }
    return std::make_unique<NodProcedure>(before);
}

void Procedure::add(const ImuSample& sample) {
    constexpr std::size_t kMostSamples = 200'000;  // Minutes. Then the older half goes.
    if (last_) return;
    if (samples_.size() == kMostSamples)
        samples_.erase(samples_.begin(), samples_.begin() + kMostSamples / 2);
    samples_.push_back(sample.orientation ? before_.flipped(sample) : sample);
}

Guidance Procedure::guidance() {
    if (last_) return *last_;
    Guidance now = judge(samples_);
    if (now.posture.kind == Posture::Kind::Free) last_ = now;
    return now;
}

}  // namespace pinna
