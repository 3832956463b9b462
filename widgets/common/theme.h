#pragma once

#include <QColor>

namespace pinna::theme {

enum class Scheme { System, Light, Dark };
void apply(Scheme scheme);
Scheme scheme();
/// Of the palette in use, which may be the system's.
bool isDark();

/// Colours by meaning. Each has a shade for light palettes and one for dark.
enum class Ink { LeftEar, RightEar, X, Y, Z, W, Accent, Good, Warning, Bad, Text, Faint, Grid };
QColor colour(Ink ink);

/// Tells sources, or other things in a list, apart. It avoids the colours of the ears.
QColor categoryColour(int index);

QColor withAlpha(QColor colour, double alpha);

}  // namespace pinna::theme
