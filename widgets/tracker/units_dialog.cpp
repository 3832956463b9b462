#include "widgets/tracker/units_dialog.h"

#include <QDialog>
#include <QDialogButtonBox>

#include "core/base/progress.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"

namespace pinna {
namespace {

using UnitsForm = Form<LogUnits>;

/// One choice among named units, and then among the ranges of raw counts.
void addUnitChoice(UnitsForm& form, const QString& label, std::string LogUnits::* unit,
                   const QStringList& units, std::optional<double> LogUnits::* range = nullptr,
                   const QList<double>& ranges = {}, const QString& rangeUnit = {}) {
    QStringList items = QStringList(QObject::tr("as the log says")) + units;
    for (const double limit : ranges)
        items << QObject::tr("16-bit counts at ±%1 %2").arg(limit).arg(rangeUnit);
    form.addChoice(
        label, items,
        [=](const LogUnits& now) -> int {
            if (range && now.*range) return 1 + units.size() + ranges.indexOf(*(now.*range));
            return 1 + units.indexOf(toQt(now.*unit));
        },
        [=](LogUnits& now, int index) {
            now.*unit = units.value(index - 1).toStdString();
            if (range)
                now.*range = index > units.size() ? std::optional(ranges[index - 1 - units.size()])
                                                  : std::nullopt;
        });
}

UnitsForm::Number optionalField(const NumberSpec& spec, std::optional<double> LogUnits::* place) {
    return {spec, [=](const LogUnits& now) { return (now.*place).value_or(0.0); },
            [=](LogUnits& now, double value) {
                now.*place = value > 0.0 ? std::optional(value) : std::nullopt;
            }};
}

LogUnits askForUnits(QWidget* parent, const UnitsNeeded& need) {
    LogUnits units = need.likely;
    auto* form =
        new UnitsForm([&](const QString&, const UnitsForm::Change& change) { change(units); });
    addUnitChoice(*form, QObject::tr("Time"), &LogUnits::timeUnit, {"s", "ms", "us", "ns"});
    addUnitChoice(*form, QObject::tr("Accelerometer"), &LogUnits::accelUnit, {"m/s2", "g", "mg"},
                  &LogUnits::accelRangeG, {2, 4, 8, 16}, "g");
    addUnitChoice(*form, QObject::tr("Gyroscope"), &LogUnits::gyroUnit, {"rad/s", "deg/s"},
                  &LogUnits::gyroRangeDegS, {125, 250, 500, 1000, 2000}, "°/s");
    form->addNumbers(QObject::tr("Magnetometer count"),
                     {optionalField({QObject::tr("One count; 0 if the log has no counts"), "µT",
                                     0.0, 100.0, 3, 0.05},
                                    &LogUnits::magStepUT)});
    form->addNumbers(QObject::tr("Rate, if it has no times"),
                     {optionalField({QObject::tr("Sample rate; 0 if the log has times"), "Hz", 0.0,
                                     1e5, 1, 10.0},
                                    &LogUnits::rateHz)});
    form->display(units);

    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Units of the log"));
    dialog.setMinimumWidth(460);
    QLabel* cause = plainLabel(need.what());
    cause->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    fill(
        &dialog, QBoxLayout::TopToBottom,
        {cause,
         hintLabel(QObject::tr("These are guesses. Check them against how the sensor was set up.")),
         form, buttons},
        12);
    if (dialog.exec() != QDialog::Accepted) throw Cancelled();
    return units;
}

}  // namespace

void readAskingForUnits(QWidget* parent, const std::function<void(const LogUnits&)>& read) {
    for (LogUnits units;;) {
        try {
            read(units);
            return;
        } catch (const UnitsNeeded& need) {
            if (!parent->isVisible()) throw;  // Still starting, and perhaps with nobody there.
            units = askForUnits(parent, need);
        }
    }
}

}  // namespace pinna
