#pragma once

#include "widgets/plots/plot.h"

class QCPColorMap;

namespace pinna {

/// A surface as colours. Its grid is even on the screen: on a logarithmic axis, in equal ratios.
class ColourMap : public Plot {
public:
    ColourMap(const QString& title, const Axis& x, const Axis& y, const Axis& value);

    void setSurface(Surface surface);
    void setValueAxis(const Axis& value);

private:
    bool isEmpty() const override { return surface_.values.empty(); }
    QString readout(double x, double y) const override;
    void writeCsv(const Path& file) const override;

    Axis value_;
    Surface surface_;
    QCPColorMap* map_;
};

}  // namespace pinna
