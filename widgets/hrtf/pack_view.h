#pragma once

#include <optional>

#include "core/hrtf/database/packing.h"
#include "widgets/common/form.h"
#include "widgets/common/notices.h"
#include "widgets/hrtf/set_views.h"

namespace pinna {

/// Prepares the set that is heard for the board, and shows what that does to it.
class PackView : public FocusView {
public:
    explicit PackView(Notices& notices);

    void display(const HrtfFocus& focus) override;
    void save(const Path& file);

private:
    QWidget* makeControls();
    void prepare();
    void forget();
    void showResponses();
    void showErrors();

    Notices& notices_;
    HrtfFocus focus_;
    PackSettings settings_;
    std::optional<Packed> packed_;

    Form<PackSettings>* form_;
    QComboBox* ear_;
    QComboBox* measure_;
    QLabel* summary_;
    QPushButton* save_;
    Plot* impulse_;
    Plot* magnitude_;
    ColourMap* errors_;
};

}  // namespace pinna
