#pragma once

#include <QSettings>

#include "app/gui/main_window.h"

namespace pinna {

/// How the window was left, from one run to the next. A value that makes no sense counts as none.
class WindowMemory {
public:
    /// Warns of a file from a later version, which is neither used nor changed.
    explicit WindowMemory(MainWindow& window);

    LastUse lastUse() const;
    /// Size, place, colours, page, splitters and tabs.
    void restore() const;
    void save();

private:
    QVariant stored(const QString& key) const;

    MainWindow& window_;
    QSettings file_;
    bool isLater_;
};

}  // namespace pinna
