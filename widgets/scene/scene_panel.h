#pragma once

#include <QWidget>

#include "widgets/scene/scene_document.h"

class QMenu;

namespace pinna {

class SourceList;

/// Beside the scene: the list of sources, and tabs with everything that can be typed.
class ScenePanel : public QWidget {
public:
    /// What to do with a file that the user has chosen, where it takes a look inside.
    struct FileUses {
        std::function<void(const Path&)> asLoudspeakers;
        std::function<void(const Path&)> asSoundField;
    };

    ScenePanel(SceneDocument& document, FileUses uses);

    /// All that adds to the scene or acts on the selected source, for a menu.
    const QList<QAction*>& sourceActions() const { return actions_; }

private:
    QMenu* addMenu();
    void addSourceActions(SourceList* list);
    QWidget* tabs();
    void askForField();
    void enableActions();
    void showEvent(QShowEvent*) override { enableActions(); }
    void hideEvent(QHideEvent*) override { enableActions(); }

    SceneDocument& document_;
    FileUses uses_;
    QList<QAction*> actions_;
    QList<QAction*> listeningActions_;
    QList<QAction*> editingActions_;  ///< Off on other pages, where they would go unnoticed.
};

}  // namespace pinna
