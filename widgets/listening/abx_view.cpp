#include "widgets/listening/abx_view.h"

#include "core/listening/chance.h"
#include "widgets/common/layout.h"
#include "widgets/common/text_table.h"
#include "widgets/listening/trial_panel.h"

namespace pinna {

AbxView::AbxView()
    : form_(new Form<AbxSettings>([this](const QString&, const Form<AbxSettings>::Change& change) {
          change(settings_);
          form_->display(settings_);
      })),
      verdict_(headingLabel(tr("Choose two sets or two engines, put on headphones, and start."))),
      table_(new TextTable(
          tr("ABX results"),
          {tr("Compared"), tr("Turned down by"), tr("Trials"), tr("Right"), tr("By guessing")}, 1)),
      export_(button(tr("Export CSV…"), [this] { emit exportWanted(); })) {
    using Settings = Form<AbxSettings>;
    addSide(0);
    addSide(1);
    form_->addHeading(tr("Source"));
    form_->addChoice(tr("Sound"), kSoundNames, &AbxSettings::sound);
    form_->addNumbers(
        tr("Azimuth, elevation"),
        {Settings::field({tr("Azimuth"), "°", -180.0, 180.0, 0, 5.0}, &AbxSettings::azimuthDeg),
         Settings::field({tr("Elevation"), "°", -90.0, 90.0, 0, 5.0}, &AbxSettings::elevationDeg)});
    form_->addFlag(tr("Head tracking"), &AbxSettings::headTracking);
    form_->addNumber(Settings::field({tr("Trials"), "", 6.0, 200.0, 0, 2.0}, &AbxSettings::trials));
    form_->display(settings_);

    verdict_->setWordWrap(true);
    export_->setEnabled(false);
    export_->setToolTip(tr("The trials of the last test"));
    QWidget* setup = column(
        {hintLabel(tr("Can you hear a difference? A and B are these two, at equal loudness. X is "
                      "one of them, and you say which.")),
         {scrolling(form_), 1},
         button(tr("Add sets…"), [this] { emit setsWanted(); }),
         button(tr("Start ABX"), [this] { emit startWanted(); })},
        6);
    QWidget* results = column({row({{verdict_, 1}, export_}), {table_, 1}}, 6);
    fill(this, QBoxLayout::LeftToRight, {split(Qt::Horizontal, {{setup, 340}, {results, 880}}, 1)});
}

void AbxView::addSide(int side) {
    const auto mine = [side](auto member) {
        return [=](auto& settings) -> auto& { return settings.sides[side].*member; };
    };
    form_->addHeading(side == 0 ? tr("First") : tr("Second"));
    sets_[side] = choiceBox(side == 0 ? tr("First set") : tr("Second set"), {});
    connect(sets_[side], &QComboBox::currentIndexChanged, this,
            [this, side](int index) { settings_.sides[side].set = index; });
    form_->addRow(tr("HRTF set"), sets_[side], nullptr);
    form_->addChoice(tr("Quality"), kQualityNames, mine(&AbxSettings::Side::quality));

    QStringList engines{tr("direct")};
    for (int order = 1; order <= kMaxAmbisonicOrder; ++order)
        engines.append(tr("Ambisonic, order %1").arg(order));
    const auto order = mine(&AbxSettings::Side::ambisonicOrder);
    form_->addChoice(tr("Engine"), engines, order,
                     [=](AbxSettings& settings, int index) { order(settings) = index; });
    form_->onlyIf([=](const AbxSettings& settings) { return order(settings) > 0; });
    form_->addChoice(tr("Decoder"), kDecoderNames, mine(&AbxSettings::Side::decoder));
    form_->onlyIf(nullptr);
}

void AbxView::setSets(const QStringList& names) {
    const int known = sets_[0]->count();
    for (QComboBox* box : sets_) {
        box->addItems(names.mid(known));
        for (int i = 0; i < known; ++i) box->setItemText(i, names[i]);
    }
    if (names.size() > known && settings_.sides[0].set == settings_.sides[1].set)
        sets_[1]->setCurrentIndex(sets_[1]->count() - 1);
}

void AbxView::addResult(const AbxRun& run, const std::array<double, 2>& gainsDb) {
    const QString stopped =
        run.isOver() ? ""
                     : tr("Stopped after %1 of %2 trials. ").arg(run.answered()).arg(run.planned());
    verdict_->setText(
        stopped +
        tr("%1 of %2 right: %3. ")
            .arg(run.correct())
            .arg(run.answered())
            .arg(pValueText(run.pValue())) +
        (run.pValue() < kSignificance
             ? tr("That is unlikely to be guessing.")
             : tr("That may be guessing, which does not show that the two sound alike.")));
    results_.prepend({toQt(run.names()[0] + "\n" + run.names()[1]),
                      tr("%1 dB\n%2 dB").arg(number(-gainsDb[0], 2), number(-gainsDb[1], 2)),
                      tr("%1 of %2").arg(run.answered()).arg(run.planned()),
                      QString::number(run.correct()), pValueText(run.pValue())});
    table_->setRows(results_);
    export_->setEnabled(true);
}

}  // namespace pinna
