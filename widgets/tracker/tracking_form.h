#pragma once

#include "core/tracking/head_tracker.h"
#include "widgets/common/form.h"

namespace pinna {

/// The filter and its settings.
class TrackingForm : public Form<TrackingSettings> {
public:
    explicit TrackingForm(Edit edited);

    /// All but the prediction, which needs no filter.
    void setFilterEnabled(bool enabled);

private:
    int filterRows_ = 0;
};

}  // namespace pinna
