#pragma once

#include <QWidget>

#include "app/gui/lab.h"

namespace pinna {

class ResponsePlot;
class ScenePanel;
class SceneView;

class ScenePage : public QWidget {
public:
    explicit ScenePage(Lab& lab);

    SceneView& view() const { return *view_; }
    ScenePanel& panel() const { return *panel_; }

private:
    void showResponse();

    Lab& lab_;
    SceneView* view_;
    ScenePanel* panel_;
    ResponsePlot* response_;
};

}  // namespace pinna
