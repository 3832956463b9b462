#pragma once

#include "core/tracking/head_tracker.h"
#include "widgets/common/form.h"

namespace pinna {

/// The filter and its settings.
class TrackingForm : public Form<TrackingSettings> {
public:
    explicit TrackingForm(Edit edited);
};

}  // namespace pinna
