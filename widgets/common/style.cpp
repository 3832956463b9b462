#include "widgets/common/style.h"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

#include "widgets/common/theme.h"

namespace pinna {
namespace {

class LabStyle final : public QProxyStyle {
public:
    LabStyle() : QProxyStyle("Fusion") {}

    /// Fusion's outlines are darker than the window, and so vanish on a dark one.
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        const bool isBox = element == PE_IndicatorCheckBox;
        if (!theme::isDark() || (!isBox && element != PE_PanelMenu)) return;
        const bool hasFocus = isBox && option->state.testFlag(State_HasFocus) &&
                              option->state.testFlag(State_KeyboardFocusChange);
        const double strength = isBox && option->state.testFlag(State_Enabled) ? 0.55 : 0.22;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing, false);
        painter->setPen(hasFocus ? theme::colour(theme::Ink::Accent)
                                 : theme::withAlpha(theme::colour(theme::Ink::Text), strength));
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }

    /// A choice that is too long for its box keeps both its ends, as a file or a port needs.
    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        const auto* box = qstyleoption_cast<const QStyleOptionComboBox*>(option);
        if (element != CE_ComboBoxLabel || !box) {
            QProxyStyle::drawControl(element, option, painter, widget);
            return;
        }
        QStyleOptionComboBox shortened = *box;
        const int room = subControlRect(CC_ComboBox, box, SC_ComboBoxEditField, widget).width();
        shortened.currentText =
            box->fontMetrics.elidedText(box->currentText, Qt::ElideMiddle, room - 2);
        QProxyStyle::drawControl(element, &shortened, painter, widget);
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* returnData) const override {
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons) return 0;
        return QProxyStyle::styleHint(hint, option, widget, returnData);
    }
};

}  // namespace

void useLabStyle() {
    QApplication::setStyle(new LabStyle);
}

void paintFocusFrame(QPainter& painter, const QWidget& view) {
    if (!view.hasFocus() || !view.window()->testAttribute(Qt::WA_KeyboardFocusChange)) return;
    painter.setPen(QPen(theme::colour(theme::Ink::Accent), 2.0));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(view.rect());
}

}  // namespace pinna
