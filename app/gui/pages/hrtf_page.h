#pragma once

#include "app/gui/lab.h"
#include "widgets/common/form.h"
#include "widgets/hrtf/set_views.h"

class QTabWidget;

namespace pinna {

class DirectionMap;
class EqView;
class HealthView;

/// The sets, a direction in them and their health; beside those, plots, packing and equaliser.
class HrtfPage : public QWidget {
public:
    explicit HrtfPage(Lab& lab);

    void openHeadphones(const std::vector<Path>& files);
    QAction* switchAction() const { return switch_; }

private:
    QWidget* makeSetBar();
    QWidget* makeSidebar();
    void askToExport();
    void takeSets();
    void redraw();

    Lab& lab_;
    HrtfFocus focus_;
    bool stale_ = true;
    QAction* switch_;
    DirectionMap* map_;
    Form<HrtfFocus>* form_;
    QLabel* cues_;
    HealthView* health_;
    EqView* eq_;
    QTabWidget* tabs_;
};

}  // namespace pinna
