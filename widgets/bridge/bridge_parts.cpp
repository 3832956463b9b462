#include "widgets/bridge/bridge_parts.h"

#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna {

ActivityLabel::ActivityLabel() {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
}

void ActivityLabel::display(const Activity& activity, const QString& whileOn) {
    const bool isWell = activity.problem.empty();
    const QString state = activity.isOn ? whileOn.arg(activity.count) : tr("Off");
    setText(isWell ? state : toQt(activity.problem));
    QPalette inks = palette();
    const theme::Ink calm = activity.isOn ? theme::Ink::Good : theme::Ink::Faint;
    inks.setColor(QPalette::WindowText, theme::colour(isWell ? calm : theme::Ink::Bad));
    setPalette(inks);
}

MidiPortBox::MidiPortBox(Lister list, const std::function<void(const std::string&)>& chosen)
    : list_(std::move(list)) {
    setAccessibleName(tr("MIDI port"));
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    addItem(tr("Pinna's own port, for other programs to connect to"), "virtual");
    connect(this, &QComboBox::activated, this,
            [=, this] { chosen(currentData().toString().toStdString()); });
}

void MidiPortBox::display(const std::string& port) {
    port_ = port;
    if (!port.empty() && findData(toQt(port)) < 0) addItem(toQt(port), toQt(port));
    setCurrentIndex(findData(toQt(port)));
}

void MidiPortBox::showPopup() {
    relist();
    QComboBox::showPopup();
}

void MidiPortBox::showEvent(QShowEvent* event) {
    relist();
    QComboBox::showEvent(event);
}

void MidiPortBox::relist() {
    while (count() > 1) removeItem(1);
    for (const std::string& name : list_()) addItem(toQt(name), toQt(name));
    display(port_);
}

}  // namespace pinna
