#include "widgets/tracker/tracking_form.h"

#include <QPushButton>

namespace pinna {

TrackingForm::TrackingForm(Edit edited) : Form(std::move(edited)) {
    const auto uses = [](FilterKind kind, FilterKind twin) {
        return [=](const TrackingSettings& s) {
            return s.filter.kind == kind || s.filter.kind == twin;
        };
    };
    addChoice(tr("Filter"), kFilterNames, [](auto& s) -> auto& { return s.filter.kind; });

    onlyIf(uses(FilterKind::Steady, FilterKind::SteadyFixed));
    addNumbers(
        tr("Follow"),
        {field({tr("Time to follow gravity"), "s", 0.1, 60.0, 1, 0.5, tr("tilt ")},
               [](auto& s) -> auto& { return s.filter.steady.tiltTimeS; }),
         field({tr("Time to follow the magnetic field"), "s", 0.1, 600.0, 1, 1.0, tr("north ")},
               [](auto& s) -> auto& { return s.filter.steady.headingTimeS; })});

    onlyIf(uses(FilterKind::Gradient, FilterKind::Gradient));
    addChoice(tr("Descent"), kDescentNames,
              [](auto& s) -> auto& { return s.filter.gradient.descent; });
    onlyIf(uses(FilterKind::Gradient, FilterKind::GradientFixed));
    addNumbers(tr("Blend"),
               {field({tr("Time constant of the blend"), "s", 0.002, 60.0, 3, 0.25},
                      [](auto& s) -> auto& { return s.filter.gradient.timeConstantS; }),
                field({tr("Steps of descent for each sample"), tr("steps"), 1.0, 20.0},
                      [](auto& s) -> auto& { return s.filter.gradient.iterations; })});
    addFlag(
        tr("The paper's blend"),
        [](const TrackingSettings& s) {
            return s.filter.gradient.timeConstantS == GradientSettings::kPaperTimeConstantS;
        },
        [](TrackingSettings& s, bool on) {
            s.filter.gradient.timeConstantS =
                on ? GradientSettings::kPaperTimeConstantS : GradientSettings().timeConstantS;
        });

    onlyIf(nullptr);
    addFlag(tr("Use the magnetometer"), &TrackingSettings::useMagnetometer);
    filterRows_ = static_cast<QFormLayout*>(layout())->rowCount();
    addNumbers(tr("Predict"), {field({tr("Prediction"), tr("ms ahead"), 0.0, 100.0, 0, 5.0},
                                     &TrackingSettings::predictionS, 1e3)});
}

void TrackingForm::setFilterEnabled(bool enabled) {
    const auto* rows = static_cast<QFormLayout*>(layout());
    for (int i = 0; i < filterRows_; ++i) {
        for (const auto role : {QFormLayout::LabelRole, QFormLayout::FieldRole})
            rows->itemAt(i, role)->widget()->setEnabled(enabled);
    }
}

}  // namespace pinna
