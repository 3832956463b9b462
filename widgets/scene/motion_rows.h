#pragma once

#include "widgets/scene/document_form.h"

namespace pinna {

/// Adds the kind of motion and its numbers: of the selected source, or of the scene's listener.
void addMotionRows(DocumentForm<Source>& form);
void addMotionRows(DocumentForm<Scene>& form);

}  // namespace pinna
