#include <bit>
#include <set>

#include "core/listening/abx.h"
#include "core/listening/booth.h"
#include "core/listening/chance.h"
#include "core/listening/pointing_score.h"
#include "tests/support/allocations.h"
#include "tests/support/model_listener.h"
#include "tests/support/test.h"

namespace pinna::test {

class ListeningTest : public QObject {
    Q_OBJECT

    Stereo hear(Booth& booth, double seconds, const Rotation& head = {}, bool on = true) {
        Stereo sound;
        while (sound.left.size() < seconds * sound.sampleRate) {
            Samples out(2UL * 240);
            allocations_ += countAllocations([&] { booth.addTo(out, head, on); }).value_or(0);
            sound.append(out);
        }
        return sound;
    }

    static PointingTrial trialOf(int set, int place, double sourceDeg, double answerDeg) {
        return {set, place, directionDeg(sourceDeg, 0.0), directionDeg(answerDeg, 0.0)};
    }

    int allocations_ = 0;

private slots:
    void chanceIsWhatCountingEveryOutcomeGives() {
        for (int tosses = 0; tosses <= 16; ++tosses) {
            for (int heads = 0; heads <= tosses + 1; ++heads) {
                int count = 0;
                for (unsigned outcome = 0; outcome < 1U << tosses; ++outcome)
                    count += std::popcount(outcome) >= heads ? 1 : 0;
                PINNA_COMPARE_NEAR(chanceOfAtLeast(heads, tosses), std::ldexp(count, -tosses),
                                   1e-13);
            }
        }
        PINNA_COMPARE_NEAR(chanceOfAtLeast(1001, 2001), 0.5, 1e-9);
    }

    void abxIsBalancedAndItsPValueHoldsForAGuesserWhoKnowsThat() {
        constexpr int kRuns = 10'000;
        int significant = 0;
        int firstIsZero = 0;
        for (int seed = 0; seed < kRuns; ++seed) {
            AbxRun run({"one", "two"}, 16, seed);
            firstIsZero += 1 - run.conditionOf(AbxLetter::X);
            int ones = 0;
            while (!run.isOver()) {
                QVERIFY(run.conditionOf(AbxLetter::A) != run.conditionOf(AbxLetter::B));
                ones += run.conditionOf(AbxLetter::X);
                run.answer(run.answered() < 8 ? AbxLetter::A : AbxLetter::B);
            }
            QCOMPARE(ones, 8);
            if (run.pValue() < kSignificance) ++significant;
        }
        // 12 or more of 16. Against a balanced list of answers, this guesser would reach 0.066.
        PINNA_COMPARE_NEAR(1.0 * significant / kRuns, 2517.0 / 65'536.0, 0.007);
        PINNA_COMPARE_NEAR(1.0 * firstIsZero / kRuns, 0.5, 0.02);
    }

    void pointingGivesEverySetTheSameSourcesInRounds() {
        std::set<std::vector<int>> orders;
        for (unsigned seed = 0; seed < 10; ++seed) {
            PointingRun run({"a", "b", "c"}, {.directions = 8}, seed);
            std::vector<int> order;
            while (!run.isOver()) {
                order.push_back(run.beginTrial({}).set);
                run.answer({}, 1.0);
            }
            QCOMPARE(order.size(), 24U);
            for (auto round = order.begin(); round != order.end(); round += 3)
                QCOMPARE(std::set(round, round + 3).size(), 3U);
            orders.insert(order);
            std::array<std::map<int, double>, 3> azimuthsBySector;
            for (const PointingTrial& trial : run.answered()) {
                const double azimuthDeg = degrees(azimuthOf(trial.source));
                azimuthsBySector[trial.set][std::floor(azimuthDeg / 45.0)] = azimuthDeg;
                PINNA_VERIFY_BELOW(std::abs(degrees(elevationOf(trial.source))), 30.0);
            }
            QCOMPARE(azimuthsBySector[0].size(), 8U);
            QVERIFY(azimuthsBySector[0] == azimuthsBySector[1]);
            QVERIFY(azimuthsBySector[0] == azimuthsBySector[2]);
        }
        QCOMPARE(orders.size(), 10U);
        PINNA_VERIFY_REFUSED(PointingRun({}, {}, 1), "at least one");
    }

    void facingTheSourceIsNoErrorFromAnyStart() {
        PointingRun run({"a"}, {}, 3);
        const Vec3 source = run.beginTrial(Rotation::fromDegrees(70.0, 20.0, -10.0)).sourceInWorld;
        run.answer(Rotation::fromAngles({azimuthOf(source), -elevationOf(source), 0.3}), 1.0);
        PINNA_VERIFY_BELOW(run.answered()[0].errorRad(), 1e-6);
        PINNA_COMPARE_NEAR(wrapped(azimuthOf(source) - azimuthOf(run.answered()[0].source)),
                           radians(70.0), 1e-9);
    }

    void scoresAreThoseWorkedOutByHand() {
        std::vector trials{
            trialOf(0, 0, 30, 150),  trialOf(0, 1, 175, -165), trialOf(0, 2, 85, 95),
            trialOf(0, 3, -40, -70), trialOf(1, 0, 30, 35),    trialOf(1, 1, 175, 170),
            trialOf(1, 2, 85, 80),   trialOf(1, 3, -40, -40),  trialOf(1, 4, 0, 0)};
        trials.back().answer = directionDeg(0.0, 10.0);
        const PointingScore score = scoreOf(trials);
        const SetScore& best = score.ranking.at(0);
        const SetScore& worst = score.ranking.at(1);
        QCOMPARE(best.set, 1);
        PINNA_COMPARE_NEAR(degrees(best.meanErrorRad), 25.0 / 5, 1e-5);
        PINNA_COMPARE_NEAR(degrees(best.azimuthErrorRad), 15.0 / 5, 1e-5);
        PINNA_COMPARE_NEAR(degrees(best.elevationErrorRad), 10.0 / 5, 1e-5);
        PINNA_COMPARE_NEAR(degrees(worst.azimuthErrorRad), 180.0 / 4, 1e-5);
        QCOMPARE(worst.confusions, 1);
        QCOMPARE(worst.confusable, 3);
        PINNA_COMPARE_NEAR(score.lead.value_or(Lead()).pValue, 2.0 / 16, 1e-12);

        trials.push_back(trialOf(2, 0, 30, -120));
        PINNA_COMPARE_NEAR(scoreOf(trials).lead.value_or(Lead()).pValue, 3 * 2.0 / 16, 1e-12);
        QVERIFY(scoreOf({}).ranking.empty());
    }

    void aModelListenerFindsWhatIsWrongWithEachSet() {
        const std::array skewsDeg{180.0, 0.0, 25.0};
        std::vector<Condition> conditions(3);
        for (int i = 0; i < 3; ++i) conditions[i].ears = filtersOf(skewedSet("", skewsDeg[i]));
        Booth booth(conditions, {});
        PointingRun run({"reversed", "true", "skewed"}, {.directions = 8, .highestDeg = 0.0}, 5);
        while (!run.isOver()) {
            const auto [set, source] = run.beginTrial({});
            booth.setStimulus({Sound::Pink, source});
            booth.play(set);
            const Stereo ahead = hear(booth, 0.25).between(0.15, 0.25);
            const Stereo glancing =
                hear(booth, 0.2, Rotation::fromAngles({kGlanceRad})).between(0.1, 0.2);
            run.answer(Rotation::fromAngles({modelAzimuthRad(ahead, glancing)}), 1.0);
        }
        const PointingScore score = scoreOf(run.answered());
        for (const SetScore& set : score.ranking)
            PINNA_COMPARE_NEAR(degrees(set.meanErrorRad), skewsDeg[set.set], 2.0);
        QCOMPARE(score.ranking[0].confusions, 0);
        QCOMPARE(score.ranking[2].confusions, score.ranking[2].confusable);
        PINNA_COMPARE_NEAR(score.lead.value_or(Lead()).pValue, 3 * 2.0 / 256, 1e-12);
        QCOMPARE(allocations_, 0);
    }

    void whatIsHeardIsMatchedInLoudness() {
        const std::array<Condition, 2> rivals{Condition{plainEars()}, Condition{kemar(), 1}};
        double largestGainDb = 0.0;
        for (const Condition& rival : rivals) {
            for (const Sound sound : {Sound::Pink, Sound::Marimba, Sound::Bird}) {
                const Stimulus stimulus{sound, directionDeg(130.0, 20.0)};
                std::vector conditions{Condition{kemar()}, rival};
                matchLoudness(conditions, stimulus);
                std::array<double, 2> heardDb{};
                for (const int side : {0, 1}) {
                    Booth booth(conditions, stimulus);
                    booth.play(side);
                    heardDb[side] =
                        loudnessDb(hear(booth, 12.6).between(3.0, 12.6));  // A whole loop.
                    QVERIFY(conditions[side].gainDb <= 0.0);
                    largestGainDb = std::max(largestGainDb, -conditions[side].gainDb);
                }
                qInfo("%.2f dB apart, %.3f dB after matching",
                      conditions[1].gainDb - conditions[0].gainDb, heardDb[0] - heardDb[1]);
                PINNA_COMPARE_NEAR(heardDb[0], heardDb[1], 0.1);
            }
        }
        QVERIFY(largestGainDb > 1.0);
    }

    void aSwitchSoundsTheSameWhateverCameBefore() {
        const std::vector conditions{Condition{kemar()}, Condition{kemar(), 2}};
        std::array<Stereo, 2> after;
        for (const int before : {0, 1}) {
            Booth booth(conditions, {Sound::Pink, directionDeg(40.0, 0.0)});
            booth.play(before);
            hear(booth, 0.3);
            booth.play(1);
            after[before] = hear(booth, 0.3).between(Booth::kFadeS + 1e-3, 0.3);
            PINNA_VERIFY_BELOW(levelDb(after[before].between(0.0, 0.07).left), -150.0);
        }
        QVERIFY(levelDb(after[0].left) > -50.0);
        QCOMPARE(largestDifference(after[0].left, after[1].left), 0.0);
    }

    void nothingClicks() {
        Booth booth({Condition{kemar()}, Condition{plainEars()}},
                    {Sound::Tone, directionDeg(70.0, 0.0)});
        Samples all;
        double steadyKink = 0.0;
        const auto add = [&](const Stereo& part) {
            all.insert(all.end(), part.left.begin(), part.left.end());
        };
        for (const int condition : {0, 1, 1, 0}) {
            booth.play(condition);
            const Stereo part = hear(booth, 0.305);
            steadyKink = std::max(steadyKink, largestKink(part.between(0.2, 0.3).left));
            add(part);
        }
        for (const int condition : {1, 0, 1}) {  // Faster than the switch.
            booth.play(condition);
            add(hear(booth, 0.055));
        }
        add(hear(booth, 0.2, {}, false));
        QCOMPARE(all.back(), 0.0F);
        PINNA_VERIFY_BELOW(largestKink(all), 1.05 * steadyKink);
    }

    void aBriefSoundEndsByItself() {
        Booth booth({Condition{plainEars()}}, {Sound::Pink}, 0.5);
        booth.play(0);
        const Stereo sound = hear(booth, 1.0);
        QVERIFY(levelDb(sound.between(0.55, 0.6).left) > -50.0);
        PINNA_VERIFY_BELOW(levelDb(sound.between(0.63, 1.0).left), -150.0);
    }

    void namesStayTextInTheCsvOfAnUnfinishedTest() {
        PointingRun pointing({"=1+1, \"x\""}, {}, 1);
        pointing.beginTrial({});
        pointing.answer({}, 2.5);
        const std::string text = pointing.csv("@head");
        QCOMPARE(std::ranges::count(text, '\n'), 2);
        QVERIFY(mentions(text, "\n1,12,\"'=1+1, \"\"x\"\"\","));
        QVERIFY(mentions(text, ",2.50,noise bursts,,'@head,"));

        AbxRun abx({"-a", "-a"}, 16, 1);
        for (int i = 0; i < 3; ++i) {
            const bool isA = abx.conditionOf(AbxLetter::X) == abx.conditionOf(AbxLetter::A);
            abx.answer(isA == (i != 0) ? AbxLetter::A : AbxLetter::B);
        }
        QVERIFY(mentions(abx.csv({}, {}), "\n3,16,'-a,'-a,"));
        QVERIFY(mentions(abx.csv({}, {}), ",1,2,0.5,"));
    }
};

PINNA_TEST(ListeningTest);

}  // namespace pinna::test

#include "listening_test.moc"
