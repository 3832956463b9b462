#include <random>

#include "firmware/link/settings.h"
#include "tests/devices/board_rig.h"

namespace pinna::test {

/// What the board keeps, whatever happens to its power and its cable.
class BoardStorageTest : public QObject {
    Q_OBJECT

    /// Drops, doubles or damages one octet in 600, in both directions.
    class NoisyPort : public SimulatedPort {
    public:
        using SimulatedPort::SimulatedPort;

        void write(std::string_view octets) override { SimulatedPort::write(spoilt(octets)); }
        std::string read(double timeoutS) override { return spoilt(SimulatedPort::read(timeoutS)); }

    private:
        std::string spoilt(std::string_view octets) {
            std::string result;
            for (const char octet : octets) {
                const unsigned luck = random_() % 1800;
                const char damage = static_cast<char>(luck == 2 ? 1 + random_() % 255 : 0);
                result.append(luck < 2 ? 2 * luck : 1, static_cast<char>(octet ^ damage));
            }
            return result;
        }

        std::mt19937 random_{5};
    };

    /// Claims any rate, and gets none right above the slow one.
    class SlowPort : public SimulatedPort {
    public:
        using SimulatedPort::SimulatedPort;

        bool setBaud(int baud) override { return SimulatedPort::setBaud(std::min(baud, 921'600)); }
    };

    template <typename Port>
    static std::unique_ptr<SimulatedPort> make(BoardSetup setup) {
        return std::make_unique<Port>(std::move(setup));
    }

    static Database smallDatabase(unsigned seed) {
        return uniformDatabase(codecNoise(24, 0.2F, seed));
    }

    static bool holds(BoardRig& rig, const Database& database) {
        return !mentions(errorOf([&] { rig->verify(database); }), "differs");
    }

    /// Runs `change` on copies of `flash`, with the power failing at each of its steps in turn, and
    /// then not at all. `isNew` looks at what a restarted board has.
    static void cutAtEveryStep(const FlashContent& flash,
                               const std::function<void(BoardRig&)>& change,
                               const std::function<bool(BoardRig&)>& isNew) {
        bool finished = false;
        long step = 0;
        for (; !finished; ++step) {
            const auto copy = flash.clone();
            BoardRig rig(
                {.flash = copy, .seed = static_cast<unsigned>(step), .powerCutAtFlashStep = step});
            try {
                change(rig);
                finished = true;
            } catch (const BoardLost&) {
                QVERIFY(!rig.board().hasPower());
            }
            BoardRig restarted({.flash = copy});
            QVERIFY(isNew(restarted) || !finished);
            change(restarted);
            QVERIFY(isNew(restarted));
            PINNA_VERIFY_NO_OBJECTIONS(restarted);
        }
        QVERIFY(step > 4);
    }

    static std::shared_ptr<FlashContent> flashWith(std::initializer_list<unsigned> seeds) {
        const BoardSetup setup;
        BoardRig rig(setup);
        for (const unsigned seed : seeds) {
            rig->push(smallDatabase(seed));
            rig.set({"predict_ms=" + std::to_string(seed)});
            rig->save();
        }
        return setup.flash;
    }

private slots:
    void aPushSurvivesAnyPowerCut() {
        cutAtEveryStep(
            *flashWith({1, 2}), [](BoardRig& rig) { rig->push(smallDatabase(3)); },
            [](BoardRig& rig) {
                const bool isNew = holds(rig, smallDatabase(3));
                if (!isNew) rig->verify(smallDatabase(2));
                return isNew;
            });
    }

    void aSaveSurvivesAnyPowerCut() {
        const auto flash = flashWith({1, 2});
        const BoardSettings before = BoardRig({.flash = flash})->settings();
        BoardSettings after = settingsFor(tenBandEq());
        after.merge(parseAssignment("predict_ms=33"));
        after.merge(BoardSettings(before));
        cutAtEveryStep(
            *flash,
            [&](BoardRig& rig) {
                rig->set(after);
                rig->save();
            },
            [&](BoardRig& rig) {
                const BoardSettings held = rig->settings();
                if (held != before && held != after) throw Error("the settings are mixed");
                return held == after;
            });
    }

    void aBootImageIsSignedLastAndSparesTheDatabase() {
        // One section of 302 words, at the entry point.
        const std::string bytes =
            std::string("\x09\xAA\0\x02\0\0\0\0\x01\x2E\0\x01\0\0", 14).append(604, 'U') +
            std::string(2, '\0');
        const auto flash = flashWith({1});
        cutAtEveryStep(
            *flash, [&](BoardRig& rig) { rig->flash(BootImage(bytes)); },
            [&](BoardRig& rig) {
                rig->verify(smallDatabase(1));
                const bool isSigned = rig->status().hasBootImage();
                if (isSigned) rig->verify(BootImage(bytes));
                return isSigned;
            });
        BoardRig({.flash = flash})->flash(BootImage(bytes));
        QVERIFY(flash->read(0, bytes.size()) == bytes);
    }

    /// As after starting from an SD card with SW3-4 off, to get past a bad image.
    void flashThatIsSwitchedOnLateIsFound() {
        BoardRig rig({.flash = flashWith({1}), .flashIsSwitchedOnAtS = 2.0});
        QVERIFY(rig->status().has(FAULT_FLASH));
        PINNA_VERIFY_REFUSED(rig->save(), "flash is missing");
        rig.wait(2.5 - rig.board().timeS());
        QCOMPARE(rig->status()[STATUS_FAULTS], 0U);
        QCOMPARE(rig->settings().at(SETTING_PREDICT_MS), 1);
        rig->flash(BootImage::forPractice());
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void aCancelledPushChangesNothing() {
        BoardRig rig({.flash = flashWith({1})});
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, rig->push(smallDatabase(2), Progress([](double at) { return at < 0.5; })));
        rig->verify(smallDatabase(1));
        PINNA_VERIFY_REFUSED(rig->verify(smallDatabase(2)), "differs");
    }

    void verifyingReadsTheFlashItself() {
        const auto flash = flashWith({1});
        flash->write(layout_content_address(AREA_DATABASE, 0) + 300, "rot");
        PINNA_VERIFY_REFUSED(BoardRig({.flash = flash})->verify(smallDatabase(1)), "differs");
    }

    void whatCannotServeIsRefusedBeforeAnythingIsErased() {
        BoardRig rig;
        const RingGrid grid = RingGrid::even(45.0);
        const std::vector pairs(grid.directions().size(), FilterPair{{Samples(8), Samples(8)}});
        PINNA_VERIFY_REFUSED(rig->push({grid, pairs, 44'100.0, {}}), "cannot use");
        PINNA_VERIFY_REFUSED(rig->set({{0, 7}}), "out of range");
        PINNA_VERIFY_REFUSED(rig->link().ask(MESSAGE_COMMIT), "not expecting");
        PINNA_VERIFY_REFUSED(rig->link().ask(MESSAGE_WRITE), "malformed");
        PINNA_VERIFY_REFUSED(rig->link().ask(static_cast<message_t>(15)), "does not know");
        QCOMPARE(rig.board().flashSteps(), 0);
    }

    void aNoisyCableLosesNothing() {
        const BoardSetup setup;
        BoardRig rig(setup, make<NoisyPort>);
        const Database database = uniformDatabase(codecNoise(72, 0.1F));
        rig->push(database);
        rig.set({"source1.azimuth=-12.34"});
        rig->save();
        QVERIFY(rig->link().repeats() > 5);
        QVERIFY(rig->status()[STATUS_LINK_ERRORS] > 5);
        PINNA_VERIFY_NO_OBJECTIONS(rig);

        BoardRig restarted({.flash = setup.flash});
        restarted->verify(database);
        QVERIFY(restarted->settings() == rig->settings());
    }

    void theFastRateIsUsedWhereItWorks() {
        BoardRig fast;
        QCOMPARE(fast->link().baud(), PROTOCOL_FAST_BAUD);
        fast.wait(2.0);  // Long enough for the board to fall back.
        QVERIFY(mentions(fast->log(), "fell back"));

        BoardRig slow({}, make<SlowPort>);
        QCOMPARE(slow->link().baud(), PROTOCOL_SLOW_BAUD);
        slow->push(smallDatabase(1));
        slow->verify(smallDatabase(1));
    }

    /// The octets of the first release, written out: later ones must go on reading them.
    void storedContentKeepsItsLayout() {
        const auto flash = flashWith({7});
        QVERIFY(flash->read(0x080000, 12) == std::string("SEAL\0\0\0\x01\0\0\x02\x48", 12));
        QVERIFY(flash->read(0x080100, 12) == std::string("\0\0\0\x01\0\0\0\0\0\0\0\x07", 12));
        QVERIFY(flash->read(0x100000, 8) == std::string("SEAL\0\0\0\x01", 8));
        QVERIFY(flash->read(0x100100, 8) == "PINNA-DB");
    }
};

PINNA_TEST(BoardStorageTest);

}  // namespace pinna::test

#include "board_storage_test.moc"
