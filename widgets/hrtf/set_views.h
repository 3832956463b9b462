#pragma once

#include <QWidget>

#include "core/geometry/direction.h"
#include "core/hrtf/prepared_set.h"

namespace pinna {

class ColourMap;
class Plot;

/// What the HRTF page looks at.
struct HrtfFocus {
    std::vector<PreparedSet> sets;  ///< The one that is heard, and perhaps one to compare it with.
    double azimuthRad = radians(45.0);
    double elevationRad = 0.0;
    double distanceM = 1.0;
    double headSize = 1.0;
    bool asRendered = false;

    Vec3 positionM() const { return direction(azimuthRad, elevationRad) * distanceM; }
};

/// A view that follows the focus. There is always a set in it.
class FocusView : public QWidget {
public:
    virtual void display(const HrtfFocus& focus) = 0;
};

/// Impulse response, magnitude, phase and group delay at one direction.
class DirectionView : public FocusView {
public:
    DirectionView();
    void display(const HrtfFocus& focus) override;

private:
    std::array<Plot*, 4> plots_;
};

/// Each ear's magnitude over azimuth and over elevation.
class MapsView : public FocusView {
public:
    MapsView();
    void display(const HrtfFocus& focus) override;

private:
    PerEar<ColourMap*> overAzimuth_{};
    PerEar<ColourMap*> overElevation_{};
};

/// ITD and ILD against azimuth, beside those of a sphere.
class CuesView : public FocusView {
public:
    CuesView();
    void display(const HrtfFocus& focus) override;

private:
    Plot* itd_;
    Plot* ild_;
};

}  // namespace pinna
