#include "widgets/common/theme.h"

#include <array>
#include <utility>

#include <QApplication>
#include <QPalette>

namespace pinna::theme {
namespace {

Scheme appliedScheme = Scheme::System;

QColor shade(QRgb onLight, QRgb onDark) {
    return isDark() ? onDark : onLight;
}

QPalette paletteOf(QRgb window, QRgb base, QRgb button, QRgb text, QRgb hint, QRgb faint) {
    QPalette palette{QColor(button), QColor(window)};
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::Highlight, 0x2F7FC1);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, hint);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, faint);
    }
    return palette;
}

}  // namespace

void apply(Scheme scheme) {
    static const QPalette system = QApplication::palette();
    if (std::exchange(appliedScheme, scheme) == scheme) return;
    const QPalette light = paletteOf(0xF1F2F4, 0xFFFFFF, 0xF1F2F4, 0x1D2126, 0x626973, 0x8A9099);
    const QPalette dark = paletteOf(0x2A2D32, 0x1C1E22, 0x363A40, 0xE4E6EA, 0xA2A8B1, 0x80868F);
    QApplication::setPalette(scheme == Scheme::System  ? system
                             : scheme == Scheme::Light ? light
                                                       : dark);
}

Scheme scheme() {
    return appliedScheme;
}

bool isDark() {
    return QApplication::palette().base().color().lightness() < 128;
}

QColor colour(Ink ink) {
    const QColor text = QApplication::palette().text().color();
    switch (ink) {
        case Ink::LeftEar: return shade(0x1F66D1, 0x62A4FF);
        case Ink::RightEar:
        case Ink::Bad: return shade(0xD2352F, 0xFF7069);
        case Ink::X: return shade(0xD47500, 0xFFAA45);
        case Ink::Y: return shade(0x12907E, 0x3FD0BA);
        case Ink::Z: return shade(0x8347C9, 0xBC92F5);
        case Ink::W: return shade(0x5B6470, 0xB5BCC6);
        case Ink::Accent: return QApplication::palette().highlight().color();
        case Ink::Good: return shade(0x2A9449, 0x55C878);
        case Ink::Warning: return shade(0xC98A00, 0xF2BC3C);
        case Ink::Faint: return withAlpha(text, 0.62);
        case Ink::Grid: return withAlpha(text, 0.12);
        case Ink::Text: break;
    }
    return text;
}

QColor categoryColour(int index) {
    constexpr std::array<QRgb, 7> kOnLight{0xE08300, 0x12907E, 0x8347C9, 0x6F9A12,
                                           0xC2459B, 0x8C6239, 0x4F6B85};
    constexpr std::array<QRgb, 7> kOnDark{0xFFAA45, 0x3FD0BA, 0xBC92F5, 0xA9D545,
                                          0xF585CE, 0xCFA277, 0x94B0C9};
    return shade(kOnLight[index % kOnLight.size()], kOnDark[index % kOnDark.size()]);
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

}  // namespace pinna::theme
