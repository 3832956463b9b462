#include "app/cli/command.h"
#include "core/acquisition/excitation.h"
#include "core/acquisition/simulated_subject.h"
#include "core/hrtf/open.h"
#include "core/io/audio_file.h"

namespace pinna::cli {
namespace {

struct SimulateTakeOptions {
    Path set = defaultHrtfFile();
    TakeFiles files;
    Excitation signal = Excitation::Noise;
    double seconds = 60.0;
    double trackerDelayMs = 1e3 * SubjectSettings().trackerDelayS;
    SubjectSettings subject;
};

void writeSimulatedTake(const Take& take, const TakeFiles& files) {
    AudioWriter played(files.excitation, 1, take.sampleRate);
    AudioWriter heard(files.recording, 2, take.sampleRate);
    played.write(take.excitation);
    std::vector<float> interleaved;
    for (std::size_t n = 0; n < take.excitation.size(); ++n)
        interleaved.insert(interleaved.end(), {take.ears[kLeftEar][n], take.ears[kRightEar][n]});
    heard.write(interleaved);
    writePoses(take.head, files.head);
    played.commit();
    heard.commit();
}

void runSimulateTake(const SimulateTakeOptions& options, Report& report) {
    constexpr double kLevelDb = -26.0;
    const HrtfSet set = openHrtfSet(options.set, report.warnings);
    SubjectSettings subject = options.subject;
    subject.trackerDelayS = options.trackerDelayMs / 1e3;
    const Take take = blaming(options.set, [&] {
        return simulateTake(
            set, makeExcitation(options.signal, set.sampleRate, options.seconds, kLevelDb), subject,
            report.progress);
    });
    writeSimulatedTake(take, options.files);
    report.add("set", set.name);
    report.add("sample_rate", take.sampleRate);
    report.add("seconds", take.durationS());
}

}  // namespace

void addSimulateTake(CLI::App& app, Report& report) {
    const auto [command, options] = addCommand(
        app, "simulate-take", "Write the files that acquire reads, of a simulated subject", report,
        runSimulateTake);
    const auto addNumber = [to = command](const char* flag, auto& value, double lowest,
                                          double highest, const char* purpose) {
        to->add_option(flag, value, purpose)
            ->check(numberBetween(lowest, highest))
            ->capture_default_str();
    };
    addPath(command, "set", options->set, "The subject's HRTF set; KEMAR by default");
    addPath(command, "--excitation", options->files.excitation, "WAV to write: what is played")
        ->required();
    addPath(command, "--recording", options->files.recording, "WAV to write: what the ears hear")
        ->required();
    addPath(command, "--head", options->files.head, "CSV to write: the head's poses")->required();
    addChoice(command, "--signal", options->signal, kExcitationNames, "What is played");
    SubjectSettings& subject = options->subject;
    addNumber("--seconds", options->seconds, 1.0, 600.0, "The length of the take");
    addNumber("--yaw", subject.yawDeg, 0.0, 180.0, "Degrees that the head turns to either side");
    addNumber("--pitch", subject.pitchDeg, 0.0, 90.0, "Degrees that it nods up and down");
    addNumber("--snr", subject.snrDb, -20.0, 200.0, "dB of the excitation over each ear's noise");
    addNumber("--delay", subject.delaySamples, 0.0, 1e6, "Samples by which the recording is late");
    addNumber("--tracker-delay", options->trackerDelayMs, -1e3, 1e3,
              "Milliseconds by which the poses are late");
    command->add_option("--seed", subject.seed, "Of the noise at the ears")->capture_default_str();
}

}  // namespace pinna::cli
