#include "core/tracking/log_units.h"

#include <fmt/format.h>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/tracking/given_factors.h"
#include "core/tracking/gyro_check.h"
#include "core/tracking/log_limits.h"

namespace pinna {
namespace {

constexpr double kLongestStepS = 0.24;
constexpr double kFastestGyroRadS = 40.0;  ///< Sensors end at 2000 °/s, or 35 rad/s.
constexpr double kFastestHeadRadS = 12.0;
constexpr std::size_t kSamplesToJudgeBy = 20'000;

/// The member of the series `first`, 2 `first`, 4 `first`... that is nearest to `value`.
double nearestDoubling(double first, double value) {
    return first * std::exp2(std::max(0.0, std::round(std::log2(value / first))));
}

/// Far beyond any sensor in any unit, and far below where the filters would overflow.
void requireMeasurable(const SensorLog& log, const Path& file) {
    for (std::size_t row = 0; row < log.size(); ++row) {
        const auto require = [&](const char* what, double size, double limit) {
            if (size <= limit) return;
            throw FileError(file,
                            fmt::format("in sample {}, the {} is {:.4g}, and {:.0e} is the limit",
                                        row + 1, what, size, limit));
        };
        require("time in s", std::abs(log[row].timeS), kLatestTimeS);
        require("rate of turn in rad/s", norm(log[row].gyroRadS), kLargestMotion);
        require("acceleration in m/s²", norm(log[row].accelMS2), kLargestMotion);
        require("magnetic field", norm(log[row].magUT), kLargestField);
    }
}

/// Each step scales by what is given, or else by a guess, so that later steps can guess too.
class UnitJudge {
public:
    UnitJudge(SensorLog& log, const StatedUnits& stated, const LogUnits& given, const Path& file,
              Warnings& warnings)
        : log_(log),
          stated_(stated),
          given_(given, file),
          likely_(given),
          file_(file),
          warnings_(warnings) {}

    void settle() {
        settleTime();
        settleAccel();
        settleGyro();
        if (!doubts_.empty()) {
            throw UnitsNeeded(file_, fmt::format("{}", fmt::join(doubts_, "; ")), likely_);
        }
        settleMag();
    }

private:
    void settleTime() {
        if (given_.rateHz) {
            if (stated_.time) warn(warnings_, file_, "its times were replaced by those of --rate");
            return setRate(*given_.rateHz);
        }
        const auto factor =
            unlessNamed(stated_.time.value_or(StatedUnit::None), "time", given_.time);
        if (factor) scale(&ImuSample::timeS, *factor);
        if (stated_.time && log_.size() == 1) return;

        const double step = typical(0.5, [&](std::size_t i) {
            return i + 1 < log_.size() ? log_[i + 1].timeS - log_[i].timeS : NAN;
        });
        if (step == 0.0) {
            const double spanS = log_.back().timeS - log_.front().timeS;
            likely_.rateHz = spanS > 0.0 ? std::ceil(log_.size() / spanS) : 100.0;
            doubts_.push_back(fmt::format("{}: give the sample rate with --rate HZ",
                                          stated_.time
                                              ? "most rows repeat the time of the row before"
                                              : "has no column t, for the time"));
            setRate(*likely_.rateHz);
        } else if (step > kLongestStepS && (factor || stated_.time == StatedUnit::Named)) {
            warn(warnings_, file_,
                 fmt::format(
                     "samples are {:.4g} s apart, too far to follow a head; check the unit of time",
                     step));
        } else if (step > kLongestStepS) {
            likely_.timeUnit = step < 1e3 * kLongestStepS   ? "ms"
                               : step < 1e6 * kLongestStepS ? "us"
                                                            : "ns";
            doubts_.push_back(
                fmt::format("time advances by {:.4g} a row, which is hardly seconds: give its "
                            "unit, probably --time-unit {}",
                            step, likely_.timeUnit));
            scale(&ImuSample::timeS, *unitFactor(Quantity::Time, likely_.timeUnit));
        }
    }

    void settleAccel() {
        const double size = typical(0.5, [&](std::size_t i) { return norm(log_[i].accelMS2); });
        const auto factor = unlessNamed(stated_.accel, "accelerometer", given_.accel);
        accelIsCounts_ = factor && likely_.accelRangeG;
        if (factor) scale(&ImuSample::accelMS2, *factor);
        const double sizeMS2 = size * factor.value_or(1.0);
        // A stated unit is believed through violent shaking, short of the tenfold error of g.
        const bool hasUnit = stated_.accel == StatedUnit::Named || (factor && !accelIsCounts_);
        const bool fits =
            hasUnit ? sizeMS2 >= 1.5 && sizeMS2 <= 70.0 : sizeMS2 >= 4.0 && sizeMS2 <= 40.0;
        if (fits && (factor || stated_.accel != StatedUnit::Counts)) return;

        const std::string cause = fmt::format(
            "the accelerometer reads about {:.5g}{}, where gravity is 9.81 m/s²", sizeMS2,
            factor || stated_.accel == StatedUnit::Named ? " m/s² in the unit stated" : "");
        if (stated_.accel == StatedUnit::Named || size < 0.4) {
            throw FileError(
                file_,
                cause + ": the log must include gravity, and its header name the right unit");
        }
        likely_.accelRangeG.reset();
        likely_.accelUnit.clear();
        accelIsCounts_ =
            stated_.accel == StatedUnit::Counts || (size > 40.0 && std::abs(size - 1000.0) > 300.0);
        if (accelIsCounts_) {
            likely_.accelRangeG = nearestDoubling(1.0, kFullScaleCounts / size);
            doubts_.push_back(
                fmt::format("{}: for raw counts give the range in g, probably --accel-range {}",
                            cause, *likely_.accelRangeG));
        } else {
            likely_.accelUnit = size < 4.0 ? "g" : size <= 40.0 ? "m/s2" : "mg";
            doubts_.push_back(fmt::format("{}: give its unit, probably --accel-unit {}", cause,
                                          likely_.accelUnit));
        }
    }

    void settleGyro() {
        const auto factor = unlessNamed(stated_.gyro, "gyroscope", given_.gyro);
        if (factor) scale(&ImuSample::gyroRadS, *factor);
        const GyroCheck check = checkGyroAgainstGravity(log_);
        const double agreement = check.factor.value_or(1.0);
        const double peak = typical(0.99, [&](std::size_t i) {
            const Vec3& v = log_[i].gyroRadS;
            return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)});
        });
        const bool isTooLarge = peak > kFastestGyroRadS || agreement < 0.05;
        const auto cause = [&] {
            if (agreement > 0.2 && agreement < 5.0)
                return fmt::format("the gyroscope reaches {:.4g} if read as rad/s", peak);
            return fmt::format("the gyroscope reads {:.3g} times what the turning of gravity shows",
                               1.0 / agreement);
        };

        const bool isOpen = !factor && stated_.gyro != StatedUnit::Named;
        if (isOpen && (accelIsCounts_ || stated_.gyro == StatedUnit::Counts ||
                       (isTooLarge && looksLikeGyroCounts(peak, agreement)))) {
            likely_.gyroRangeDegS =
                check.factor ? nearestDoubling(125.0, degrees(agreement) * kFullScaleCounts)
                             : 250.0;
            doubts_.push_back(fmt::format(
                "the gyroscope seems to give raw counts: give its range in °/s, {} --gyro-range {}",
                check.factor ? "probably" : "such as", *likely_.gyroRangeDegS));
        } else if (isOpen && isTooLarge) {
            likely_.gyroUnit = "deg/s";
            doubts_.push_back(cause() + ": give its unit, probably --gyro-unit deg/s");
        } else if (!factor && isTooLarge && doubts_.empty()) {
            throw FileError(file_, cause() + ": correct the unit in the header");
        } else if (isTooLarge || agreement <= 0.2 || agreement >= 5.0 ||
                   (isOpen && !check.factor && peak > kFastestHeadRadS)) {
            warn(warnings_, file_, cause() + "; check its unit (--gyro-unit, --gyro-range)");
        } else if (check.tiltsAlone) {
            warn(warnings_, file_,
                 "the gyroscope shows tilting that gravity does not follow; check its unit "
                 "(--gyro-unit, --gyro-range)");
        }
    }

    /// Whole numbers throughout, or more than °/s would explain.
    bool looksLikeGyroCounts(double peak, double agreement) const {
        if (agreement < 0.05) return agreement < 0.2 * radians(1.0);
        return radians(peak) > kFastestGyroRadS ||
               typical(0.99, [&](std::size_t i) {
                   const Vec3& v = log_[i].gyroRadS;
                   return norm(v - Vec3{std::round(v.x), std::round(v.y), std::round(v.z)});
               }) == 0.0;
    }

    /// Tracking needs only the field's direction, so a doubt about its unit stops nothing.
    void settleMag() {
        const auto step = unlessNamed(stated_.mag, "magnetometer", given_.mag);
        if (step) return scale(&ImuSample::magUT, *step);
        const double size = typical(
            0.5, [&](std::size_t i) { return log_[i].hasField() ? norm(log_[i].magUT) : NAN; });
        if (size == 0.0 || stated_.mag == StatedUnit::Named) return;
        if (accelIsCounts_ || stated_.mag == StatedUnit::Counts || size < 5.0 || size > 1000.0) {
            warn(warnings_, file_,
                 fmt::format("the magnetometer reads about {:.4g}, which was taken for µT; if it "
                             "is not, give the size of one count with --mag-step UT",
                             size));
        }
    }

    std::optional<double> unlessNamed(StatedUnit stated, const char* what,
                                      std::optional<double> factor) {
        if (!factor || stated != StatedUnit::Named) return factor;
        warn(warnings_, file_,
             fmt::format("the log states the unit of the {} itself, so the one given was not used",
                         what));
        return std::nullopt;
    }

    /// A quantile of `valueAt` over rows spread through the log, but for those that give NaN.
    template <typename ValueAt>
    double typical(double share, ValueAt valueAt) const {
        std::vector<double> values;
        for (std::size_t i = 0; i < log_.size(); i += 1 + log_.size() / kSamplesToJudgeBy) {
            if (const double value = valueAt(i); !std::isnan(value)) values.push_back(value);
        }
        return quantile(std::move(values), share);
    }

    template <typename Value>
    void scale(Value ImuSample::* member, double factor) {
        for (ImuSample& sample : log_) sample.*member = sample.*member * factor;
    }

    void setRate(double rateHz) {
        for (std::size_t i = 0; i < log_.size(); ++i) log_[i].timeS = i / rateHz;
    }

    SensorLog& log_;
    const StatedUnits& stated_;
    GivenFactors given_;
    LogUnits likely_;
    const Path& file_;
    Warnings& warnings_;
    std::vector<std::string> doubts_;
    bool accelIsCounts_ = false;
};

}  // namespace

void settleUnits(SensorLog& log, const StatedUnits& stated, const LogUnits& given, const Path& file,
                 Warnings& warnings) {
    UnitJudge(log, stated, given, file, warnings).settle();
    requireMeasurable(log, file);
}

}  // namespace pinna
