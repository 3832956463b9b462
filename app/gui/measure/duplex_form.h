#pragma once

#include <QWidget>

#include "app/gui/audio_session.h"
#include "devices/audio/duplex.h"

class QComboBox;
class QSpinBox;

namespace pinna {

/// Chooses the output and the two inputs of a measurement.
class DuplexForm : public QWidget {
    Q_OBJECT

public:
    /// It starts on the output that the lab plays on.
    explicit DuplexForm(AudioSession& audio);

    DuplexSetup setup() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void offer(std::vector<AudioOutput> outputs);

    AudioSession& audio_;
    std::vector<AudioOutput> outputs_;
    QComboBox* output_;
    QComboBox* input_;
    PerEar<QSpinBox*> channels_{};
};

/// While it lives, the lab is silent and has let go of its sound card.
class BorrowedOutput {
public:
    explicit BorrowedOutput(AudioSession& audio)
        : audio_(audio), before_(audio.playback().output()) {
        if (before_.api != AudioApi::None) audio_.setOutput({AudioApi::None});
    }
    ~BorrowedOutput() {
        if (before_.api != AudioApi::None) audio_.setOutput(before_);
    }
    BorrowedOutput(const BorrowedOutput&) = delete;
    BorrowedOutput& operator=(const BorrowedOutput&) = delete;

private:
    AudioSession& audio_;
    AudioOutput before_;
};

}  // namespace pinna
