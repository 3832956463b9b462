#include "widgets/calibration/calibration_panel.h"

#include <QGridLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>

#include "core/calibration/calibration_file.h"
#include "widgets/common/indicators.h"
#include "widgets/common/text.h"

namespace pinna {

CalibrationPanel::CalibrationPanel() {
    for (const QString& text :
         {tr("&Gyroscope at rest…"), tr("Accelerometer, &level…"),
          tr("Accelerometer, &six positions…"), tr("&Magnetometer…"), tr("Mounting, by a &nod…")}) {
        const auto kind = static_cast<Procedure::Kind>(actions_.size());
        connect(actions_.emplace_back(new QAction(text, this)), &QAction::triggered, this,
                [=, this] { emit wizardWanted(kind); });
    }

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(0);
    grid->setColumnStretch(0, 1);
    const std::array wizards{actions_.mid(0, 1), actions_.mid(1, 2), actions_.mid(3, 1),
                             actions_.mid(4, 1)};
    for (int part = 0; part < 4; ++part) {
        auto* button = new QPushButton(tr("Calibrate"));
        button->setAccessibleName(wizards[part].last()->iconText());
        if (wizards[part].size() == 1) {
            connect(button, &QPushButton::clicked, wizards[part].first(), &QAction::trigger);
        } else {
            button->setMenu(new QMenu(button));
            button->menu()->addActions(wizards[part]);
        }
        grid->addWidget(lights_[part] = new StatusLight, 2 * part, 0);
        grid->addWidget(button, 2 * part, 1);
        grid->addWidget(details_[part] = hintLabel(), 2 * part + 1, 0, 1, 2);
        details_[part]->setContentsMargins(20, 0, 0, 4);
    }
    display({});
}

void CalibrationPanel::display(const Calibration& calibration) {
    const auto showPart = [this](int index, const QString& name, const auto& part) {
        lights_[index]->display(part ? theme::Ink::Good : theme::Ink::Grid, name);
        details_[index]->setText(part ? toQt(part->date + ": " + describe(*part))
                                      : tr("not calibrated"));
    };
    showPart(0, tr("Gyroscope"), calibration.gyro);
    showPart(1, tr("Accelerometer"), calibration.accel);
    showPart(2, tr("Magnetometer"), calibration.mag);
    showPart(3, tr("Mounting"), calibration.mounting);
}

}  // namespace pinna
