#pragma once

#include "app/gui/measure/listening_tab.h"
#include "app/gui/measure/set_shelf.h"
#include "widgets/listening/abx_view.h"

namespace pinna {

class AbxTab : public ListeningTab {
public:
    AbxTab(Lab& lab, SetShelf& shelf);

private:
    std::string nameOfSide(const AbxSettings::Side& side) const;
    void start();
    void play(AbxLetter letter);
    void answer(AbxLetter xIs);
    void instruct(std::optional<AbxLetter> playing);
    void showResults() override;

    SetShelf& shelf_;
    AbxView* view_;
    TrialPanel* panel_;
    std::unique_ptr<AbxRun> run_;
    Stimulus stimulus_;
    std::array<double, 2> gainsDb_{};
    bool hasHeardX_ = false;
};

}  // namespace pinna
