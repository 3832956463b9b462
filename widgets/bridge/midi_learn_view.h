#pragma once

#include "core/bridge/bridge_settings.h"
#include "widgets/bridge/bridge_parts.h"
#include "widgets/common/form.h"
#include "widgets/common/text_table.h"

namespace pinna {

/// The MIDI port that is listened to, and what its knobs and buttons are bound to.
class MidiLearnView : public QWidget {
    Q_OBJECT

public:
    explicit MidiLearnView(const MidiPortBox::Lister& listPorts);

    void display(const BridgeSettings& settings, const Scene& scene);
    void displayActivity(const Activity& activity, bool isLearning);

signals:
    void portChosen(const std::string& port);
    void switched(bool on);
    /// With nothing, learning is called off.
    void learnWanted(const std::optional<pinna::MidiTarget>& target);
    void removed(int index);

private:
    MidiTarget target() const;
    QString sourceText(const MidiTarget& target) const;

    MidiPortBox* port_;
    QCheckBox* listen_;
    ActivityLabel* state_;
    QComboBox* action_;
    QComboBox* source_;
    QPushButton* learn_;
    QLabel* prompt_;
    TextTable* table_;
    QPushButton* remove_;
    QStringList sources_;
};

}  // namespace pinna
