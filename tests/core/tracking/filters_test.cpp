#include <fstream>
#include <map>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/tracking/filters/descent.h"
#include "core/tracking/orientation_filter.h"
#include "core/tracking/sensor_log.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class FiltersTest : public QObject {
    Q_OBJECT

    /// By file, then by filter.
    static std::map<std::string, std::map<std::string, double>> peerErrorsDeg() {
        std::map<std::string, std::map<std::string, double>> errors;
        std::ifstream file(referenceData() / "imu/peers.csv");
        for (std::string line; std::getline(file, line);) {
            const QStringList cells = QString::fromStdString(line).split(',');
            if (const double totalDeg = cells.value(2).toDouble(); totalDeg > 0.0) {
                errors[cells[0].toStdString()][cells[1].toStdString()] = totalDeg;
            }
        }
        return errors;
    }

    static double errorDeg(const SensorLog& log, const FilterSettings& settings) {
        const auto filter = makeFilter(settings);
        std::vector<double> errorsRad;
        for (const ImuSample& sample : log) {
            const Rotation pose = filter->update(sample);
            if (sample.moving && sample.reference) {
                errorsRad.push_back(angleBetween(pose, sample.reference->normalized()));
            }
        }
        return degrees(rms(errorsRad));
    }

private slots:
    void everyDescentReachesTheBottom() {
        QVERIFY(forAll([] {
            const Rotation pose = anyRotation();
            AlignmentCost cost;
            for (const Vec3& v : {kUp, Vec3{0.6, 0.0, -0.8}}) cost.add(v, pose.inverse() * v);
            const Vec4 start = Vec4::of(pose * Rotation::fromVector(anyDirection() * 0.5));
            return std::ranges::all_of(kDescentNames, [&](const Named<Descent>& method) {
                const int iterations = method.value == Descent::GaussNewton ? 6 : 200;
                const Vec4 end = descend(cost, start, method.value, iterations);
                return angleBetween(end.rotation(), pose) < 1e-4;
            });
        }));
    }

    void everyFilterFollowsATumbleWithReadingsMissing() {
        std::vector<FilterSettings> all;
        for (const auto& kind : kFilterNames) all.push_back({kind.value});
        for (const auto& method : kDescentNames)
            all.push_back({FilterKind::Gradient, {}, {method.value}});

        const Vec3 rateRadS{0.3, -1.5, 0.2};
        SensorLog log;
        for (int i = 0; i < 2000; ++i) {
            const double timeS = i % 7 == 6 ? log.back().timeS : (i + 0.4 * std::sin(i)) / 200.0;
            const Rotation pose = Rotation::fromVector(rateRadS * timeS);
            log.push_back({timeS, rateRadS, pose.inverse() * kUp * (i % 5 == 4 ? 0.0 : kGravityMS2),
                           i % 3 == 0 ? pose.inverse() * SimulatedSensor::kFieldUT : Vec3{}, pose});
        }
        for (const FilterSettings& settings : all) {
            // Madgwick's pull compares each reading with the pose of one step before.
            PINNA_VERIFY_BELOW(errorDeg(log, settings),
                               settings.kind == FilterKind::Madgwick ? 1.0 : 0.1);
        }
    }

    void steadyBeatsVqfOnRealRecordings() {
        PINNA_NEED_REFERENCE_DATA();
        std::map<FilterKind, std::vector<double>> errorsDeg;
        for (const auto& [file, peers] : peerErrorsDeg()) {
            Warnings warnings;
            const SensorLog log = readSensorLog(referenceData() / "imu" / file, warnings);
            QString row =
                QString::fromStdString(file) + QString::asprintf(": vqf %.2f", peers.at("vqf"));
            for (const auto& [kind, name] : kFilterNames) {
                errorsDeg[kind].push_back(errorDeg(log, {kind}));
                row += QString::asprintf(", %s %.2f", std::string(name).c_str(),
                                         errorsDeg[kind].back());
            }
            qInfo("%s", qPrintable(row));
            PINNA_VERIFY_BELOW(errorsDeg[FilterKind::Steady].back(), 1.3 * peers.at("vqf"));
            PINNA_COMPARE_NEAR(
                errorsDeg[FilterKind::Madgwick].back() / peers.at("madgwick_beta_0.12"), 1.0, 0.01);
        }
        const auto meanDeg = [&](FilterKind kind) { return mean(errorsDeg[kind]); };
        for (const auto& [kind, name] : kFilterNames) {
            qInfo("mean of %s: %.3f degrees", std::string(name).c_str(), meanDeg(kind));
        }
        QCOMPARE(errorsDeg[FilterKind::Steady].size(), 8U);
        PINNA_VERIFY_BELOW(meanDeg(FilterKind::Steady), 1.6);
        PINNA_COMPARE_NEAR(meanDeg(FilterKind::SteadyFixed), meanDeg(FilterKind::Steady), 0.2);
        PINNA_COMPARE_NEAR(meanDeg(FilterKind::GradientFixed), meanDeg(FilterKind::Gradient), 0.2);
    }
};

PINNA_TEST(FiltersTest);

}  // namespace pinna::test

#include "filters_test.moc"
