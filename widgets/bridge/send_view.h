#pragma once

#include "core/bridge/bridge_settings.h"
#include "widgets/bridge/bridge_parts.h"
#include "widgets/common/form.h"
#include "widgets/common/text_table.h"

namespace pinna {

/// The destinations of poses, and the settings of the chosen one.
class SendView : public QWidget {
    Q_OBJECT

public:
    explicit SendView(const MidiPortBox::Lister& listMidiPorts);

    void display(const BridgeSettings& settings);
    /// One for each destination.
    void displayActivity(const std::vector<Activity>& activities);

signals:
    void added(const pinna::Destination& destination);
    void edited(int index, const pinna::Destination& destination);
    void removed(int index);
    void switched(int index, bool on);
    void keepWanted(int index);
    void presetForgotten(const std::string& name);

private:
    int chosen() const { return table_->indexOfTopLevelItem(table_->currentItem()); }
    const Preset* presetOf(const Destination& destination) const;
    QString titleOf(const Destination& destination) const;
    void addPresetRows();
    void addText(const QString& label, const std::function<std::string&(Destination&)>& place);
    void showChosen();

    std::vector<Preset> presets_;
    std::vector<Destination> destinations_;
    std::vector<Activity> activities_;

    TextTable* table_;
    QPushButton* remove_;
    Form<Destination>* form_;
    QCheckBox* send_;
    ActivityLabel* state_;
    QLabel* empty_;
};

}  // namespace pinna
