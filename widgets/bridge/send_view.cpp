#include "widgets/bridge/send_view.h"

#include <QLineEdit>

#include "widgets/common/layout.h"

namespace pinna {

SendView::SendView(const MidiPortBox::Lister& listMidiPorts)
    : table_(new TextTable(tr("Destinations"),
                           {tr("Preset"), tr("To"), tr("State"), tr("Poses sent")}, 3)),
      remove_(button(tr("Remove"), [this] { emit removed(chosen()); })),
      form_(new Form<Destination>([this](const QString&, const Form<Destination>::Change& change) {
          if (chosen() < 0) return;
          Destination destination = destinations_[chosen()];
          change(destination);
          emit edited(chosen(), destination);
      })),
      send_(new QCheckBox(tr("Send"))),
      state_(new ActivityLabel),
      empty_(hintLabel(
          tr("Add a destination to pass the head's pose on to a plug-in or another program."))) {
    table_->setSelectionMode(QAbstractItemView::SingleSelection);

    connect(table_, &QTreeWidget::currentItemChanged, this, &SendView::showChosen);
    send_->setAccessibleName(send_->text());
    connect(send_, &QCheckBox::clicked, this, [this](bool on) { emit switched(chosen(), on); });
    QPushButton* add = button(tr("Add"), [this] {
        emit added(Destination::of(presets_.front()));
        table_->setCurrentItem(table_->topLevelItem(table_->topLevelItemCount() - 1));
    });

    addPresetRows();
    form_->onlyIf([](const Destination& now) { return !now.format.isMidi(); });
    addText(tr("Host and port"), &Destination::where);
    form_->onlyIf([](const Destination& now) { return now.format.isMidi(); });
    auto* ports = new MidiPortBox(listMidiPorts, [this](const std::string& port) {
        form_->edit({}, [&](Destination& now) { now.where = port; });
    });
    form_->addRow(tr("MIDI port"), ports,
                  [=](const Destination& now) { ports->display(now.where); });
    form_->onlyIf(nullptr);
    form_->addNumber(form_->field(
        {tr("Highest rate"), "Hz", Destination::kMinRateHz, Destination::kMaxRateHz, 0, 10.0},
        &Destination::rateHz));
    form_->onlyIf([](const Destination& now) { return now.format.encoding == Encoding::Osc; });
    addText(tr("Messages"), [](Destination& now) -> std::string& { return now.format.messages; });
    QLabel* syntax =
        hintLabel(tr("An address, then any of yaw pitch roll (°), qw qx qy qz, x y z (m),\n"
                     "as in -yaw or 0.5*x+1. A semicolon starts another message."));
    syntax->setWordWrap(false);
    syntax->setMinimumHeight(syntax->sizeHint().height());
    form_->addRow("", syntax, nullptr);
    form_->onlyIf(nullptr);
    form_->addFlag(tr("Inverse rotation, for a program that turns the scene"),
                   [](auto& now) -> auto& { return now.format.inverse; });
    form_->addRow("", row({send_, {state_, 1}}), nullptr);

    QWidget* list = row({{table_, 1}, column({add, remove_, kSpace})});
    list->setFixedHeight(8 * fontMetrics().height());  // The fields stay put as rows come and go.
    empty_->setAlignment(Qt::AlignTop);
    fill(this, QBoxLayout::TopToBottom, {list, {empty_, 1}, {form_, 1}}, 12);
}

void SendView::addPresetRows() {
    QComboBox* box = choiceBox(tr("Preset"), {});
    connect(box, &QComboBox::activated, this, [this](int index) {
        form_->edit({}, [&](Destination& now) {
            // A place that the user has typed is kept, if it can be.
            const Preset* old = presetOf(now);
            const Preset& next = presets_[index];
            const bool keepsPlace =
                next.format.isMidi() == now.format.isMidi() && (!old || old->where != now.where);
            now = {next.name, next.format, keepsPlace ? now.where : next.where, now.rateHz};
        });
    });
    QPushButton* keep = button(tr("Keep as…"), [this] { emit keepWanted(chosen()); });
    QPushButton* forget = button(tr("Forget"), [this] {
        emit presetForgotten(std::string(destinations_[chosen()].preset));
    });
    keep->setToolTip(tr("Keep these settings as a preset of your own"));
    forget->setToolTip(tr("Delete this preset of your own"));
    form_->addRow(tr("Preset"), row({{box, 1}, keep, forget}), [=, this](const Destination& now) {
        const Preset* preset = presetOf(now);
        const int index = preset ? preset - presets_.data() : -1;
        box->clear();
        box->setPlaceholderText(titleOf(now));
        for (const Preset& each : presets_) box->addItem(toQt(each.title));
        box->setCurrentIndex(preset && preset->format == now.format ? index : -1);
        forget->setEnabled(index >= std::ssize(builtInPresets()));
    });

    QLabel* advice = hintLabel();
    form_->onlyIf(
        [this](const Destination& now) { return presetOf(now) && !presetOf(now)->advice.empty(); });
    form_->addRow("", advice, [=, this](const Destination& now) {
        advice->setText(toQt(presetOf(now)->advice));
    });
}

void SendView::addText(const QString& label,
                       const std::function<std::string&(Destination&)>& place) {
    auto* line = new QLineEdit;
    line->setAccessibleName(label);
    connect(line, &QLineEdit::editingFinished, this, [=, this] {
        if (!line->isModified()) return;
        line->setModified(false);
        form_->edit(label,
                    [&](Destination& now) { place(now) = line->text().trimmed().toStdString(); });
    });
    form_->addRow(label, line, [=](Destination now) { line->setText(toQt(place(now))); });
}

const Preset* SendView::presetOf(const Destination& destination) const {
    const auto found = std::ranges::find(presets_, destination.preset, &Preset::name);
    return found == presets_.end() ? nullptr : &*found;
}

QString SendView::titleOf(const Destination& destination) const {
    const Preset* preset = presetOf(destination);
    if (!preset) return tr("Custom");
    return preset->format == destination.format ? toQt(preset->title)
                                                : tr("%1 (edited)").arg(toQt(preset->title));
}

void SendView::display(const BridgeSettings& settings) {
    presets_ = settings.presets();
    destinations_ = settings.destinations;
    displayActivity(activities_);
    showChosen();
}

void SendView::displayActivity(const std::vector<Activity>& activities) {
    activities_ = activities;
    activities_.resize(destinations_.size());
    QList<QStringList> rows;
    for (std::size_t i = 0; i < destinations_.size(); ++i) {
        const auto& [isOn, count, problem] = activities_[i];
        const QString well = isOn ? tr("sending") : tr("off");
        const QString unwell = isOn ? tr("lost") : tr("failed");
        rows.append({titleOf(destinations_[i]), toQt(destinations_[i].where),
                     problem.empty() ? well : unwell, isOn ? QString::number(count) : QString()});
    }
    const QSignalBlocker quiet(table_);
    const int before = std::max(chosen(), 0);
    table_->setRows(rows);
    if (rows.isEmpty()) return;
    const int index = std::min<int>(before, rows.size() - 1);
    if (index != chosen()) table_->setCurrentItem(table_->topLevelItem(index));
    send_->setChecked(activities_[index].isOn);
    state_->display(activities_[index], tr("Poses sent: %1"));
}

void SendView::showChosen() {
    const bool hasOne = chosen() >= 0;
    remove_->setEnabled(hasOne);
    form_->setVisible(hasOne);
    empty_->setVisible(!hasOne);
    if (hasOne) form_->display(destinations_[chosen()]);
}

}  // namespace pinna
