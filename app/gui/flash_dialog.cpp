#include "app/gui/flash_dialog.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>

#include "app/gui/lab.h"
#include "devices/arduino/flashing.h"
#include "devices/ports/serial_port.h"
#include "widgets/common/background_task.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"

namespace pinna {
namespace {

class FlashDialog final : public QDialog {
public:
    FlashDialog(Lab& lab, QWidget* parent) : QDialog(parent), lab_(lab) {
        setWindowTitle(tr("Flash an Arduino tracker"));
        setMinimumWidth(480);
        port_->setEditable(true);
        port_->lineEdit()->setPlaceholderText(tr("choose one, or type it: /dev/ttyUSB0"));
        outcome_->setAccessibleName(tr("Outcome"));
        outcome_->setWordWrap(true);
        outcome_->setAlignment(Qt::AlignTop);
        outcome_->setMinimumHeight(3 * fontMetrics().lineSpacing());

        QPushButton* find = button(tr("Look again"), [this] { findPorts(); });
        find->setAutoDefault(false);
        auto* fields = new QWidget;
        auto* form = new QFormLayout(fields);
        form->setContentsMargins(0, 0, 0, 0);
        form->addRow(tr("Port"), row({{port_, 1}, find}));
        form->addRow(tr("Bootloader"), bootloader_);

        // Tab skips a button that stands after one added later, so Close is added last.
        auto* buttons = new QDialogButtonBox;
        QPushButton* start = button(tr("Flash"), [this] { flash(); });
        buttons->addButton(start, QDialogButtonBox::ActionRole);
        buttons->addButton(QDialogButtonBox::Close)->setAccessibleName(tr("Close"));
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        fill(this, QBoxLayout::TopToBottom,
             {hintLabel(tr("Makes a head tracker of an Arduino Nano with a BNO055 or MPU-6050. "
                           "This replaces the sketch on it, and keeps a stored calibration.")),
              fields,
              {outcome_, 1},
              buttons},
             12);
        start->setDefault(true);
        findPorts();
        port_->setFocus();
    }

private:
    /// None is chosen for the user, since Enter would then flash whatever is on it.
    void findPorts() {
        const QString typed = port_->currentText();
        port_->clear();
        for (const SerialDevice& found : listSerialDevices()) port_->addItem(toQt(found.device));
        port_->setCurrentIndex(port_->findText(typed));
        port_->setEditText(typed);
        outcome_->setText(
            port_->count() > 0
                ? ""
                : tr("No serial port was found. Plug the Nano in, or type its port."));
    }

    void flash() {
        const std::string port = port_->currentText().trimmed().toStdString();
        if (port.empty()) return outcome_->setText(tr("Choose or type the Nano's port."));

        // A tracker on that port has to let go of it meanwhile.
        const std::string spec = lab_.tracker.spec();
        const bool holdsPort = lab_.tracker.holds({.link = Link::Serial, .port = port});
        if (holdsPort) lab_.tracker.connectTo("sim");
        outcome_->setText(attempt(port, static_cast<Bootloader>(bootloader_->currentIndex())));
        if (holdsPort) lab_.tracker.connectTo(spec);
    }

    QString attempt(const std::string& port, Bootloader bootloader) {
        outcome_->clear();
        try {
            runInBackground(this, tr("Flashing"), [&](const Progress& progress) {
                flashArduino(port, bootloader, trackerImage(), progress);
            });
            return tr(
                "Flashed and read back. Connect to it as a tracker. To calibrate it, hold its "
                "button until the LED lights, look down, and press again.");
        } catch (const Cancelled&) {
            return tr("Cancelled. The Nano may run nothing until it is flashed again.");
        } catch (const Error& error) {
            return tr("Not flashed. %1.").arg(error.what());
        }
    }

    Lab& lab_;
    QComboBox* port_ = choiceBox(tr("Port"), {});
    QComboBox* bootloader_ = choiceBox(
        tr("Bootloader"), {tr("New: Nanos since 2018"), tr("Old: earlier ones, and many copies")});
    QLabel* outcome_ = plainLabel();
};

}  // namespace

void askToFlashArduino(Lab& lab, QWidget* parent) {
    auto* dialog = new FlashDialog(lab, parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

}  // namespace pinna
