#include "devices/board/board_measurement.h"

#include "tests/devices/board_rig.h"

namespace pinna::test {

class BoardMeasurementTest : public QObject {
    Q_OBJECT

    static constexpr ImpulseSettings kBrief{.runS = 0.2, .runs = 2, .responseS = 0.02};

    /// The journals that have a failing entry.
    static std::string failing(const BoardVerdict& verdict) {
        std::string letters;
        for (const JournalEntry& entry : verdict.entries) {
            if (!entry.passed() && !letters.ends_with(entry.journal)) letters += entry.journal;
        }
        return letters;
    }

    /// The verdict on what the healthy board played, after that was changed.
    BoardVerdict judgedAfter(const std::function<void(StereoSamples&)>& change,
                             const Database& database = packedKemar()) const {
        std::vector<BoardHearing> hearings;
        for (const auto& compared : healthy_.comparisons)
            change(hearings.emplace_back(compared.hearing).heard.taps);
        return judgeBoard(database, hearings);
    }

    BoardVerdict healthy_;

private slots:
    void aBoardPassesWhateverItsSettingsAndKeepsThem() {
        CabledSimulation simulation(BoardSetup{.flash = flashWithKemar()});
        BoardClient& board = simulation.board();
        board.set(settingsFor(tenBandEq()));
        for (const char* setting : {"source1.gain_db=-9", "source3.generator=tone", "doppler=1",
                                    "predict_ms=12", "source2.azimuth=77"})
            board.set(parseAssignment(setting));
        const BoardSettings before = board.settings();
        Warnings warnings;
        healthy_ = measureBoard(board, simulation.loop(), packedKemar(), kBrief, warnings);
        for (const JournalEntry& entry : healthy_.entries)
            qInfo("%s: %.3f %s", entry.quantity.c_str(), entry.value, entry.unit.c_str());
        QVERIFY(healthy_.passed() && healthy_.simulated && warnings.empty());
        QCOMPARE(board.settings(), before);
        PINNA_COMPARE_NEAR(valueAt(healthy_.codecDb[kLeftEar], 1e3), 0.0, 0.05);
        const ImpulseResponses& fromLeft = healthy_.comparisons[1].hearing.heard;
        PINNA_COMPARE_NEAR(1e6 * healthy_.comparisons[1].heardItdS,
                           itdUs({fromLeft.taps[kLeftEar], fromLeft.taps[kRightEar]}), 5.0);
        PINNA_COMPARE_NEAR(1e6 * healthy_.comparisons[1].heardItdS, 700.0, 50.0);

        const Progress cancelling([](double fraction) { return fraction < 0.05; });
        QVERIFY_THROWS_EXCEPTION(Cancelled, measureBoard(board, simulation.loop(), packedKemar(),
                                                         kBrief, warnings, cancelling));
        PINNA_VERIFY_REFUSED(measureBoard(board, simulation.loop(), packedKemar(),
                                          {.runS = 0.2, .runs = 2, .levelDb = 0.0}, warnings),
                             "clipped");
        QCOMPARE(board.settings(), before);
    }

    void eachFaultFailsItsOwnJournal() {
        const BoardVerdict swapped = judgedAfter([](auto& taps) { taps[0].swap(taps[1]); });
        QVERIFY(mentions(failing(swapped), "LM") && mentions(swapped.faults, "swapped"));
        // The two faults of the paper's board: one ear a sample late, and one side of the codec
        // dull.
        QCOMPARE(
            failing(judgedAfter([](auto& taps) { taps[0] = convolved(taps[0], {0.0F, 1.0F}); })),
            "L");
        QCOMPARE(failing(judgedAfter([](auto& taps) {
                     taps[0] = convolved(taps[0], {0.1F, 0.8F, 0.1F});
                     taps[1] = convolved(taps[1], {0.0F, 1.0F});
                 })),
                 "J");
        QVERIFY(judgedAfter([](auto& taps) {
                    for (Samples& ear : taps) ear = convolved(ear, {0.0F, -0.3F});
                }).passed());

        Warnings warnings;
        const auto unchanged = [](auto&) {};
        const Database larger = pack(kemarSet(), {.headSize = 1.05}, warnings).database;
        QCOMPARE(failing(judgedAfter(unchanged, larger)), "L");
        const Database shorter = pack(kemarSet(), {.taps = 24}, warnings).database;
        QVERIFY(mentions(failing(judgedAfter(unchanged, shorter)), "M"));
    }

    void aBlankBoardIsRefused() {
        CabledSimulation blank(BoardSetup{});
        Warnings warnings;
        PINNA_VERIFY_REFUSED(
            measureBoard(blank.board(), blank.loop(), packedKemar(), kBrief, warnings),
            "no database");
    }
};

PINNA_TEST(BoardMeasurementTest);

}  // namespace pinna::test

#include "board_measurement_test.moc"
