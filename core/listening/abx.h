#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/listening/condition.h"

namespace pinna {

enum class AbxLetter { A, B, X };

/// An ABX test of conditions 0 and 1. X is each of them equally often. Which of them is called A is
/// tossed anew for every trial: the right answer is then a fair coin whatever the listener's
/// strategy, and the binomial p-value exact, as it would not be for a balanced list of answers.
class AbxRun {
public:
    AbxRun(std::array<std::string, 2> names, int trials, unsigned seed);

    const std::array<std::string, 2>& names() const { return names_; }
    int planned() const { return static_cast<int>(trials_.size()); }
    int answered() const { return answered_; }
    bool isOver() const { return answered_ == planned(); }

    /// The condition that the letter stands for in this trial.
    int conditionOf(AbxLetter letter) const;
    void answer(AbxLetter xIs);

    int correct() const;
    /// The chance of as many right answers or more by guessing.
    double pValue() const;

    /// A row for each answer so far.
    std::string csv(const Stimulus& stimulus, const std::array<double, 2>& gainsDb) const;

private:
    struct Trial {
        int a = 0;
        int x = 0;
        int chosen = -1;
    };

    std::array<std::string, 2> names_;
    std::vector<Trial> trials_;
    int answered_ = 0;
};

}  // namespace pinna
