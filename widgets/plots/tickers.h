#pragma once

#include <qcustomplot.h>

namespace pinna {

/// Ticks at 1, 2 and 5 times the powers of ten, written like "2k"; even steps once zoomed in.
class FrequencyTicker final : public QCPAxisTicker {
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        if (range.upper < 5.0 * range.lower) return QCPAxisTicker::createTickVector(step, range);
        QVector<double> ticks;
        const int last = static_cast<int>(std::log10(range.upper));
        for (int power = static_cast<int>(std::log10(range.lower)) - 1; power <= last; ++power) {
            for (const double digit : {1.0, 2.0, 5.0}) ticks.append(digit * std::pow(10.0, power));
        }
        return ticks;
    }

    QString getTickLabel(double tick, const QLocale&, QChar, int) override {
        return tick < 1000.0 ? QString::number(tick) : QString::number(tick / 1000.0) + "k";
    }
};

/// Ticks at a step, doubled or halved to fit: 45°, 90°, 180°.
class DoublingTicker final : public QCPAxisTicker {
public:
    explicit DoublingTicker(double step) : step_(step) {}

private:
    double getTickStep(const QCPRange& range) override {
        const double doublings = std::round(std::log2(range.size() / (5.0 * step_)));
        return doublings < 0.0 ? QCPAxisTicker::getTickStep(range) : step_ * std::exp2(doublings);
    }

    double step_;
};

}  // namespace pinna
