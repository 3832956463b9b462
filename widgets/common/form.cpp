#include "widgets/common/form.h"

namespace pinna {

QDoubleSpinBox* numberBox(const NumberSpec& spec) {
    auto* box = new QDoubleSpinBox;
    box->setDecimals(spec.decimals);
    box->setRange(spec.lowest, spec.highest);
    box->setSingleStep(spec.step);
    box->setPrefix(spec.prefix);
    box->setSpecialValueText(spec.lowestMeans);
    box->setSuffix(spec.unit.isEmpty() || spec.unit.startsWith("°") ? spec.unit : " " + spec.unit);
    box->setKeyboardTracking(false);
    box->setAccessibleName(spec.name);
    box->setToolTip(spec.name);
    box->setMinimumWidth(72);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);  // Not as wide as its limits.
    return box;
}

QPushButton* button(const QString& text, const std::function<void()>& pressed) {
    auto* result = new QPushButton(text);
    result->setAccessibleName(text);
    QObject::connect(result, &QPushButton::clicked, result, pressed);
    return result;
}

QComboBox* choiceBox(const QString& name, const QStringList& items) {
    auto* box = new QComboBox;
    box->addItems(items);
    box->setAccessibleName(name);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(8);
    box->setMaxVisibleItems(20);
    return box;
}

}  // namespace pinna
