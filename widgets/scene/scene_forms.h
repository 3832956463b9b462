#pragma once

#include "widgets/scene/document_form.h"

/// What belongs to the scene as a whole, a tab each.
namespace pinna {

class ListenerForm : public DocumentForm<Scene> {
public:
    explicit ListenerForm(SceneDocument& document);
};

class RoomForm : public DocumentForm<Scene> {
public:
    explicit RoomForm(SceneDocument& document);

private:
    void addKindRow();
    void addShoeboxRows();
    void chooseResponse(Scene& scene);
};

class FieldForm : public DocumentForm<Scene> {
public:
    FieldForm(SceneDocument& document, const std::function<void()>& chooseFile);
};

/// Time, propagation and the engine.
class SceneForm : public DocumentForm<Scene> {
public:
    explicit SceneForm(SceneDocument& document);

private:
    void addPropagationRows();
    void addEngineRows();
};

}  // namespace pinna
