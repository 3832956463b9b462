#include "widgets/hrtf/pack_view.h"

#include "core/base/statistics.h"
#include "core/hrtf/inspection.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/layout.h"
#include "widgets/plots/colour_map.h"

namespace pinna {

PackView::PackView(Notices& notices)
    : notices_(notices),
      form_(
          new Form<PackSettings>([this](const QString&, const Form<PackSettings>::Change& change) {
              change(settings_);
              form_->display(settings_);
              forget();
          })),
      ear_(choiceBox(tr("Ear to show"), {tr("Left ear"), tr("Right ear")})),
      measure_(choiceBox(tr("Error to show"), {tr("Spectral error"), tr("ITD error")})),
      summary_(plainLabel()),
      save_(button(tr("Save the database…"),
                   [this] {
                       if (const auto file =
                               askFileToSave(this, tr("Save the database"),
                                             tr("Filter databases (*.pdb)"), "filters.pdb"))
                           save(*file);
                   })),
      impulse_(new Plot(tr("Impulse response"), {tr("Time"), "ms", -0.3, 2.5},
                        Plot::Axis::amplitude(0.5))),
      magnitude_(
          new Plot(tr("Magnitude"), Plot::Axis::frequency(), {tr("Gain"), "dB", -50.0, 15.0})),
      errors_(new ColourMap(tr("Error of the database"), Plot::Axis::azimuth(),
                            Plot::Axis::angle(tr("Elevation"), 90.0),
                            {tr("Error"), "dB", 0.0, 3.0})) {
    for (Plot* plot : std::initializer_list<Plot*>{impulse_, magnitude_, errors_})
        plot->setEmptyText(tr("Press Prepare"));
    fill(this, QBoxLayout::TopToBottom,
         {twoByTwo({makeControls(), errors_, impulse_, magnitude_})});
    connect(ear_, &QComboBox::activated, this, &PackView::showResponses);
    connect(measure_, &QComboBox::activated, this, &PackView::showErrors);
    forget();
}

QWidget* PackView::makeControls() {
    using PackForm = Form<PackSettings>;
    form_->addChoice(
        tr("Recipe"),
        {tr("Minimum phase, fitted delay"), tr("The paper's: 5 % onset, unit gain at 0 Hz")},
        [](const PackSettings& s) { return static_cast<int>(s.recipe); },
        [](PackSettings& s, int index) { s.recipe = static_cast<Recipe>(index); });
    form_->addNumbers(tr("Length"),
                      {PackForm::field({tr("Length"), tr("taps"), PackSettings::kLeastTaps,
                                        DATABASE_MAX_TAPS, 0, 8.0},
                                       &PackSettings::taps)});
    form_->addFlag(tr("The paper's 2° grid"), &PackSettings::paperGrid);
    form_->onlyIf([](const PackSettings& s) { return !s.paperGrid; });
    form_->addNumbers(tr("Grid"),
                      {PackForm::field({tr("Grid step"), "°", PackSettings::kLeastStepDeg,
                                        PackSettings::kMostStepDeg, 1},
                                       &PackSettings::stepDeg)});
    form_->display(settings_);
    summary_->setWordWrap(true);
    return scrolling(
        column({form_, row({button(tr("Prepare"), [this] { prepare(); }), save_}), summary_, kSpace,
                row({plainLabel(tr("Show")), {ear_, 1}, {measure_, 1}})},
               6));
}

void PackView::display(const HrtfFocus& focus) {
    const bool isStale = focus_.sets.empty() || focus_.sets.front().set != focus.sets.front().set ||
                         focus.headSize != settings_.headSize;
    focus_ = focus;
    settings_.headSize = focus.headSize;
    isStale ? forget() : showResponses();
}

void PackView::forget() {
    packed_.reset();
    summary_->setText(
        tr("Turns the set that is heard into short fixed-point filters on a grid of rings."));
    save_->setEnabled(false);
    showResponses();
    showErrors();
}

void PackView::prepare() {
    if (focus_.sets.empty()) return;
    std::optional<Packed> packed;
    const bool done = notices_.attempt([&, set = focus_.sets.front().set](Warnings& warnings) {
        runInBackground(this, tr("Preparing the database"), [&](const Progress& progress) {
            packed = pack(*set, settings_, warnings, progress);
        });
    });
    if (!done) return;
    packed_ = std::move(packed);
    const auto describe = [](const PackErrors& errors) {
        return tr("%1 dB and %2 µs")
            .arg(number(mean(errors.spectrumDb), 2), number(1e6 * mean(errors.itdS), 1));
    };
    summary_->setText(tr("%1 directions in %2 kB. Mean error at the measured directions: %3 before "
                         "the grid, %4 from the database.")
                          .arg(packed_->database.header().directions)
                          .arg(packed_->database.bytes() / 1000)
                          .arg(describe(packed_->beforeGrid), describe(packed_->fromDatabase)));
    save_->setEnabled(true);
    showResponses();
    showErrors();
}

void PackView::save(const Path& file) {
    if (packed_ && notices_.attempt([&](Warnings&) { packed_->database.write(file); })) {
        notices_.add(Notices::Kind::Note, tr("The database is in %1.").arg(toQt(file)));
    }
}

void PackView::showResponses() {
    const auto ear = static_cast<Ear>(ear_->currentIndex());
    const theme::Ink ink = ear == kLeftEar ? theme::Ink::LeftEar : theme::Ink::RightEar;
    for (Plot* plot : {impulse_, magnitude_}) {
        plot->setSeries({{tr("original"), theme::Ink::W},
                         {tr("processed"), ink},
                         {tr("quantised"), theme::Ink::X, Qt::DotLine}});
    }
    if (!packed_) return;

    const HrtfSet& set = *focus_.sets.front().set;
    const HrtfFilters& shortened = *packed_->shortened;
    const std::size_t nearest =
        nearestMeasurement(set, normalized(focus_.positionM()) * shortened.farthestM());
    const Vec3& direction = set.measurements[nearest].direction;
    const auto draw = [&](int series, const std::vector<float>& taps, double sampleRate) {
        impulse_->setCurve(series, waveform(taps, sampleRate, onsetOf(taps, 0.2F) / sampleRate));
        magnitude_->setCurve(series,
                             magnitudeDb(taps, sampleRate, logFrequencies(50.0, 22'000.0, 500)));
    };
    draw(0, ResponsePair::measured(set, nearest, shortened.gainAt(shortened.farthestM())).taps[ear],
         set.sampleRate);
    draw(1, shortened.at(direction * shortened.farthestM()).taps[ear], shortened.sampleRate());
    draw(2, interpolate(packed_->database, direction).taps[ear], shortened.sampleRate());
    impulse_->fitY(-0.5, 0.5);
}

void PackView::showErrors() {
    const bool showsItd = measure_->currentIndex() == 1;
    errors_->setValueAxis(showsItd ? Plot::Axis{tr("ITD error"), "µs", 0.0, 50.0}
                                   : Plot::Axis{tr("Spectral error"), "dB", 0.0, 3.0});
    if (!packed_) {
        errors_->setSurface({});
        return;
    }
    const PackErrors& errors = packed_->fromDatabase;
    Surface surface = overTheSphere(errors.directions, showsItd ? errors.itdS : errors.spectrumDb);
    for (double& value : surface.values) value *= showsItd ? 1e6 : 1.0;
    errors_->setSurface(std::move(surface));
}

}  // namespace pinna
