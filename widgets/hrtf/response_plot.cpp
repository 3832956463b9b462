#include "widgets/hrtf/response_plot.h"

#include "core/geometry/direction.h"
#include "widgets/common/text.h"

namespace pinna {

ResponsePlot::ResponsePlot()
    : Plot({}, Axis::frequency(), {tr("Gain"), "dB", -50.0, 10.0},
           {{tr("left"), theme::Ink::LeftEar}, {tr("right"), theme::Ink::RightEar}}) {
    setEmptyText(tr("Select a source to see its filters"));
    clear();
}

void ResponsePlot::display(const FilterPair& pair, double sampleRate, double gainDb,
                           const Vec3& inHeadM) {
    setTitle(
        tr("Heard at az %1°, el %2°")
            .arg(number(degrees(azimuthOf(inHeadM)), 0), number(degrees(elevationOf(inHeadM)), 0)));
    for (const Ear ear : kEars) {
        Curve curve = magnitudeDb(pair.taps[ear], sampleRate, logFrequencies(50.0, 22'000.0, 300));
        for (double& level : curve.y) level += gainDb;
        setCurve(ear, curve);
    }
    const double topDb = 10.0 * std::ceil(gainDb / 10.0 + 1.5);
    setFullY(topDb - 60.0, topDb);
}

void ResponsePlot::clear() {
    setTitle(tr("Response now"));
    for (const Ear ear : kEars) setCurve(ear, {});
}

}  // namespace pinna
