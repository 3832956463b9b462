#pragma once

#include "core/acquisition/setup_check.h"
#include "core/acquisition/take_plan.h"
#include "widgets/common/form.h"

namespace pinna {

using TakeForm = Form<TakePlan>;

// The rows of the wizard's steps.

/// `equipment` is shown for a real subject, in place of the simulated one's settings.
void addSubjectRows(TakeForm& form, QWidget* equipment, const QString& setFilter);
void addLevelRow(TakeForm& form);
void addRecordingRows(TakeForm& form);
void addEstimatorRows(TakeForm& form);
void addFinishingRows(TakeForm& form, const QString& setFilter);

/// What a trial take showed, a line for each finding.
class SetupFindings : public QWidget {
public:
    SetupFindings();

    void display(const std::vector<SetupFinding>& findings);
};

}  // namespace pinna
