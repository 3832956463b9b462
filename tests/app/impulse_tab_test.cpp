#include <complex>
#include <deque>

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QTabWidget>

#include "core/base/units.h"
#include "core/io/audio_file.h"
#include "tests/app/dialog_answers.h"
#include "tests/app/jack_loop.h"
#include "tests/app/peers.h"
#include "tests/app/window.h"
#include "tests/devices/board_rig.h"
#include "widgets/hrtf/eq_view.h"
#include "widgets/measure/impulse_views.h"
#include "widgets/plots/plot.h"

namespace pinna::test {

/// Impulse responses from the window and the command line, through a real JACK server.
class ImpulseTabTest : public QObject {
    Q_OBJECT

    /// A loaded machine drops buffers. Pinna must then refuse, and is asked again.
    static constexpr int kTries = 8;

    /// b0, b1, b2, a1, a2: a resonance near 3 kHz on the left, and a shelf on the right.
    static constexpr std::array<std::array<double, 5>, 2> kBiquads{
        {{1.1, -1.55, 0.62, -1.64, 0.81}, {0.5, -0.45, 0.0, -0.97, 0.0}}};

    static JackLoop::Process knownFilter() {
        return [states = PerEar<std::array<double, 2>>{}](const auto& in, const auto& out) mutable {
            for (const Ear ear : kEars) {
                const auto [b0, b1, b2, a1, a2] = kBiquads[ear];
                for (std::size_t n = 0; n < in[ear].size(); ++n) {
                    const double x = in[ear][n];
                    const double y = b0 * x + states[ear][0];
                    states[ear] = {b1 * x - a1 * y + states[ear][1], b2 * x - a2 * y};
                    out[ear][n] = static_cast<float>(y);
                }
            }
        };
    }

    /// A simulated board on JACK's clock, standing in for one on a serial line and a sound card.
    class WiredBoard {
    public:
        WiredBoard()
            : board_(
                  {.flash = flashWithKemar(),
                   .lineIn = [this] { return taken_++ < in_.size() ? in_[taken_ - 1] : Frame{}; },
                   .headphones = [this](const Frame& frame) { out_.push_back(frame); }}),
              loop_([this](const auto& in, const auto& out) { process(in, out); }) {}

        std::string port() const { return terminal_.device(); }

    private:
        using Frame = BoardSetup::Frame;
        static constexpr std::size_t kSlack = 512;  // The board may run on past what it is asked.

        void process(const JackLoop::Buffers& in, const JackLoop::Buffers& out) {
            const std::size_t first = in_.size() - kSlack;
            for (std::size_t n = 0; n < in[0].size(); ++n) in_.push_back({in[0][n], in[1][n]});
            board_.send(terminal_.read(0));
            while (out_.size() < in_.size() - kSlack) board_.runUntil(board_.timeS() + 0.001);
            terminal_.write(board_.receive());
            for (std::size_t n = 0; n < in[0].size(); ++n) {
                for (const Ear ear : kEars) out[ear][n] = out_[first + n][ear];
            }
        }

        PseudoTerminal terminal_;
        std::deque<Frame> in_ = std::deque<Frame>(kSlack);
        std::deque<Frame> out_;
        std::size_t taken_ = 0;
        SimulatedBoard board_;
        JackLoop loop_;
    };

    static double errorFromKnownDb(const Path& file) {
        const auto channels = AudioReader(file).readChannels();
        double largest = 0.0;
        for (std::size_t channel = 0; channel < channels.size(); ++channel) {
            const auto [b0, b1, b2, a1, a2] = kBiquads[channel % 2];
            for (const double hz : logFrequencies(20.0, 20'000.0, 200)) {
                const std::complex<double> z = std::polar(1.0, -2.0 * kPi * hz / 44'100.0);
                const double gain = std::abs((b0 + z * (b1 + z * b2)) / (1.0 + z * (a1 + z * a2)));
                largest = std::max(largest, std::abs(gainDbAt(channels[channel], hz, 44'100.0) -
                                                     dbFromGain(gain)));
            }
        }
        return largest;
    }

    static Outcome throughJack(std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {"--audio", "jack", "--device", "loop", "--seconds",
                                           "0.2", "--runs", "2"});
        Outcome outcome = cli(arguments);
        for (int i = 1; i < kTries && mentions(outcome.errors, "dropout"); ++i)
            outcome = cli(arguments);
        return outcome;
    }

    static void openTab(TestWindow& window, int subject) {
        window.showPage(Page::Measure);
        auto& tabs = window.find<QTabWidget>("Measurements");
        while (tabs.tabText(tabs.currentIndex()) != "Impulse responses")
            tabs.setCurrentIndex(tabs.currentIndex() + 1);
        window.find<QComboBox>("What to measure").setCurrentIndex(subject);
        window.find<QDoubleSpinBox>("Length of a run").setValue(0.2);
        window.find<QDoubleSpinBox>("Runs").setValue(2);
    }

private slots:
    void aKnownFilterComesBackThroughJack() {
        const JackServer server;
        QVERIFY(server.isRunning());
        const JackLoop loop(knownFilter());
        const Scratch scratch;
        const Path file = scratch / "measured.wav";
        for (const char* method : {"sweep", "mls"}) {
            const Outcome outcome = throughJack(
                {"impulse", "loudspeaker", "--side", "both", "--method", method, "-o", file});
            QVERIFY2(outcome.status == 0, outcome.errors.c_str());
            qInfo("%s: %.4f dB", method, errorFromKnownDb(file));
            PINNA_VERIFY_BELOW(errorFromKnownDb(file), 0.2);
        }

        const Outcome seated = throughJack({"impulse", "headphones", "--seatings", "2", "--pause",
                                            "0", "-o", file, "--eq", scratch / "eq.wav"});
        QVERIFY2(seated.status == 0, seated.errors.c_str());
        QCOMPARE(AudioReader(file).channels(), 4);
        PINNA_VERIFY_BELOW(errorFromKnownDb(file), 0.2);
        const Samples correction = Stereo::read(scratch / "eq.wav").left;
        QVERIFY(gainDbAt(correction, 3000.0, 48e3) < gainDbAt(correction, 500.0, 48e3) - 3.0);

        const Outcome swapped =
            throughJack({"impulse", "headphones", "--inputs", "2,1", "-o", file});
        QVERIFY2(swapped.status == 1 && mentions(swapped.errors, "swapped"),
                 swapped.errors.c_str());
        QCOMPARE(AudioReader(file).channels(), 4);
    }

    void headphonesGoFromTheWindowIntoTheEqualiser() {
        const JackServer server;
        QVERIFY(server.isRunning());
        const JackLoop loop(knownFilter());
        TestWindow window;
        openTab(window, 0);
        picture(window, "impulse-empty");
        window.find<QPushButton>("Measure a seating").click();
        QVERIFY(window.says("needs a sound card"));

        window.showPage(Page::Scene);
        const AudioOutput card{AudioApi::Jack, "loop"};
        window.lab().audio.setOutput(card);
        openTab(window, 0);
        auto& design = window.find<QPushButton>("Design the EQ");
        for (int i = 0; i < kTries && !design.isEnabled(); ++i)
            window.find<QPushButton>("Measure a seating").click();
        QVERIFY2(design.isEnabled(), qPrintable(window.lab().notices.texts().join('\n')));
        QCOMPARE(window.lab().audio.playback().output(), card);
        picture(window, "impulse-headphones");
        window.find<Plot>({}, &window.find<ImpulseView>()).exportTo(window.scratch / "gain.csv");
        QVERIFY(mentions(contentOf(window.scratch / "gain.csv"), "right (dB)"));

        std::shared_ptr<const EqFilters> filters;
        connect(window.findChild<EqView*>(), &EqView::designed, this,
                [&](const std::shared_ptr<const EqFilters>& designed) { filters = designed; });
        design.click();
        QVERIFY(filters && window.findChild<EqView*>()->isVisible());
        const Samples& correction = filters->taps[kLeftEar];
        QVERIFY(gainDbAt(correction, 3000.0, 48e3) < gainDbAt(correction, 500.0, 48e3) - 3.0);

        // Nothing leads from this loop's left output to its right input.
        openTab(window, 1);
        for (int i = 0; i < kTries && !window.says("right input is silent"); ++i)
            window.find<QPushButton>("Measure the loudspeaker").click();
        QVERIFY(window.says("right input is silent"));
        picture(window, "impulse-loudspeaker");

        const DialogAnswers answers(window.scratch / "seatings.wav", QMessageBox::Save);
        QVERIFY(window.close());
        QCOMPARE(answers.questions().size(), 1);
        PINNA_VERIFY_BELOW(errorFromKnownDb(window.scratch / "seatings.wav"), 0.2);
    }

    void aBoardIsTestedByItsSerialLineAndASoundCard() {
        const JackServer server("48000");
        QVERIFY(server.isRunning());
        const WiredBoard board;
        const Scratch scratch;
        packedKemar().write(scratch / "kemar.pdb");
        const Outcome crossed = throughJack({"impulse", "board", "--port", board.port(),
                                             scratch / "kemar.pdb", "--inputs", "2,1", "--json"});
        QVERIFY2(crossed.status == 1 && !crossed.out.empty(), crossed.errors.c_str());
        const Json verdict = crossed.json();
        QCOMPARE(verdict["faults"].size(), 1U);
        QVERIFY(mentions(verdict["faults"].dump(), "ears are swapped"));
        for (const Json& entry : verdict["tests"]) {
            // KEMAR's ears are alike, so the swap spoils all but what lies straight ahead.
            if (entry["journal"] != "J")
                QCOMPARE(entry["passed"] == true, mentions(entry["test"].dump(), "az 0"));
        }
    }

    void theSimulatedBoardPassesOnlyAgainstItsOwnDatabase() {
        TestWindow window;
        openTab(window, 2);
        auto& start = window.find<QPushButton>("Test against the set that is heard");
        start.click();
        QVERIFY(window.says("No board is connected"));

        const Path flash =
            window.scratch.write("flash.bin", flashWithKemar()->read(0, FlashContent::kBytes));
        const std::string port = "sim:" + flash.string();
        QVERIFY(window.lab().board.connectTo(port));
        start.click();
        picture(window, "impulse-board");
        QCOMPARE(window.find<QLabel>("Verdict").text(), "The simulated board passes");
        window.lab().board.disconnectBoard();

        uniformDatabase({1.0F, 0.0F, 0.0F, 0.0F, 0.0F, 0.0F, 0.0F, 0.0F})
            .write(window.scratch / "other.pdb");
        const Outcome other = cli({"impulse", "board", "--port", port, window.scratch / "other.pdb",
                                   "--seconds", "0.2", "--runs", "2", "--json"});
        QCOMPARE(other.status, 1);
        QVERIFY(other.json()["simulated"] == true && other.json()["passed"] == false);
        QVERIFY(mentions(other.json()["faults"].dump(), "another database"));
    }
};

PINNA_TEST(ImpulseTabTest);

}  // namespace pinna::test

#include "impulse_tab_test.moc"
