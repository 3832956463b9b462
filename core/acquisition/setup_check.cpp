#include "core/acquisition/setup_check.h"

#include <fmt/core.h>

#include "core/acquisition/excitation.h"
#include "core/acquisition/side_check.h"
#include "core/base/units.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

using Verdict = SetupFinding::Verdict;

/// By then the noise has arrived, whatever the delay.
constexpr double kTrialLoudS = kTrialQuietS + 0.6;

double trialLevelDb(const Take& trial, Ear ear, double fromS, double toS) {
    const auto first = static_cast<std::size_t>(fromS * trial.sampleRate);
    const auto count = static_cast<std::size_t>((toS - fromS) * trial.sampleRate) - 1;
    return dbFromPower(energyOf(std::span(trial.ears[ear]).subspan(first, count)) / count);
}

SetupFinding judgeTrialLevels(const Take& trial) {
    PerEar<double> peaksDb{};
    for (const Ear ear : kEars) {
        const std::string microphone =
            ear == kLeftEar ? "The left microphone" : "The right microphone";
        peaksDb[ear] = dbFromGain(peakOf(trial.ears[ear]));
        if (peaksDb[ear] < -90.0)
            return {Verdict::Bad, microphone + " is silent. Check its cable, power and input."};
        if (clippedShare(trial.ears[ear]) > 0.0)
            return {Verdict::Bad, microphone + " clips. Lower its gain or the level."};
    }
    const std::string peaks =
        fmt::format("Peaks lie {:.0f} dB (left) and {:.0f} dB (right) under full scale.",
                    -peaksDb[kLeftEar], -peaksDb[kRightEar]);
    if (std::ranges::max(peaksDb) > -3.0)
        return {Verdict::Doubtful, peaks + " Lower the level, or they may clip."};
    return {Verdict::Good, peaks};
}

SetupFinding judgeTrialNoise(const Take& trial) {
    double marginDb = HUGE_VAL;
    for (const Ear ear : kEars) {
        marginDb = std::min(marginDb, trialLevelDb(trial, ear, kTrialLoudS, trial.durationS()) -
                                          trialLevelDb(trial, ear, 0.2, kTrialQuietS));
    }
    if (marginDb < 6.0)
        return {Verdict::Bad,
                "The loudspeaker is not heard above the noise. Check the output and its volume."};
    const std::string margin =
        fmt::format("The loudspeaker is {:.0f} dB above the noise.", marginDb);
    if (marginDb < 25.0)
        return {Verdict::Doubtful,
                margin + " Aim for 25 dB: raise the level, or quieten the room."};
    return {Verdict::Good, margin};
}

SetupFinding judgeTrialSides(const Take& trial) {
    constexpr double kBlockS = 0.05;
    if (trial.head.empty())
        return {Verdict::Bad, "The tracker sent no poses. Check its connection."};
    SideCheck sides;
    for (int block = 0; kTrialLoudS + (block + 1) * kBlockS < trial.durationS(); ++block) {
        const double fromS = kTrialLoudS + block * kBlockS;
        sides.add(poseAt(trial.head, fromS).inverse() * kFront,
                  trialLevelDb(trial, kLeftEar, fromS, fromS + kBlockS) -
                      trialLevelDb(trial, kRightEar, fromS, fromS + kBlockS));
    }
    if (sides.spread() < 0.08)
        return {Verdict::Bad,
                "The head hardly turned. Turn it well to both sides, and check the tracker."};
    if (sides.finding() == SideCheck::Finding::Swapped)
        return {Verdict::Bad, "The microphones are swapped, or the tracker's yaw is reversed."};
    if (sides.finding() == SideCheck::Finding::Alike)
        return {Verdict::Bad,
                "The two inputs stay alike as the head turns. Is each the microphone of one ear?"};
    return {Verdict::Good, "Left is left: the ear that turns to the loudspeaker gets louder."};
}

}  // namespace

std::vector<float> trialExcitation(double sampleRate, double levelDb) {
    std::vector<float> signal =
        makeExcitation(Excitation::Noise, sampleRate, kTrialS - kTrialQuietS, levelDb);
    signal.insert(signal.begin(), std::lround(kTrialQuietS * sampleRate), 0.0F);
    return signal;
}

std::vector<SetupFinding> checkSetup(const Take& trial) {
    if (trial.durationS() < kTrialLoudS + 1.0) throw Error("the trial is too short to be judged");
    std::vector<SetupFinding> findings;
    for (const auto judge : {judgeTrialLevels, judgeTrialNoise, judgeTrialSides}) {
        if (findings.emplace_back(judge(trial)).verdict == Verdict::Bad) break;
    }
    return findings;
}

}  // namespace pinna
