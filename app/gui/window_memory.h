#pragma once

#include "app/gui/main_window.h"

/// Size, place and page of the window, from one run to the next.
namespace pinna {

void rememberWindow(const MainWindow& window);
void restoreWindow(MainWindow& window);

}  // namespace pinna
