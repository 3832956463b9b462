#include "app/gui/bridge_dialog.h"

#include <QDialogButtonBox>
#include <QInputDialog>
#include <QTabWidget>

#include "app/gui/lab.h"
#include "devices/ports/midi_port.h"
#include "widgets/bridge/adm_view.h"
#include "widgets/bridge/midi_learn_view.h"
#include "widgets/bridge/send_view.h"
#include "widgets/common/layout.h"

namespace pinna {

BridgeDialog::BridgeDialog(Lab& lab, QWidget* parent)
    : QDialog(parent),
      lab_(lab),
      send_(new SendView([] { return listMidiPorts(MidiWay::Out); })),
      adm_(new AdmView),
      midi_(new MidiLearnView([] { return listMidiPorts(MidiWay::In); })) {
    setWindowTitle(tr("Send and control"));
    resize(680, 480);
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->setAccessibleName(windowTitle());
    tabs->addTab(send_, tr("&Send poses"));
    tabs->addTab(adm_, tr("&ADM-OSC control"));
    tabs->addTab(midi_, tr("&MIDI learn"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->button(QDialogButtonBox::Close)->setAccessibleName(tr("Close"));
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    fill(this, QBoxLayout::TopToBottom, {{tabs, 1}, buttons}, 12);
    // Enter ends the typing in a field, and presses nothing.
    for (QPushButton* each : findChildren<QPushButton*>()) each->setAutoDefault(false);

    connectSending();
    connectControl();
    connect(&lab.bridge, &BridgeSession::changed, this, &BridgeDialog::showSettings);
    connect(&lab, &Lab::ticked, this, [this] {
        if (isVisible()) showActivity();
    });
}

void BridgeDialog::present() {
    showSettings();
    show();
    raise();
    activateWindow();
}

void BridgeDialog::connectSending() {
    BridgeSession* bridge = &lab_.bridge;
    connect(send_, &SendView::added, bridge, &BridgeSession::addDestination);
    connect(send_, &SendView::edited, bridge, &BridgeSession::setDestination);
    connect(send_, &SendView::removed, bridge, &BridgeSession::removeDestination);
    connect(send_, &SendView::switched, bridge, &BridgeSession::switchSending);
    connect(send_, &SendView::presetForgotten, bridge, &BridgeSession::forgetPreset);
    connect(send_, &SendView::keepWanted, this, &BridgeDialog::askToKeepPreset);
}

void BridgeDialog::connectControl() {
    BridgeSession* bridge = &lab_.bridge;
    connect(adm_, &AdmView::edited, bridge, &BridgeSession::setAdm);
    connect(adm_, &AdmView::switched, bridge, &BridgeSession::switchAdm);
    connect(midi_, &MidiLearnView::portChosen, bridge, &BridgeSession::setMidiPort);
    connect(midi_, &MidiLearnView::switched, bridge, &BridgeSession::switchMidi);
    connect(midi_, &MidiLearnView::learnWanted, bridge, &BridgeSession::learn);
    connect(midi_, &MidiLearnView::removed, bridge, &BridgeSession::removeBinding);
    connect(this, &QDialog::finished, bridge, [bridge] { bridge->learn(std::nullopt); });
}

void BridgeDialog::askToKeepPreset(int index) {
    QString question = tr("Name of the preset:");
    for (QString name;;) {
        bool accepted = false;
        name = QInputDialog::getText(this, tr("Keep as a preset"), plainTip(question),
                                     QLineEdit::Normal, name, &accepted);
        try {
            if (accepted) lab_.bridge.keepAsPreset(index, name.trimmed().toStdString());
            return;
        } catch (const Error& error) {
            question = capitalised(error.what()) + ".";
        }
    }
}

void BridgeDialog::showSettings() {
    send_->display(lab_.bridge.settings());
    adm_->display(lab_.bridge.settings().adm);
    showActivity();
}

void BridgeDialog::showActivity() {
    const BridgeSession& bridge = lab_.bridge;
    send_->displayActivity(bridge.sending());
    adm_->displayActivity(bridge.admActivity(), bridge.lastIgnored());
    midi_->display(bridge.settings(), lab_.document.scene());
    midi_->displayActivity(bridge.midiActivity(), bridge.isLearning());
}

}  // namespace pinna
