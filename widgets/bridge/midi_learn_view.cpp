#include "widgets/bridge/midi_learn_view.h"

#include "widgets/common/layout.h"

namespace pinna {

MidiLearnView::MidiLearnView(const MidiPortBox::Lister& listPorts)
    : port_(new MidiPortBox(listPorts, [this](const std::string& port) { emit portChosen(port); })),
      listen_(new QCheckBox(tr("Listen"))),
      state_(new ActivityLabel),
      action_(choiceBox(tr("What to control"), {})),
      source_(choiceBox(tr("Source to control"), {})),
      learn_(button(tr("Learn"),
                    [this] {
                        emit learnWanted(learn_->isChecked() ? std::optional(target())
                                                             : std::nullopt);
                    })),
      prompt_(hintLabel()),
      table_(new TextTable(tr("Bindings"), {tr("Control"), tr("Action"), tr("Source")}, 3, 2)),
      remove_(button(tr("Remove"), [this] {
          emit removed(table_->indexOfTopLevelItem(table_->currentItem()));
      })) {
    listen_->setAccessibleName(tr("Listen for MIDI"));
    connect(listen_, &QCheckBox::clicked, this, &MidiLearnView::switched);
    for (const std::string& name : allNames(kMidiActionNames))
        action_->addItem(capitalised(toQt(name)));
    learn_->setCheckable(true);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    remove_->setEnabled(false);
    connect(table_, &QTreeWidget::currentItemChanged, remove_,
            [this](const QTreeWidgetItem* item) { remove_->setEnabled(item != nullptr); });

    auto* form = new QWidget;
    auto* rows = new QFormLayout(form);
    rows->setContentsMargins(0, 0, 0, 0);
    rows->addRow(plainLabel(tr("MIDI port")), port_);
    rows->addRow(plainLabel(), row({listen_, {state_, 1}}));
    rows->addRow(plainLabel(tr("Bind")), row({{action_, 1}, {source_, 2}, learn_}));
    rows->addRow(plainLabel(), prompt_);
    fill(this, QBoxLayout::TopToBottom, {form, {row({{table_, 1}, column({remove_, kSpace})}), 1}},
         12);
}

MidiTarget MidiLearnView::target() const {
    return {static_cast<MidiAction>(action_->currentIndex()), source_->currentIndex()};
}

QString MidiLearnView::sourceText(const MidiTarget& target) const {
    if (target.action == MidiAction::Recentre) return {};
    return sources_.value(target.source, tr("%1: not in this scene").arg(target.source));
}

void MidiLearnView::display(const BridgeSettings& settings, const Scene& scene) {
    QStringList sources{tr("The selected source")};
    for (const Source& source : scene.sources)
        sources.append(tr("%1: %2").arg(sources.size()).arg(toQt(source.name)));
    if (std::exchange(sources_, sources) != sources) {
        const int before = source_->currentIndex();
        source_->clear();
        source_->addItems(sources);
        source_->setCurrentIndex(std::clamp<int>(before, 0, sources.size() - 1));
    }
    port_->display(settings.midiPort);

    QList<QStringList> rows;
    for (const auto& [control, bound] : settings.bindings) {
        const QString text =
            control.isNote ? tr("Note %1, channel %2") : tr("Controller %1, channel %2");
        rows.append({text.arg(control.number).arg(control.channel),
                     action_->itemText(static_cast<int>(bound.action)), sourceText(bound)});
    }
    table_->setRows(rows);
}

void MidiLearnView::displayActivity(const Activity& activity, bool isLearning) {
    const bool recentres = target().action == MidiAction::Recentre;
    listen_->setChecked(activity.isOn);
    state_->display(activity, tr("Messages heard: %1"));
    learn_->setChecked(isLearning);
    action_->setEnabled(!isLearning);
    source_->setEnabled(!isLearning && !recentres);
    const QString request =
        recentres ? tr("Now press the button or key.") : tr("Now turn the knob.");
    prompt_->setText(
        isLearning ? request
                   : tr("Choose what to control, press Learn, and then use the knob or button."));
}

}  // namespace pinna
