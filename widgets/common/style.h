#pragma once

class QPainter;
class QWidget;

namespace pinna {

/// Gives the application Qt's Fusion style, mended for dark palettes and long names.
void useLabStyle();

/// For a view that paints itself: frames it while it has the focus, once Tab has been used.
void paintFocusFrame(QPainter& painter, const QWidget& view);

}  // namespace pinna
