#include "app/gui/measure/duplex_form.h"

#include <QComboBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>

#include "widgets/common/form.h"
#include "widgets/common/text.h"

namespace pinna {

DuplexForm::DuplexForm(AudioSession& audio)
    : audio_(audio),
      output_(choiceBox(tr("Measuring output"), {})),
      input_(choiceBox(tr("Measuring input"), {tr("The output's card")})) {
    auto* look = new QPushButton(tr("Look for sound cards"));
    auto* layout = new QFormLayout(this);
    layout->setContentsMargins({});
    layout->addRow(tr("Output"), output_);
    layout->addRow(tr("Input"), input_);
    for (const Ear ear : kEars) {
        channels_[ear] = new QSpinBox;
        channels_[ear]->setRange(1, 64);
        channels_[ear]->setValue(ear + 1);
        channels_[ear]->setAccessibleName(ear == kLeftEar ? tr("Left ear's channel")
                                                          : tr("Right ear's channel"));
        layout->addRow(channels_[ear]->accessibleName(), channels_[ear]);
    }
    layout->addRow(QString(), look);
    QLabel* none = hintLabel(tr("No sound card was found. Plug one in, or start its server."));
    layout->addRow(none);
    none->hide();

    const auto listInputs = [this] {
        while (input_->count() > 1) input_->removeItem(1);
        for (const std::string& name : listAudioInputs(setup().output.api))
            input_->addItem(toQt(name));
    };
    connect(output_, &QComboBox::activated, this, listInputs);
    connect(look, &QPushButton::clicked, this, [=, this] {
        offer(listAudioOutputs());
        none->setVisible(outputs_.front().api == AudioApi::None);
        listInputs();
    });
    offer({});
}

void DuplexForm::showEvent(QShowEvent* event) {
    if (outputs_.size() == 1) offer({});
    QWidget::showEvent(event);
}

void DuplexForm::offer(std::vector<AudioOutput> outputs) {
    const AudioOutput playing = audio_.playback().output();
    outputs_ = std::move(outputs);
    std::erase_if(outputs_, [&](const AudioOutput& output) {
        return output == playing || output.api == AudioApi::None;
    });
    if (playing.api != AudioApi::None || outputs_.empty())
        outputs_.insert(outputs_.begin(), playing);
    output_->clear();
    for (const AudioOutput& output : outputs_) output_->addItem(toQt(output.label()));
}

DuplexSetup DuplexForm::setup() const {
    DuplexSetup setup{outputs_.at(output_->currentIndex()),
                      {channels_[kLeftEar]->value() - 1, channels_[kRightEar]->value() - 1}};
    if (input_->currentIndex() > 0) setup.output.inputDevice = input_->currentText().toStdString();
    return setup;
}

}  // namespace pinna
