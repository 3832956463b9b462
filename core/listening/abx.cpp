#include "core/listening/abx.h"

#include <random>

#include <fmt/core.h>

#include "core/geometry/direction.h"
#include "core/io/table_writer.h"
#include "core/listening/chance.h"

namespace pinna {

AbxRun::AbxRun(std::array<std::string, 2> names, int trials, unsigned seed)
    : names_(std::move(names)) {
    std::mt19937 random(seed);
    std::uniform_int_distribution coin(0, 1);
    const int oddOne = coin(random);
    for (int i = 0; i < trials; ++i) trials_.push_back({coin(random), (i + oddOne) % 2});
    std::ranges::shuffle(trials_, random);
}

int AbxRun::conditionOf(AbxLetter letter) const {
    const Trial& trial = trials_.at(answered_);
    if (letter == AbxLetter::X) return trial.x;
    return letter == AbxLetter::A ? trial.a : 1 - trial.a;
}

void AbxRun::answer(AbxLetter xIs) {
    const int chosen = conditionOf(xIs);
    trials_[answered_++].chosen = chosen;
}

int AbxRun::correct() const {
    return static_cast<int>(
        std::ranges::count_if(trials_, [](const Trial& trial) { return trial.chosen == trial.x; }));
}

double AbxRun::pValue() const {
    return chanceOfAtLeast(correct(), answered_);
}

std::string AbxRun::csv(const Stimulus& stimulus, const std::array<double, 2>& gainsDb) const {
    std::string text =
        "trial,planned,a,b,x,answer,correct,correct_so_far,p_so_far,a_gain_db,b_gain_db,sound,"
        "azimuth,elevation,head_tracking,format\n";
    const std::string played =
        fmt::format("{},{:.2f},{:.2f},{:d}", nameOf(kSoundNames, stimulus.sound),
                    degrees(azimuthOf(stimulus.direction)),
                    degrees(elevationOf(stimulus.direction)), !stimulus.headLocked);
    int right = 0;
    for (int i = 0; i < answered_; ++i) {
        const auto [a, x, chosen] = trials_[i];
        if (chosen == x) ++right;
        text += fmt::format("{},{},{},{},{},{},{:d},{},{:.6g},{:.2f},{:.2f},{},pinna-abx 1\n",
                            i + 1, planned(), csvCell(names_[a]), csvCell(names_[1 - a]),
                            x == a ? 'A' : 'B', chosen == a ? 'A' : 'B', chosen == x, right,
                            chanceOfAtLeast(right, i + 1), gainsDb[a], gainsDb[1 - a], played);
    }
    return text;
}

}  // namespace pinna
