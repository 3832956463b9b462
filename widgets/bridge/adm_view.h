#pragma once

#include "core/bridge/bridge_settings.h"
#include "widgets/bridge/bridge_parts.h"
#include "widgets/common/form.h"

namespace pinna {

/// Where ADM-OSC is listened for, and what has come.
class AdmView : public QWidget {
    Q_OBJECT

public:
    AdmView();

    void display(const AdmSettings& settings);
    void displayActivity(const Activity& activity, const std::string& lastIgnored);

signals:
    void edited(const pinna::AdmSettings& settings);
    void switched(bool on);

private:
    AdmSettings settings_;
    Form<AdmSettings>* form_;
    QCheckBox* listen_;
    ActivityLabel* state_;
    QLabel* ignored_;
};

}  // namespace pinna
