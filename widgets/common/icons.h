#pragma once

#include <QIcon>

namespace pinna {

enum class Glyph {
    Play,
    Pause,
    Stop,
    Record,
    Recentre,
    Scene,
    Tracker,
    Ear,
    Chip,
    Microphone,
    Menu,
    Close
};

/// Drawn when it is shown, so that it is sharp at any scale and follows the palette.
QIcon icon(Glyph glyph);
QIcon dotIcon(const QColor& colour);

}  // namespace pinna
