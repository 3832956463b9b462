#pragma once

#include <QElapsedTimer>

#include "app/gui/measure/listening_tab.h"
#include "app/gui/measure/set_shelf.h"
#include "widgets/listening/pointing_view.h"

namespace pinna {

class PointingTab : public ListeningTab {
public:
    PointingTab(Lab& lab, SetShelf& shelf);

private:
    struct Test {
        PointingRun run;
        std::vector<std::shared_ptr<const HrtfSet>> sets;
    };

    bool checkTracker();
    void start();
    void proceed();
    void instruct();
    void showResults() override;
    void useWinner();

    SetShelf& shelf_;
    PointingView* view_;
    TrialPanel* panel_;
    std::unique_ptr<Test> test_;
    std::shared_ptr<const HrtfSet> winner_;
    QElapsedTimer trialClock_;
};

}  // namespace pinna
