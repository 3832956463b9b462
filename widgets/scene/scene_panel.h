#pragma once

#include <QWidget>

#include "widgets/scene/scene_document.h"

class QMenu;

namespace pinna {

class SourceList;

/// Beside the scene: the list of sources, and the settings of the selected one.
class ScenePanel : public QWidget {
public:
    explicit ScenePanel(SceneDocument& document);

    /// Add, rename, duplicate, mute, solo and delete, for a menu.
    const QList<QAction*>& sourceActions() const { return actions_; }

private:
    QMenu* addMenu();

    SceneDocument& document_;
    QList<QAction*> actions_;
};

}  // namespace pinna
