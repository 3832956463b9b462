#pragma once

#include "widgets/scene/document_form.h"

namespace pinna {

std::optional<Path> askForAudioFile(QWidget* parent, const QString& title);
/// Asks for an audio file, which will loop.
std::optional<Signal> askForFileSignal(QWidget* parent);

/// Everything about the selected source that can be typed.
class SourceForm : public DocumentForm<Source> {
public:
    explicit SourceForm(SceneDocument& document);

private:
    void addSignalRows();
    void addFileRows();
    void addTransportRow();
    void addDirectivityRows();
};

}  // namespace pinna
