#pragma once

#include "core/board/parameters.h"
#include "widgets/common/form.h"

namespace pinna {

/// The board's own settings: all but those of sources, calibration and equaliser.
class BoardForm : public Form<BoardSettings> {
public:
    explicit BoardForm(Edit edited);
};

}  // namespace pinna
