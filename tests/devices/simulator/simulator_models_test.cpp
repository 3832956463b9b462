#include <cmath>

#include "core/base/units.h"
#include "tests/devices/simulator/register_bench.h"
#include "tests/support/test.h"

namespace pinna::test {

class SimulatorModelsTest : public QObject {
    Q_OBJECT

    using Bench = RegisterBench;
    using Octets = Bench::Octets;
    using Frame = BoardSetup::Frame;
    using Mistake = std::function<void(Bench&)>;

    static constexpr int kFlash = Bench::kFlash, kSensor = Bench::kSensor;
    static constexpr double kClockHz = 100'007'936.0;

    /// A started bench, with the sensor's I2C interface off and its I2C master on.
    Bench& started(BoardSetup setup = {}) {
        bench_ = std::make_unique<Bench>(std::move(setup));
        bench_->start();
        bench_->spi(kSensor, {0x6A, 0x30});
        return *bench_;
    }

    bool objects(const std::string& words, const Mistake& mistake) {
        mistake(started());
        return mentions(std::exchange(bench_, nullptr)->board.objections, words);
    }

    bool objectsToWrites(const std::string& words,
                         std::initializer_list<std::pair<sim::Word, sim::Word>> writes) {
        return objects(words, [&](Bench& bench) { bench.write(writes); });
    }

    static double signed16(int high, int low) { return static_cast<std::int16_t>(high << 8 | low); }

    std::unique_ptr<Bench> bench_;

private slots:
    void cleanup() {
        const auto bench = std::exchange(bench_, nullptr);
        if (bench && !bench->board.objections.empty()) QFAIL(bench->board.objections[0].c_str());
    }

    void theRomLeavesASlowClockAndNothingRunning() {
        Bench bench;
        QCOMPARE(bench.board.time.clockHz(), 12'288'000.0);
        QVERIFY(bench.chip.system.mportIsIdle());
        bench.read(0x1B0A);
        bench.read(0x1B0A);
        QCOMPARE(bench.board.objections, Warnings{"the UART was used while its clock was stopped"});
        QCOMPARE(started().board.time.clockHz(), kClockHz);
    }

    void theSystemObjects() {
        QVERIFY(objectsToWrites("4 ms", {{0x1C1F, 0}, {0x1C20, 0x8BE8}, {0x1C1F, 1}}));
        QVERIFY(objectsToWrites("PLL was changed", {{0x1C20, 0}}));
        QVERIFY(objectsToWrites("pins were switched", {{0x1C00, 0x6000}}));
        QVERIFY(objectsToWrites("not selected", {{0x1C00, 0x6000}, {0x1B06, 3}}));
        QVERIFY(objectsToWrites("being reset", {{0x1C04, 0x20}, {0x1C05, 0xBB}, {0x1B06, 3}}));
        QVERIFY(objectsToWrites("reset while", {{0x1C02, 0x0860}, {0x1C05, 1}}));
        QVERIFY(objectsToWrites("unknown register 0x1B01", {{0x1B01, 0}}));
        QVERIFY(objectsToWrites("wrong key", {{0x1880, 0x5555}, {0x1880, 0xBBBB}}));
        QVERIFY(objectsToWrites("without its keys", {{0x1882, 1}}));
        QVERIFY(objectsToWrites("above 2 MHz", {{0x7016, 49}, {0x7012, 0xB400}}));
        QVERIFY(objectsToWrites("module clock", {{0x1A30, 3}, {0x1A24, 0x2E20}}));
    }

    void aTimerCountsDownAndInterrupts() {
        Bench& bench = started();
        bench.write({{0x1852, 50'003}, {0x1853, 0}, {0x1850, 0x8003}});
        bench.wait(20'001 / kClockHz);
        QCOMPARE(bench.read(0x1854), 40'003);
        bench.wait(0.00079);
        QCOMPARE(bench.takeInterrupts(), 0);
        bench.wait(0.00002);
        QCOMPARE(bench.takeInterrupts(), 1 << 4);
        QCOMPARE(bench.read(0x1C14), 2);
        bench.write({{0x1C14, 2}});
        bench.wait(0.001);
        QCOMPARE(bench.takeInterrupts(), 1 << 4);
    }

    void theWatchdogBitesAfterTheLastKick() {
        Bench& bench = started();
        bench.write({{0x1884, 0x6666}, {0x1884, 0xBBBB}, {0x1886, 1000}});
        bench.write({{0x188C, 0x5A5A}, {0x188C, 0xA5A5}, {0x188E, 10'000}});
        bench.write({{0x1888, 0x7777}, {0x1888, 0xCCCC}, {0x1888, 0xDDDD}, {0x188A, 1}});
        bench.wait(0.2);
        for (int kick = 0; kick < 2; ++kick) {
            bench.write({{0x1880, 0x5555}, {0x1880, 0xAAAA}, {0x1882, 1}});
            bench.wait(0.099);
        }
        QVERIFY(!bench.chip.watchdog.hasBitten());
        bench.wait(0.002);
        QVERIFY(bench.chip.watchdog.hasBitten());
    }

    void theSarReadsTheButton() {
        Bench& bench = started();
        bench.write({{0x7016, 99}, {0x7018, 0x3100}});
        for (const bool pressed : {false, true}) {
            bench.chip.sar.setButton(pressed);
            bench.write({{0x7012, 0xB400}});
            bench.wait(10e-6);
            QVERIFY(bench.read(0x7014) & 0x8000);
            bench.wait(23e-6);
            QCOMPARE(bench.read(0x7014), pressed ? 0x2A8 : 0x3FE);
        }
    }

    void theUartInterruptsAtItsTriggerAndAfterSilence() {
        constexpr double kOctetS = 10.0 / 115'750;
        Bench& bench = started();
        bench.startUart();
        bench.chip.uart.sendFromHost("abcdefghi");
        bench.wait(7.5 * kOctetS);
        QCOMPARE(bench.takeInterrupts(), 0);
        bench.wait(kOctetS);
        QCOMPARE(bench.takeInterrupts(), 1 << 6);
        QCOMPARE(bench.read(0x1B04) & 0xF, 2 << 1);
        for (const char octet : std::string("abcdefgh")) QCOMPARE(bench.read(0x1B00), octet);
        bench.wait(4 * kOctetS);
        QCOMPARE(bench.takeInterrupts(), 0);
        bench.wait(kOctetS);
        QCOMPARE(bench.takeInterrupts(), 1 << 6);
        QCOMPARE(bench.read(0x1B04) & 0xF, 6 << 1);
    }

    void theHostNeedsTheRateAndGpio15() {
        Bench& bench = started();
        bench.startUart();
        const auto heardAt = [&](int baud) {
            bench.chip.uart.setHostBaud(baud);
            bench.write({{0x1B00, 'o'}, {0x1B00, 'k'}});
            bench.wait(0.001);
            return bench.chip.uart.receiveAtHost();
        };
        QCOMPARE(heardAt(115'200), "ok");
        QVERIFY(heardAt(111'000) != "ok");
        bench.write({{0x1C0A, 0x8000}, {0x1C06, 0x8000}});
        QCOMPARE(heardAt(115'200), "");
    }

    void theUartObjectsToOverruns() {
        QVERIFY(objects("receive FIFO overran", [](Bench& bench) {
            bench.startUart();
            bench.chip.uart.sendFromHost(std::string(17, 'x'));
            bench.wait(0.002);
        }));
        QVERIFY(objects("transmit FIFO overran", [](Bench& bench) {
            bench.startUart();
            for (int octet = 0; octet < 18; ++octet) bench.write({{0x1B00, 'x'}});
        }));
    }

    void theFlashProgramsAndErasesInItsOwnTime() {
        Bench& bench = started();
        bench.setSpiDivider(4);
        QCOMPARE(bench.spi(kFlash, {0x9F}, 3), (Octets{0xEF, 0x40, 0x17}));
        bench.writeFlash({0x02, 0x01, 0x20, 0xFF, 0x12, 0x34});
        bench.wait(0.00069);
        QCOMPARE(bench.spi(kFlash, {0x05}, 1), Octets{3});
        bench.wait(0.00002);
        QCOMPARE(bench.spi(kFlash, {0x05}, 1), Octets{0});
        QCOMPARE(bench.spi(kFlash, {0x03, 0x01, 0x20, 0xFF}, 2), (Octets{0x12, 0xFF}));
        QCOMPARE(bench.spi(kFlash, {0x0B, 0x01, 0x20, 0x00, 0}, 1), Octets{0x34});

        bench.writeFlash({0x20, 0x01, 0x2F, 0x00});
        bench.wait(0.029);
        bench.spi(kFlash, {0x75});
        QCOMPARE(bench.spi(kFlash, {0x03, 0, 0, 0}, 1), Octets{0xFF});
        bench.spi(kFlash, {0x7A});
        QCOMPARE(bench.spi(kFlash, {0x05}, 1), Octets{3});
        bench.wait(0.001);
        QCOMPARE(bench.spi(kFlash, {0x03, 0x01, 0x20, 0xFF}, 1), Octets{0xFF});
        QCOMPARE(bench.flash.steps(), 2);
    }

    void aLongCharacterLeavesFromTheTop() {
        Bench& bench = started();
        bench.write({{0x3004, 0}, {0x3009, 0x9F00}, {0x3008, 0}, {0x3005, 31 << 3 | 2}});
        bench.wait(31e-6);
        QCOMPARE(bench.read(0x3006), 1);
        bench.wait(3e-6);
        QCOMPARE(bench.read(0x3006), 6);
        QCOMPARE(bench.read(0x3006), 0);
        QCOMPARE(bench.read(0x3009) & 0xFF, 0xEF);
        QCOMPARE(bench.read(0x3008), 0x4017);
    }

    void theBusAndTheFlashObject() {
        QVERIFY(objectsToWrites("before the character", {{0x3005, 0x3A}, {0x3009, 0}}));
        QVERIFY(objects("unfinished", [](Bench& bench) {
            bench.write({{0x3004, 1}, {0x3009, 0x0500}, {0x3005, 0x3A}});
            bench.wait(0.001);
            bench.write({{0x3005, 0x203A}});
        }));
        QVERIFY(objects("write enable", [](Bench& bench) { bench.spi(kFlash, {0x20, 0, 0, 0}); }));
        for (const int command : {0x03, 0x06}) {
            QVERIFY(objects("while it was busy", [&](Bench& bench) {
                bench.writeFlash({0x20, 0, 0, 0});
                bench.spi(kFlash, {command});
            }));
        }
        QVERIFY(objects("without erasing", [](Bench& bench) {
            bench.writeFlash({0x02, 0, 0, 0, 0x0F});
            bench.wait(0.001);
            bench.writeFlash({0x02, 0, 0, 0, 0x1F});
        }));
    }

    void aPowerCutLeavesASectorPartlyErased() {
        const BoardSetup setup{.powerCutAtFlashStep = 0};
        const std::string zeros(4097, '\0');
        setup.flash->write(0, zeros);
        Bench& bench = started(setup);
        bench.writeFlash({0x20, 0, 0, 0});
        bench.wait(0.03);
        QVERIFY(!bench.board.hasPower);
        QVERIFY(setup.flash->read(0, 4097) != zeros);
        QVERIFY(setup.flash->read(0, 4096) != std::string(4096, '\xFF'));
        QCOMPARE(setup.flash->read(4096, 1).front(), '\0');
    }

    void aFlashFileChangesAtOnceOrIsLeftAlone() {
        const Scratch scratch;
        for (const Path& file : {scratch / "new.bin", scratch.write("empty.bin", "")}) {
            FlashContent content(file);
            content.write(5, "ab");
            content.clone()->write(5, "no");
            QCOMPARE(FlashContent(file).read(4, 3), "\377ab");
        }
        const Path other = scratch.write("other.bin", "text");
        PINNA_VERIFY_REFUSED(FlashContent(other), "other.bin: has 4 bytes");
        QCOMPARE(contentOf(other), "text");
    }

    void theSensorLagsByItsFilters() {
        Bench& bench = started({.motion = [](double timeS) {
            const double sinceS = timeS - 0.3;
            return ImuSample{timeS, {0, radians(10'000 * sinceS), 0}, {0, 0, 1000 * sinceS}};
        }});
        bench.spi(kSensor, {0x19, 1, 2, 0x18, 0x10, 2});
        bench.spi(kSensor, {0x38, 1});
        bench.setSpiDivider(9);
        bench.wait(0.1);
        const auto nextSample = [&] {
            Octets burst{0};
            while (burst[0] == 0) burst = bench.spi(kSensor, {0x80 | 0x3A}, 15);
            return burst;
        };
        nextSample();
        const Octets burst = nextSample();
        const double sinceS = bench.board.nowS() - 0.3;
        const double gyroDegS = signed16(burst[11], burst[12]) / 16.4;
        const double accelMS2 = signed16(burst[5], burst[6]) / 4096 * kGravityMS2;
        PINNA_COMPARE_NEAR(sinceS - gyroDegS / 10'000, 0.0039, 0.0001);
        PINNA_COMPARE_NEAR(sinceS - accelMS2 / 1000, 0.0078, 0.0002);
        for (int sample = 0; sample < 50; ++sample) nextSample();
        PINNA_COMPARE_NEAR(50 / (bench.board.nowS() - 0.3 - sinceS), 500.0, 5.0);
    }

    void theMagnetometerHasItsOwnAxesAndWaitsForSt2() {
        Vec3 fieldUT{100.0, -200.0, 300.0};
        Bench& bench =
            started({.motion = [&](double timeS) { return ImuSample{timeS, {}, {}, fieldUT}; }});
        bench.magnetometer(0x0C, 0x0A, 0x0F);
        Vec3 stepUT;
        for (int axis = 0; axis < 3; ++axis)
            stepUT[axis] = 0.15 * (bench.magnetometer(0x8C, 0x10 + axis)[1] + 128) / 256;
        bench.magnetometer(0x0C, 0x0A, 0);
        bench.magnetometer(0x0C, 0x0A, 0x16);
        const auto readUT = [&](int count, int axis) {
            bench.spi(kSensor, {0x25, 0x8C, 0x02, 0x80 | count});
            bench.wait(0.03);
            const Octets data = bench.spi(kSensor, {0x80 | 0x4A}, 6);
            return signed16(data[2 * axis + 1], data[std::size_t{2} * axis]) * stepUT[axis];
        };
        PINNA_COMPARE_NEAR(readUT(8, 0), -200.0, 3.0);
        PINNA_COMPARE_NEAR(readUT(8, 2), -300.0, 3.0);
        PINNA_COMPARE_NEAR(readUT(7, 1), 100.0, 3.0);
        fieldUT.x = 0.0;
        PINNA_COMPARE_NEAR(readUT(7, 1), 100.0, 3.0);
        PINNA_COMPARE_NEAR(readUT(8, 1), 0.0, 3.0);
    }

    void missingPartsDoNotAnswer() {
        QCOMPARE(started().spi(kSensor, {0xF5}, 1), Octets{0x71});
        QCOMPARE(bench_->magnetometer(0x8C, 0), (Octets{0x40, 0x48}));
        QCOMPARE(started({.hasMagnetometer = false}).spi(kSensor, {0xF5}, 1), Octets{0x70});
        QVERIFY(bench_->magnetometer(0x8C, 0)[0] & 0x10);
        QCOMPARE(started({.hasSensor = false}).spi(kSensor, {0xF5}, 1), Octets{0xFF});
        QVERIFY(!started({.hasCodec = false}).writeCodec(0, 0));
        QVERIFY(started().writeCodec(0, 0));
    }

    void theSensorObjects() {
        QVERIFY(objects("written above 1 MHz", [](Bench& bench) {
            bench.setSpiDivider(99);
            bench.spi(kSensor, {0x19, 1});
        }));
        QVERIFY(objects("read above 1 MHz", [](Bench& bench) {
            bench.setSpiDivider(9);
            bench.spi(kSensor, {0xF5}, 1);
        }));
        QVERIFY(objects("within 100 ms", [](Bench& bench) {
            bench.spi(kSensor, {0x6B, 0x80});
            bench.spi(kSensor, {0xF5}, 1);
        }));
        QVERIFY(objects("I2C interface was on", [](Bench& bench) {
            bench.spi(kSensor, {0x6B, 0x80});
            bench.spi(kFlash, {0x9F}, 3);
        }));
        QVERIFY(objects("mode 0", [](Bench& bench) {
            bench.magnetometer(0x0C, 0x0A, 0x0F);
            bench.magnetometer(0x0C, 0x0A, 0x16);
        }));
    }

    void soundPassesBitForBit() {
        constexpr std::size_t kDelayFrames = 17 + 3 + 3 + 21;
        for (const auto& [resistors, gain] : {std::pair{1, 1.0F}, {2, 0.5F}, {3, 0.25F}}) {
            std::vector<Frame> in, out;
            Bench& bench = started({.lineIn =
                                        [&] {
                                            const float ramp = in.size() % 1000 / 1024.0F;
                                            return in.emplace_back(Frame{ramp, -ramp / 2});
                                        },
                                    .headphones = [&](const Frame& each) { out.push_back(each); }});
            bench.startEcho();
            bench.wait(0.01);
            QCOMPARE(out, std::vector<Frame>(out.size()));
            bench.startCodec(resistors);
            bench.wait(0.02);
            for (std::size_t frame = out.size() - 500; frame < out.size(); ++frame) {
                const Frame& sent = in[frame - kDelayFrames];
                QCOMPARE(out[frame], (Frame{sent[0] * gain, sent[1] * gain}));
            }
            PINNA_COMPARE_NEAR(out.size(), 48'000 * bench.board.nowS(), 0.5);
        }
    }

    void dmaInterruptsForEachHalf() {
        Bench& bench = started({.lineIn = [] { return Frame{2.0F, -0.5F}; }});
        bench.startCodec(1);
        bench.wait(0.001);
        bench.startEcho();
        for (const int half : {0, 2, 0}) {
            bench.wait(7.0 / 48'000);
            QCOMPARE(bench.takeInterrupts(), 0);
            bench.wait(1.0 / 48'000);
            QCOMPARE(bench.takeInterrupts(), 1 << 8);
            QCOMPARE(bench.read(0x0D05) & 2, half);
            bench.write({{0x1C30, 0x00F0}});
        }
        QCOMPARE(bench.echo[0][0], 0x7FFF);
        QCOMPARE(bench.echo[0][1], 0);
        QCOMPARE(bench.echo[1][0], 0xC000);
    }

    void theAudioPathObjects() {
        QVERIFY(objects("MPORT", [](Bench& bench) {
            bench.write({{0x0001, 0x008E}});
            bench.chip.system.applyIdle();
            bench.startEcho();
            bench.startCodec(1);
        }));
        QVERIFY(objects("24000 Hz", [](Bench& bench) {
            bench.startCodec(1);
            bench.writeCodec(11, 0x84);
        }));
        QVERIFY(objects("unknown codec register", [](Bench& bench) { bench.writeCodec(126, 0); }));
    }
};

PINNA_TEST(SimulatorModelsTest);

}  // namespace pinna::test

#include "simulator_models_test.moc"
