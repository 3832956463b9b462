#include "app/gui/pages/tracker_page.h"

#include <QLabel>

#include "app/gui/pages/live_chart.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"
#include "widgets/tracker/head_view.h"

namespace pinna {

TrackerPage::TrackerPage(Lab& lab) {
    using Kind = TrackerChart::Kind;
    auto* head = new HeadView;
    QLabel* hint =
        hintLabel(tr("Turn the simulated head by dragging it, or with the keys A and D, "
                     "W and S, Q and E. C recentres."));
    auto* poses = split(Qt::Vertical, {{liveChart(lab, Kind::Angles), 300},
                                       {liveChart(lab, Kind::Quaternion), 300}});
    auto* sensors = split(Qt::Vertical, {{liveChart(lab, Kind::Gyroscope), 200},
                                         {liveChart(lab, Kind::Accelerometer), 200},
                                         {liveChart(lab, Kind::Magnetometer), 200}});
    fill(this, QBoxLayout::TopToBottom,
         {split(Qt::Horizontal, {{column({{head, 1}, hint}), 300}, {poses, 480}, {sensors, 480}})},
         4);

    connect(head, &HeadView::turned, &lab.tracker, &TrackerSession::turnSimulatedHead);
    connect(&lab, &Lab::ticked, this, [=, &lab] {
        head->setPose(lab.tracker.worldFromHead());
        hint->setVisible(lab.tracker.simulator() != nullptr);
    });
}

}  // namespace pinna
