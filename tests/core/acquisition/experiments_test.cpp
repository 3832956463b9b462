#include "core/acquisition/experiments.h"

#include "core/base/units.h"
#include "core/geometry/direction.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

/// On the paper's CIPIC 008 if the reference data is there, and else on KEMAR.
class ExperimentsTest : public QObject {
    Q_OBJECT

    std::vector<double> meansDb(int experiment) const {
        std::vector<double> means;
        for (const AnlmsOutcome& outcome : outcomes_) {
            if (outcome.trial.experiment == experiment) means.push_back(outcome.meanErrorDb());
        }
        return means;
    }

    std::vector<AnlmsOutcome> outcomes_;

private slots:
    void initTestCase() {
        const Path data = referenceData();
        outcomes_ =
            runTrials(data.empty() ? kemarSet() : openSet(data / "hrtf/cipic_008_hrir_final.mat"),
                      paperTrials());
    }

    /// Once NLMS has converged, its error is μ / (2 − μ) of the noise at the ear.
    void theErrorIsThatOfConvergedNlms() {
        const AnlmsOutcome& fixed = outcomes_[1];
        QVERIFY(!fixed.isInterpolated);
        QCOMPARE(fixed.points.size(), 19U);
        for (const AnlmsOutcome::Point& point : fixed.points) {
            PINNA_COMPARE_NEAR(point.seconds, 10.0 / 19.0, 0.01);
            PINNA_COMPARE_NEAR(point.errorDb, dbFromPower(0.1 / 1.9) - point.snrAtEarDb, 2.0);
        }
    }

    void figure3TheNearSideIsBetterHoweverTheHeadTurns() {
        const std::vector<AnlmsOutcome::Point>& points = outcomes_[0].points;
        QCOMPARE(points.back().azimuthDeg, 45);
        PINNA_VERIFY_BELOW(points.back().errorDb, points.front().errorDb - 8.0);
        for (const AnlmsOutcome::Point& point : points) PINNA_VERIFY_BELOW(point.errorDb, -25.0);
        PINNA_COMPARE_NEAR(meansDb(1)[0], meansDb(1)[1], 1.0);
    }

    void figure4MiddlingStepSizesAreBest() {
        const std::vector<double> db = meansDb(2);
        PINNA_VERIFY_BELOW(std::max(db[1], db[2]), std::min({db[0], db[3], db[4]}) - 3.0);
        PINNA_VERIFY_BELOW(db[3], db[4]);
    }

    void figure5FiveSecondsAreNeeded() {
        const std::vector<double> db = meansDb(3);
        PINNA_VERIFY_BELOW(db[1], db[0] - 20.0);
        PINNA_VERIFY_BELOW(db[2], db[1]);
        PINNA_COMPARE_NEAR(db[3], db[2], 1.0);
    }

    void figure6TheErrorFollowsTheNoise() {
        const std::vector<double> db = meansDb(4);
        PINNA_COMPARE_NEAR(db[0] - db[1], 10.0, 1.0);
        PINNA_COMPARE_NEAR(db[1] - db[2], 10.0, 1.0);
    }

    void figure7ACoarseGridCostsMuchAndAFineOneWinsSomeBack() {
        const std::vector<double> db = meansDb(5);
        for (const int matched : {0, 3}) {
            PINNA_VERIFY_BELOW(db[matched], db[matched + 1] - 20.0);
            PINNA_VERIFY_BELOW(db[matched + 2], db[matched + 1]);
            PINNA_VERIFY_BELOW(db[matched], db[matched + 2]);
        }
    }

    void aSetWithoutThoseDirectionsIsInterpolatedAtItsOwnLevel() {
        const HrtfSet set = impulseSet(evenDirections(200));
        const AnlmsOutcome outcome = runTrials(set, std::array{AnlmsTrial{}}).front();
        QVERIFY(outcome.isInterpolated);
        PINNA_COMPARE_NEAR(outcome.points[9].snrAtEarDb, 30.0, 1.0);
        PINNA_VERIFY_BELOW(outcome.meanErrorDb(), -30.0);
    }
};

PINNA_TEST(ExperimentsTest);

}  // namespace pinna::test

#include "experiments_test.moc"
