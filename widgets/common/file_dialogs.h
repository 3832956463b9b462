#pragma once

#include <optional>

#include <QString>

#include "core/base/error.h"

class QWidget;

namespace pinna {

// Each starts in the folder that was used last, and gives nothing on Cancel.

/// `filter` is like "Scenes (*.json)".
std::optional<Path> askFileToOpen(QWidget* parent, const QString& title, const QString& filter);
std::vector<Path> askFilesToOpen(QWidget* parent, const QString& title, const QString& filter);
/// A name typed without an extension gets that of `suggestion`.
std::optional<Path> askFileToSave(QWidget* parent, const QString& title, const QString& filter,
                                  const QString& suggestion);

}  // namespace pinna
