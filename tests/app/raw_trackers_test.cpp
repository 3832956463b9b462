#include "app/gui/pages/tracker_page.h"
#include "core/calibration/inertial.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/app/tracker_window.h"

namespace pinna::test {

/// A flawed sensor behind a serial port, in the hands of a user who does what the wizard says.
class RawTrackersTest : public QObject {
    Q_OBJECT

    Posture postureAskedFor() {
        for (int face = 0; face < Faces::kCount; ++face) {
            if (w_->shows(QString::fromStdString("Next: " + Faces::name(face))))
                return {Posture::Kind::AxisUp, Faces::axis(face)};
        }
        if (w_->shows("Lay the sensor flat")) return {Posture::Kind::AxisUp, kUp};
        if (w_->shows("look down at")) return {Posture::Kind::LookDown};
        if (w_->shows("upside down") || w_->shows("Bring the dot")) return {Posture::Kind::Tumble};
        return {Posture::Kind::LookAhead};
    }

    void goThrough(Procedure::Kind kind) {
        w_->find<TrackerPage>().wizardActions().at(static_cast<int>(kind))->trigger();
        w_->press("Start");
        const auto isDone = [&] {
            head_.actOut(postureAskedFor(), flaws_.sensorFromHead);
            return w_->shows("Done.");
        };
        PINNA_AWAIT(isDone());
        w_->press("Apply");
        head_.actOut({}, {});
    }

    /// At 100 Hz.
    ImuSample nextSample() {
        ImuSample sample;
        Vec3 rateRadS;
        for (int i = 0; i < 5; ++i) {
            sample = sensor_.sense(head_.advance(1.0 / SimulatedSensor::kRateHz));
            rateRadS += sample.gyroRadS / 5.0;
        }
        sample.gyroRadS = rateRadS;
        return sample;
    }

    bool hasTilt(double pitchDeg, double rollDeg) {
        const Vec3 up = w_->tracker().worldFromHead().inverse() * kUp;
        const Vec3 trueUp = Rotation::fromDegrees(0.0, pitchDeg, rollDeg).inverse() * kUp;
        return degrees(angleBetween(up, trueUp)) < 1.0;
    }

    std::unique_ptr<TrackerWindow> w_;
    const SensorFlaws flaws_ = SensorFlaws::ofUnit(3);
    SimulatedSensor sensor_{1, flaws_};
    SimulatedHead head_;

private slots:
    void init() {
        w_ = std::make_unique<TrackerWindow>();
        w_->showPage(Page::Tracker);
        head_ = SimulatedHead();
    }
    void cleanup() { w_.reset(); }

    void rowsOfASensorLogGoThroughEveryWizard() {
        SerialTracker board;
        board.speak = [this] {
            std::string rows;  // They carry their own time, so they may come faster than it.
            for (int i = 0; i < 12; ++i) {
                const ImuSample s = nextSample();
                rows += fmt::format("{:.3f}", s.timeS);
                for (const Vec3& v : {s.gyroRadS, s.accelMS2, s.magUT})
                    rows += fmt::format(",{:.4f},{:.4f},{:.4f}", v.x, v.y, v.z);
                rows += '\n';
            }
            return rows;
        };
        QVERIFY(w_->tracker().connectTo("sensorlog:" + board.port()));
        PINNA_AWAIT(w_->find<QComboBox>("Filter").isEnabled());
        using enum Procedure::Kind;
        for (const auto kind : {Rest, Level, SixPositions, Field, Nod}) goThrough(kind);
        const Calibration& found = w_->tracker().settings().calibration;
        PINNA_VERIFY_BELOW(degrees(norm(found.gyro.value().biasRadS - flaws_.gyroBiasRadS)), 0.05);
        PINNA_VERIFY_BELOW(norm(found.mag.value().offset - flaws_.hardIronUT), 1.0);
        head_.steerTo(Rotation::fromDegrees(30.0, 20.0, 10.0));
        PINNA_AWAIT(hasTilt(20.0, 10.0));

        w_->press("Flip pitch");  // The head's, however the sensor is mounted.
        PINNA_AWAIT(hasTilt(-20.0, 10.0));
    }

    void motionCalLinesAreCalibratedAndRecorded() {
        SerialTracker board;
        board.speak = [this] {
            const ImuSample s = nextSample();
            std::string line = "Raw:";
            for (const Vec3& v : {s.accelMS2 * (8192.0 / kGravityMS2), s.gyroRadS * degrees(16.0),
                                  s.magUT * 10.0}) {
                line +=
                    fmt::format("{},{},{},", std::lround(v.x), std::lround(v.y), std::lround(v.z));
            }
            line.back() = '\n';
            return line;
        };
        QVERIFY(w_->tracker().connectTo("motioncal:" + board.port()));
        PINNA_AWAIT(w_->find<TrackerPage>().recordAction()->isEnabled());
        w_->tracker().startRecording(w_->scratch / "raw.csv");
        goThrough(Procedure::Kind::Rest);
        w_->tracker().stopRecording();
        const Vec3 biasRadS = w_->tracker().settings().calibration.gyro.value().biasRadS;
        PINNA_VERIFY_BELOW(degrees(norm(biasRadS - flaws_.gyroBiasRadS)), 0.05);
        Warnings warnings;
        const SensorLog log = readSensorLog(w_->scratch / "raw.csv", warnings);
        PINNA_COMPARE_NEAR(norm(log.back().accelMS2), kGravityMS2, 1.5);
    }
};

PINNA_TEST(RawTrackersTest);

}  // namespace pinna::test

#include "raw_trackers_test.moc"
