#include "widgets/common/form.h"

#include <QEvent>

namespace pinna {
namespace {

/// Leaves the wheel to the page until the box has the focus, so that scrolling changes no value.
class WheelGuard : public QObject {
public:
    static void protect(QWidget* box) {
        box->setFocusPolicy(Qt::StrongFocus);
        box->installEventFilter(new WheelGuard(box));
    }

private:
    explicit WheelGuard(QWidget* box) : QObject(box) {}

    bool eventFilter(QObject* box, QEvent* event) override {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(box)->hasFocus()) return false;
        event->ignore();
        return true;
    }
};

}  // namespace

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
    WheelGuard::protect(box);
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
    WheelGuard::protect(box);
    return box;
}

/// In Qt 6.4 a hidden row remembers its place, and takes the height from the row that moves there.
/// So it is put in anew first.
void showFormRow(QFormLayout& layout, QWidget* field, bool shown) {
    if (!shown && layout.isRowVisible(field)) {
        int place = 0;
        layout.getWidgetPosition(field, &place, nullptr);
        QWidget* const label = layout.labelForField(field);
        const QFormLayout::TakeRowResult taken = layout.takeRow(place);
        delete taken.labelItem;
        delete taken.fieldItem;
        label ? layout.insertRow(place, label, field) : layout.insertRow(place, field);
    }
    layout.setRowVisible(field, shown);
}

}  // namespace pinna
