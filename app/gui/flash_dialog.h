#pragma once

class QWidget;

namespace pinna {

class Lab;

/// Opens the dialog that writes the tracker's firmware to an Arduino Nano.
void askToFlashArduino(Lab& lab, QWidget* parent);

}  // namespace pinna
