#pragma once

#include <QObject>

#include "app/gui/lab.h"

namespace pinna {

/// The dialogs around opening, saving and rendering scenes. Unsaved work is asked about first.
class SceneFiles {
public:
    SceneFiles(Lab& lab, QWidget* window) : lab_(lab), window_(window) {}

    void startNew();
    void askToOpen();
    void open(const Path& file);
    void openDemo(const QString& name);
    bool save();
    bool saveAs();
    void askToRender();

    /// Whether the scene is saved, or the user lets it go.
    bool mayDiscard();

private:
    Lab& lab_;
    QWidget* window_;
};

}  // namespace pinna
