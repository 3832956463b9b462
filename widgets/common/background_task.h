#pragma once

#include <functional>

#include <QString>

#include "core/base/progress.h"

class QWidget;

namespace pinna {

/// Runs `work` on another thread and returns when it is done, throwing what it threw. Meanwhile
/// the window goes on painting, and after 200 ms shows progress and Cancel.
void runInBackground(QWidget* parent, const QString& title,
                     const std::function<void(const Progress&)>& work);

}  // namespace pinna
