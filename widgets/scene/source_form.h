#pragma once

#include "widgets/common/form.h"
#include "widgets/scene/scene_document.h"

namespace pinna {

/// Asks for an audio file, which will loop.
std::optional<Signal> askForAudioFile(QWidget* parent);

/// Everything about the selected source that can be typed.
class SourceForm : public Form<Source> {
public:
    explicit SourceForm(SceneDocument& document);

private:
    void addSignalRows();
    void addMotionRows();
    Number bearingField(const NumberSpec& spec, int part);

    SceneDocument& document_;
};

/// What belongs to the scene as a whole.
class SceneForm : public Form<Scene> {
public:
    explicit SceneForm(SceneDocument& document);
};

}  // namespace pinna
