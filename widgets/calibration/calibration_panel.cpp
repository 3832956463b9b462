#include "widgets/calibration/calibration_panel.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>

#include "core/calibration/calibration_file.h"
#include "widgets/common/indicators.h"
#include "widgets/common/layout.h"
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
        auto* button = buttons_[part] = new QPushButton(tr("Calibrate"));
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
    addFlips(*grid);
    display({}, true, false);
}

void CalibrationPanel::addFlips(QGridLayout& grid) {
    for (const auto& flip : kFlipNames) {
        QCheckBox* box = flips_.emplace_back(new QCheckBox(toQt(std::string(flip.name))));
        box->setAccessibleName(tr("Flip %1").arg(box->text()));
        box->setToolTip(flip.value == &Flips::inverse
                            ? tr("The tracker sends the rotation that undoes the head's")
                            : tr("Reverse the sign of %1").arg(box->text()));
        connect(box, &QCheckBox::clicked, this, [this] {
            Flips flips;
            for (std::size_t i = 0; i < flips_.size(); ++i)
                flips.*kFlipNames[i].value = flips_[i]->isChecked();
            emit flipped(flips);
        });
    }
    const auto rowOf = [this](const QString& name, std::initializer_list<int> flips) {
        QLabel* label = plainLabel(name);
        label->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Flip place ")));
        QWidget* line = row({label});
        for (const int flip : flips) {
            flips_[flip]->setMinimumWidth(flips_[flip == 0 ? 0 : 2]->sizeHint().width());
            line->layout()->addWidget(flips_[flip]);
        }
        line->layout()->setSpacing(4);
        static_cast<QBoxLayout*>(line->layout())->addStretch();
        return line;
    };
    positionFlips_ = rowOf(tr("Flip place"), {4, 5, 6});
    grid.addWidget(column({rowOf(tr("Flip"), {1, 2, 3, 0}), positionFlips_}), grid.rowCount(), 0, 1,
                   2);
}

void CalibrationPanel::display(const Calibration& calibration, bool hasRawSamples,
                               bool hasPosition) {
    const auto showPart = [this](int index, const QString& name, const auto& part, bool possible) {
        lights_[index]->display(part && possible ? theme::Ink::Good : theme::Ink::Grid, name);
        details_[index]->setText(!possible ? tr("needs raw samples")
                                 : part    ? toQt(part->date + ": " + describe(*part))
                                           : tr("not calibrated"));
        buttons_[index]->setEnabled(possible);
    };
    showPart(0, tr("Gyroscope"), calibration.gyro, hasRawSamples);
    showPart(1, tr("Accelerometer"), calibration.accel, hasRawSamples);
    showPart(2, tr("Magnetometer"), calibration.mag, hasRawSamples);
    showPart(3, tr("Mounting"), calibration.mounting, true);
    for (QAction* action : actions_) action->setEnabled(hasRawSamples || action == actions_.last());
    for (std::size_t i = 0; i < flips_.size(); ++i)
        flips_[i]->setChecked(calibration.flips.*kFlipNames[i].value);
    positionFlips_->setVisible(hasPosition);
}

}  // namespace pinna
