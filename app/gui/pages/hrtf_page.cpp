#include "app/gui/pages/hrtf_page.h"

#include <algorithm>

#include <QAction>
#include <QTabWidget>

#include "core/hrtf/files/sofa.h"
#include "core/hrtf/inspection.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/layout.h"
#include "widgets/hrtf/direction_map.h"
#include "widgets/hrtf/eq_view.h"
#include "widgets/hrtf/health_view.h"
#include "widgets/hrtf/pack_view.h"

namespace pinna {

HrtfPage::HrtfPage(Lab& lab)
    : lab_(lab),
      switch_(new QAction(tr("Switch to the &other HRTF set"), this)),
      map_(new DirectionMap),
      form_(new Form<HrtfFocus>([this](const QString&, const Form<HrtfFocus>::Change& change) {
          change(focus_);
          if (focus_.headSize != lab_.hrtf.ears().headSize) lab_.hrtf.setHeadSize(focus_.headSize);
          stale_ = true;
      })),
      cues_(plainLabel()),
      health_(new HealthView),
      eq_(new EqView(lab.notices)),
      tabs_(new QTabWidget) {
    tabs_->setAccessibleName(tr("Views of the set"));
    tabs_->setDocumentMode(true);
    tabs_->addTab(new DirectionView, tr("Direction"));
    tabs_->addTab(new MapsView, tr("Maps"));
    tabs_->addTab(new CuesView, tr("ITD and ILD"));
    tabs_->addTab(new PackView(lab.notices), tr("For the board"));
    tabs_->addTab(eq_, tr("Headphones"));
    fill(this, QBoxLayout::TopToBottom,
         {makeSetBar(), {split(Qt::Horizontal, {{makeSidebar(), 350}, {tabs_, 900}}, 1), 1}}, 4);

    switch_->setShortcut(Qt::Key_B);
    connect(switch_, &QAction::triggered, &lab.hrtf, &HrtfSession::switchSets);
    connect(eq_, &EqView::designed, &lab.hrtf, &HrtfSession::setEq);
    connect(&lab.hrtf, &HrtfSession::changed, this, &HrtfPage::takeSets);
    connect(tabs_, &QTabWidget::currentChanged, this, &HrtfPage::redraw);
    connect(&lab, &Lab::ticked, this, [this] {  // However fast the pointer moves.
        if (stale_ && isVisible()) redraw();
    });
}

void HrtfPage::openHeadphones(const std::vector<Path>& files) {
    tabs_->setCurrentWidget(eq_);
    eq_->open(files);
}

QWidget* HrtfPage::makeSetBar() {
    HrtfSession& hrtf = lab_.hrtf;
    QLabel* heard = headingLabel();
    QLabel* other = plainLabel();
    QPushButton* swap = button(tr("Switch (B)"), [this] { switch_->trigger(); });
    QPushButton* drop = button(tr("Stop comparing"), [&hrtf] { hrtf.stopComparing(); });
    QPushButton* compare = button(tr("Compare with…"), [this] {
        if (const auto file = askFileToOpen(this, tr("Compare with"), HrtfSession::kFileFilter))
            lab_.hrtf.compareWith(*file);
    });
    QPushButton* mirror = button(tr("Mirror"), [&hrtf] { hrtf.mirror(); });
    mirror->setToolTip(tr("Exchange left and right. The file stays as it is until you export."));
    connect(&hrtf, &HrtfSession::changed, this, [=, this, &hrtf] {
        const auto nameOf = [&](const PreparedSet& prepared) {
            return fontMetrics().elidedText(toQt(prepared.set->name).simplified(), Qt::ElideMiddle,
                                            230);
        };
        const bool comparing = hrtf.sets().size() > 1;
        heard->setText(nameOf(hrtf.sets().front()));
        heard->setToolTip(plainTip(toQt(hrtf.sets().front().set->file)));
        other->setToolTip(plainTip(toQt(hrtf.sets().back().set->file)));
        other->setText(tr("is heard; the other is %1").arg(nameOf(hrtf.sets().back())));
        for (QWidget* widget : std::initializer_list<QWidget*>{other, swap, drop})
            widget->setVisible(comparing);
        switch_->setEnabled(comparing);
    });
    return row({heard, other, swap, drop, kSpace, compare, mirror,
                button(tr("Export as SOFA…"), [this] { askToExport(); })},
               2);
}

QWidget* HrtfPage::makeSidebar() {
    using FocusForm = Form<HrtfFocus>;
    form_->addNumbers(
        tr("Look at"),
        {FocusForm::field({tr("Azimuth"), "°", -180.0, 180.0, 0, 5.0, "az "},
                          &HrtfFocus::azimuthRad, degrees(1.0)),
         FocusForm::field({tr("Elevation"), "°", -90.0, 90.0, 0, 5.0, "el "},
                          &HrtfFocus::elevationRad, degrees(1.0)),
         FocusForm::field({tr("Distance"), "m", 0.05, 100.0, 2, 0.1}, &HrtfFocus::distanceM)});
    form_->addChoice(
        tr("Plot"), {tr("The nearest measurement"), tr("As it is rendered")},
        [](const HrtfFocus& f) { return f.asRendered ? 1 : 0; },
        [](HrtfFocus& f, int index) { f.asRendered = index == 1; });
    form_->addNumbers(
        tr("Head size"),
        {FocusForm::field({tr("Head size"), "%", 100.0 * kSmallestHead, 100.0 * kLargestHead},
                          &HrtfFocus::headSize, 100.0)});
    form_->addRow(tr("Rendered"), cues_, nullptr);
    cues_->setAccessibleName(tr("ITD and ILD"));
    connect(map_, &Plot::picked, this, [this](double azimuthDeg, double elevationDeg) {
        focus_.azimuthRad = radians(std::clamp(std::round(azimuthDeg), -180.0, 180.0));
        focus_.elevationRad = radians(std::clamp(std::round(elevationDeg), -90.0, 90.0));
        map_->setPicked(degrees(focus_.azimuthRad), degrees(focus_.elevationRad));
        stale_ = true;
    });
    QWidget* report = scrolling(column({health_}, 4));
    report->setFocusPolicy(
        Qt::TabFocus);  // Nothing in it takes the focus, and keys must scroll it.
    report->setAccessibleName(health_->accessibleName());
    return column({{map_, 3}, column({form_}, 4), {report, 3}});
}

void HrtfPage::askToExport() {
    if (focus_.sets.empty()) return;
    const auto set = focus_.sets.front().set;
    const auto file = askFileToSave(this, tr("Export as SOFA"), "SOFA (*.sofa)",
                                    toQt(set->file.stem()) + "-pinna.sofa");
    if (!file) return;
    const bool written = lab_.notices.attempt([&](Warnings&) {
        runInBackground(this, tr("Writing the set"),
                        [&](const Progress&) { writeSofa(*set, *file); });
    });
    if (written) lab_.notices.add(Notices::Kind::Note, tr("The set is in %1.").arg(toQt(*file)));
}

void HrtfPage::takeSets() {
    focus_.sets = lab_.hrtf.sets();
    focus_.headSize = lab_.hrtf.ears().headSize;
    health_->display(focus_.sets.front());
    stale_ = true;
}

void HrtfPage::redraw() {
    if (focus_.sets.empty()) return;
    stale_ = false;
    form_->display(focus_);
    map_->display(focus_);
    const HrtfFilters& filters = *focus_.sets.front().filters;
    const Cues cues =
        cuesOf(withHeadSize(filters.at(focus_.positionM()), focus_.headSize), filters.sampleRate());
    cues_->setText(
        tr("ITD %1 µs, ILD %2 dB").arg(number(1e6 * cues.itdS, 0), number(cues.ildDb, 1)));
    if (auto* view = dynamic_cast<FocusView*>(tabs_->currentWidget())) view->display(focus_);
}

}  // namespace pinna
