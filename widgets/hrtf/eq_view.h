#pragma once

#include "core/eq/eq_design.h"
#include "widgets/common/form.h"
#include "widgets/common/notices.h"

namespace pinna {

class Plot;

/// Designs a headphone correction, and shows the response before and after it.
class EqView : public QWidget {
    Q_OBJECT

public:
    explicit EqView(Notices& notices);

    /// Seatings of one pair of headphones, or one equaliser setting.
    void open(const std::vector<Path>& files);

signals:
    /// What should be heard now; null for nothing.
    void designed(std::shared_ptr<const pinna::EqFilters> filters);

private:
    QWidget* makeControls();
    void chooseTarget(int choice);
    void redesign();
    void announce();
    void exportFile(const QString& filter, const QString& suggestion,
                    const std::function<void(const Path&)>& write);

    Notices& notices_;
    std::optional<Headphones> headphones_;
    EqSettings settings_;
    std::optional<EqDesign> design_;

    Form<EqSettings>* form_;
    QLabel* name_;
    QComboBox* target_;
    QCheckBox* bypass_;
    QWidget* results_ = nullptr;
    Plot* response_;
    Plot* correction_;
};

}  // namespace pinna
