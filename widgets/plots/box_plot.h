#pragma once

#include <array>

#include "widgets/plots/plot.h"

namespace pinna {

/// Boxes from quartile to quartile, with whiskers that hold 95 %, in named groups.
class BoxPlot : public Plot {
public:
    struct Box {
        int group = 0;
        QString name;
        int category = 0;
        std::array<double, 5> quantiles{};
    };
    static constexpr std::array kShares{0.025, 0.25, 0.5, 0.75, 0.975};

    BoxPlot(const QString& title, const QStringList& groups, const Axis& y);

    /// Every group must have as many boxes.
    void setBoxes(std::vector<Box> boxes);

private:
    double placeOf(const Box& box) const;
    bool isEmpty() const override { return boxes_.empty(); }
    QString readout(double x, double y) const override;
    void writeCsv(const Path& file) const override;
    void applyTheme() override;

    QStringList groups_;
    std::vector<Box> boxes_;
};

}  // namespace pinna
