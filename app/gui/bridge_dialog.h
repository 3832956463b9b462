#pragma once

#include <QDialog>

namespace pinna {

class AdmView;
class Lab;
class MidiLearnView;
class SendView;

/// "Send and control". It may stay open beside the window; closing it switches nothing off.
class BridgeDialog : public QDialog {
public:
    BridgeDialog(Lab& lab, QWidget* parent);

    /// Shows it, in front.
    void present();

private:
    void connectSending();
    void connectControl();
    void askToKeepPreset(int index);
    void showSettings();
    void showActivity();

    Lab& lab_;
    SendView* send_;
    AdmView* adm_;
    MidiLearnView* midi_;
};

}  // namespace pinna
