#include "app/gui/connection/port_form.h"

#include <array>

#include <QLineEdit>

#include "devices/ports/midi_port.h"
#include "devices/ports/serial_port.h"
#include "devices/ports/udp_port.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"

namespace pinna {
namespace {

/// In the list, this stands between a port and what is known about it.
constexpr const char* kRemarkMark = " — ";

QStringList portsOn(Link link) {
    QStringList ports;
    const auto add = [&](const std::string& port, const std::string& remark) {
        ports << toQt(remark.empty() ? port : port + kRemarkMark + remark);
    };
    if (link == Link::Serial) {
        for (const auto& [device, description] : listSerialDevices()) add(device, description);
    } else if (link == Link::Midi) {
        for (const std::string& name : listMidiPorts(MidiWay::In)) add(name, {});
        add(kOwnMidiPort, "Pinna's own, for other programs to connect to");
    } else {
        for (const Protocol& protocol : protocols()) {
            if (protocol.udpPort != 0) add(std::to_string(protocol.udpPort), protocol.title);
        }
    }
    return ports;
}

QComboBox* typingBox(const QString& name, const QStringList& items) {
    QComboBox* box = choiceBox(name, items);
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->setCompleter(nullptr);
    return box;
}

QString everyInterface() {
    return QString(Endpoint::kEveryInterface) + ':';
}

}  // namespace

PortForm::PortForm()
    : rows_(new QFormLayout(this)),
      link_(choiceBox(tr("Connection"), {tr("Serial port or USB"), tr("MIDI"), tr("UDP or OSC")})),
      port_(typingBox(tr("Port"), {})),
      format_(choiceBox(tr("Format"), {})),
      baud_(typingBox(tr("Baud rate"), {tr("automatic"), "9600", "31250", "38400", "57600",
                                        "115200", "230400", "460800", "921600"})),
      address_(new QLineEdit),
      network_(new QCheckBox(tr("Accept poses from other computers and phones"))) {
    address_->setAccessibleName(tr("OSC address"));
    address_->setPlaceholderText(tr("the format's own, or the first that carries a pose"));
    network_->setAccessibleName(network_->text());
    network_->setToolTip(tr("Anyone on your network can then turn the head"));
    QPushButton* again = button(tr("Look again"), [this] {
        listPorts();
        emit retryWanted();
    });
    again->setAutoDefault(false);

    rows_->setContentsMargins(0, 0, 0, 0);
    rows_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    rows_->addRow(tr("Connection"), link_);
    rows_->addRow(tr("Port"), row({{port_, 1}, again}));
    rows_->addRow(tr("Format"), format_);
    rows_->addRow(tr("Baud rate"), baud_);
    rows_->addRow(tr("OSC address"), address_);
    rows_->addRow("", network_);
    showLink();

    connect(link_, &QComboBox::currentIndexChanged, this, &PortForm::showLink);
    connect(format_, &QComboBox::activated, this, [this] {
        if (protocol() && protocol()->udpPort != 0 && port_->currentText().isEmpty())
            port_->setEditText(QString::number(protocol()->udpPort));
    });
    for (const QComboBox* box : {link_, port_, format_, baud_})
        connect(box, &QComboBox::activated, this, &PortForm::edited);
    for (const QLineEdit* line : {port_->lineEdit(), baud_->lineEdit(), address_})
        connect(line, &QLineEdit::editingFinished, this, &PortForm::edited);
    connect(network_, &QCheckBox::clicked, this, &PortForm::edited);
}

Link PortForm::link() const {
    return static_cast<Link>(link_->currentIndex());
}

const Protocol* PortForm::protocol() const {
    return findProtocol(format_->currentData().toString().toStdString());
}

int PortForm::baud() const {
    const QString text = baud_->currentText().trimmed();
    if (text.isEmpty() || text == baud_->itemText(0)) return 0;
    if (text.toInt() <= 0) throw Error('"' + text.toStdString() + "\" is no baud rate");
    return text.toInt();
}

void PortForm::showLink() {
    const std::array examples{tr("choose one, or type it: /dev/ttyUSB0"),
                              tr("choose one, or type a part of its name"),
                              tr("choose one, or type its number")};
    port_->clear();
    port_->lineEdit()->setPlaceholderText(examples.at(link_->currentIndex()));
    listPorts();

    format_->clear();
    format_->addItem(tr("Recognise it"));
    for (const Protocol& known : protocols()) {
        if (known.link == link() || (known.link == Link::Midi && link() == Link::Serial))
            format_->addItem(toQt(known.title), toQt(known.name));
    }
    rows_->setRowVisible(baud_, link() == Link::Serial);
    rows_->setRowVisible(address_, link() == Link::Udp);
    rows_->setRowVisible(network_, link() == Link::Udp);
}

/// None is chosen for the user: opening a port resets some boards, and sends them questions.
void PortForm::listPorts() {
    const QString typed = port_->currentText();
    port_->clear();
    port_->addItems(portsOn(link()));
    port_->setCurrentIndex(port_->findText(typed));
    port_->setEditText(typed);
}

void PortForm::display(const TrackerSpec& spec) {
    link_->setCurrentIndex(static_cast<int>(spec.link));
    const QString port = toQt(spec.port);
    network_->setChecked(port.startsWith(everyInterface()));
    port_->setEditText(network_->isChecked() ? port.mid(everyInterface().size()) : port);
    format_->setCurrentIndex(spec.protocol ? format_->findData(toQt(spec.protocol->name)) : 0);
    baud_->setEditText(spec.baud > 0 ? QString::number(spec.baud) : baud_->itemText(0));
    address_->setText(toQt(spec.oscAddress));
}

std::optional<TrackerSpec> PortForm::spec() const {
    const QString port = port_->currentText().section(kRemarkMark, 0, 0).trimmed();
    if (port.isEmpty()) return std::nullopt;
    TrackerSpec typed{protocol(), link(), port.toStdString()};
    if (link() == Link::Serial) typed.baud = baud();
    if (link() == Link::Udp) {
        const int udpPort = Endpoint::parse(typed.port).port;
        if (network_->isChecked()) typed.port = Endpoint{Endpoint::kEveryInterface, udpPort}.text();
        typed.oscAddress = address_->text().trimmed().toStdString();
        if (!typed.oscAddress.empty() && !typed.oscAddress.starts_with('/'))
            throw Error("an OSC address starts with a slash, as /head/quaternion does");
    }
    // Its text is what is remembered, so that must mean the same.
    TrackerSpec read = TrackerSpec::parse(typed.text());
    if (read.link == link()) return read;
    throw Error('"' + typed.port +
                (link() == Link::Midi ? "\" is no name of a MIDI port"
                                      : "\" is no serial port; give its whole path"));
}

}  // namespace pinna
