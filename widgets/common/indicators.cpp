#include "widgets/common/indicators.h"

#include <algorithm>

#include <QPainter>

#include "core/base/units.h"
#include "widgets/common/text.h"

namespace pinna {

using theme::Ink;

void StatusLight::display(Ink ink, const QString& text) {
    if (ink == ink_ && text == text_) return;
    if (ink != ink_) widest_ = 0;
    ink_ = ink;
    text_ = text;
    widest_ = std::max(widest_, fontMetrics().horizontalAdvance(text));
    setAccessibleName(text);
    setToolTip(plainTip(text));
    updateGeometry();
    update();
}

QSize StatusLight::sizeHint() const {
    return {widest_ + 34, fontMetrics().height() + 4};
}

void StatusLight::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.drawText(rect().adjusted(20, 0, 0, 0), Qt::AlignVCenter,
                     fontMetrics().elidedText(text_, Qt::ElideRight, width() - 20));
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::colour(ink_));
    painter.drawEllipse(QPointF(9.0, height() / 2.0), 4.0, 4.0);
}

LevelMeter::LevelMeter() {
    setFixedSize(290, 18);
    setAccessibleName(tr("Output level"));
    setToolTip(tr("Peak level of each ear, from −60 to 0 dB"));
}

void LevelMeter::display(const std::array<float, 2>& peaks, bool limited) {
    constexpr double kFallDb = 0.8;
    for (int ear = 0; ear < 2; ++ear) {
        levelsDb_[ear] = std::max(dbFromGain(peaks[ear]), levelsDb_[ear] - kFallDb);
    }
    limitedFrames_ = limited ? 30 : std::max(0, limitedFrames_ - 1);
    update();
}

void LevelMeter::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    for (int ear = 0; ear < 2; ++ear) {
        const QRectF bar(14 + 120 * ear, 5, 96, 8);
        const double share = std::clamp(1.0 + levelsDb_[ear] / 60.0, 0.0, 1.0);
        painter.drawText(QRectF(bar.left() - 14, 0, 12, height()), Qt::AlignCenter,
                         ear ? "R" : "L");
        painter.fillRect(bar, theme::colour(Ink::Grid));
        painter.fillRect(QRectF(bar.topLeft(), QSizeF(bar.width() * share, bar.height())),
                         theme::colour(ear ? Ink::RightEar : Ink::LeftEar));
    }
    painter.setPen(limitedFrames_ > 0 ? theme::colour(Ink::Warning)
                                      : theme::withAlpha(theme::colour(Ink::Text), 0.3));
    painter.drawText(rect().adjusted(240, 0, 0, 0), Qt::AlignVCenter, tr("limiter"));
}

}  // namespace pinna
