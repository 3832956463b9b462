#include "widgets/bridge/adm_view.h"

#include "widgets/common/layout.h"

namespace pinna {

AdmView::AdmView()
    : form_(new Form<AdmSettings>([this](const QString&, const Form<AdmSettings>::Change& change) {
          AdmSettings settings = settings_;
          change(settings);
          emit edited(settings);
      })),
      listen_(new QCheckBox(tr("Listen"))),
      state_(new ActivityLabel),
      ignored_(hintLabel()) {
    listen_->setAccessibleName(tr("Listen for ADM-OSC"));
    connect(listen_, &QCheckBox::clicked, this, &AdmView::switched);

    form_->addNumber(form_->field({tr("UDP port"), "", 1.0, 65'535.0}, &AdmSettings::port));
    form_->addNumber(
        form_->field({tr("Port for replies"), "", 1.0, 65'535.0}, &AdmSettings::replyPort));
    form_->addNumber(form_->field({tr("A distance of 1 is"), "m", AdmSettings::kMinFullScaleM,
                                   AdmSettings::kMaxFullScaleM, 1},
                                  &AdmSettings::fullScaleM));
    form_->addFlag(tr("Open to the network"), &AdmSettings::openToNetwork);
    form_->addRow("", hintLabel(tr("Anybody on the network can then change the scene.")), nullptr);
    form_->addRow("", row({listen_, {state_, 1}}), nullptr);
    form_->addRow("", ignored_, nullptr);

    fill(this, QBoxLayout::TopToBottom,
         {hintLabel(tr("A console, workstation or show controller moves sources and listener. "
                       "Object 1 is the first source "
                       "in the list: /adm/obj/1/aed 30 0 0.5 puts it 30° to the left.")),
          form_, kSpace},
         12);
}

void AdmView::display(const AdmSettings& settings) {
    settings_ = settings;
    form_->display(settings);
}

void AdmView::displayActivity(const Activity& activity, const std::string& lastIgnored) {
    listen_->setChecked(activity.isOn);
    state_->display(activity, tr("Messages heard: %1"));
    ignored_->setText(lastIgnored.empty() ? QString()
                                          : tr("Last ignored: %1").arg(toQt(lastIgnored)));
}

}  // namespace pinna
