#include "app/gui/pages/scene_page.h"

#include "app/gui/pages/live_chart.h"
#include "app/gui/sound_files.h"
#include "core/base/units.h"
#include "widgets/common/layout.h"
#include "widgets/hrtf/response_plot.h"
#include "widgets/scene/scene_panel.h"
#include "widgets/scene/scene_view.h"

namespace pinna {

ScenePage::ScenePage(Lab& lab)
    : lab_(lab),
      view_(new SceneView(lab.document)),
      panel_(
          new ScenePanel(lab.document, {[&lab](const Path& file) { addLoudspeakers(lab, file); },
                                        [&lab](const Path& file) { addSoundField(lab, file); }})),
      response_(new ResponsePlot) {
    auto* left =
        split(Qt::Vertical, {{view_, 480}, {liveChart(lab, TrackerChart::Kind::Angles), 160}});
    auto* right = split(Qt::Vertical, {{panel_, 450}, {response_, 190}});
    fill(this, QBoxLayout::TopToBottom, {split(Qt::Horizontal, {{left, 800}, {right, 410}}, 0)}, 4);
    setFocusProxy(view_);

    connect(view_, &SceneView::headTurned, &lab, &Lab::turnSimulatedHead);
    connect(&lab, &Lab::sceneReplaced, view_, &SceneView::zoomToFit);
    connect(&lab, &Lab::ticked, this, [this] {
        view_->setHeadCanBeTurned(lab_.tracker.simulator() != nullptr);
        view_->update();
        if (isVisible()) showResponse();
    });
}

void ScenePage::showResponse() {
    const Source* source = lab_.document.selected();
    const auto& filters = lab_.hrtf.ears().filters;
    const SceneMoment now = lab_.document.now();
    const double gain = source ? now.directGain(*source) : 0.0;
    if (gain == 0.0 || !filters) {
        response_->setEmptyText(source ? tr("No direct sound reaches the listener")
                                       : tr("Select a source to see its filters"));
        response_->clear();
        return;
    }
    const Vec3 inHeadM = now.headFrame().fromWorld(now.positionM(*source));
    response_->display(filters->at(inHeadM), filters->sampleRate(), dbFromGain(gain), inHeadM);
}

}  // namespace pinna
