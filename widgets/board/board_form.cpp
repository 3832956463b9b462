#include "widgets/board/board_form.h"

#include "firmware/link/settings.h"

namespace pinna {

BoardForm::BoardForm(Edit edited) : Form(std::move(edited)) {
    const auto get = [](int index) {
        return [index](const BoardSettings& settings) { return settings.at(index); };
    };
    const auto set = [](int index) {
        return [index](BoardSettings& settings, int value) { settings[index] = value; };
    };
    const auto numberAt = [](const NumberSpec& spec, int index, double steps) {
        return Number{spec,
                      [=](const BoardSettings& settings) { return settings.at(index) / steps; },
                      [=](BoardSettings& settings, double shown) {
                          settings[index] = static_cast<int>(std::lround(shown * steps));
                      }};
    };
    addChoice(tr("Filter"), {"steady-fixed", "gradient-fixed"}, get(SETTING_FILTER),
              set(SETTING_FILTER));
    addNumbers(tr("Predict"),
               {numberAt({tr("Prediction on the board"), tr("ms ahead"), 0.0, 100.0, 0, 5.0},
                         SETTING_PREDICT_MS, 1.0)});
    addNumbers(tr("Volume"),
               {numberAt({tr("Volume of the board"), "dB", -60.0, 0.0}, SETTING_VOLUME, 100.0)});
    addFlag(tr("Track the head"), get(SETTING_TRACKING), set(SETTING_TRACKING));
    addFlag(tr("Use the magnetometer"), get(SETTING_USE_MAGNETOMETER),
            set(SETTING_USE_MAGNETOMETER));
    addFlag(tr("Doppler"), get(SETTING_DOPPLER), set(SETTING_DOPPLER));
}

}  // namespace pinna
