#pragma once

#include <QDir>
#include <QStandardPaths>

namespace pinna {

/// Where the window keeps what outlasts it. The folder may not exist yet.
inline QDir settingsFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation);
}

}  // namespace pinna
