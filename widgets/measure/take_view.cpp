#include "widgets/measure/take_view.h"

#include <QLabel>
#include <QProgressBar>

#include "core/acquisition/setup_check.h"
#include "widgets/common/indicators.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"

namespace pinna {

TakeView::TakeView()
    : advice_(headingLabel()),
      meter_(new LevelMeter),
      progress_(new QProgressBar),
      map_(new CoverageMap),
      plots_(new PairPlots(tr("It appears while you record"))) {
    QFont large = advice_->font();
    large.setPointSizeF(1.5 * large.pointSizeF());
    advice_->setFont(large);
    advice_->setAccessibleName(tr("What to do"));
    advice_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    meter_->setAccessibleName(tr("Microphone levels"));
    meter_->setFixedWidth(236);  // Without the light of the limiter.
    progress_->setAccessibleName(tr("Progress of the take"));
    fill(this, QBoxLayout::TopToBottom,
         {column({advice_, row({{progress_, 1}, meter_})}, 6),
          {split(Qt::Vertical, {{map_, 300}, {plots_, 220}}), 1}});
}

void TakeView::displayPlan(const LookGuide& guide) {
    map_->displayPlan(guide);
    plots_->clear();
}

void TakeView::displayProgress(const Take& take, double plannedS, const QString& advice) {
    advice_->setText(isStillTracked(take) ? advice : tr("The tracker sends no poses"));
    meter_->setVisible(true);
    progress_->setVisible(true);
    meter_->display(recentPeaks(take, 0.05), false);
    progress_->setValue(static_cast<int>(100.0 * take.durationS() / plannedS));
    progress_->setFormat(tr("%1 of %2 s").arg(number(take.durationS(), 0), number(plannedS, 0)));
}

void TakeView::displayTrial(const Take& take) {
    displayProgress(take, kTrialS,
                    take.durationS() < kTrialQuietS
                        ? tr("Keep quiet")
                        : tr("Turn well to the left, then to the right"));
    map_->displayPresent(poseAt(take.head, take.durationS()).inverse() * kFront);
}

void TakeView::displayTake(const Take& take, double plannedS, const LookGuide& guide,
                           const LiveEstimate& estimate) {
    displayProgress(take, plannedS, adviceOf(guide));
    progress_->setFormat(progress_->format() +
                         tr(", %1 % covered").arg(number(100.0 * guide.coveredShare(), 0)));
    map_->display(guide);
    if (const Anlms::Pair* pair = estimate.presentPair()) {
        plots_->display(tr("Rough estimate at %1").arg(directionText(guide.present())),
                        take.sampleRate, {(*pair)[kLeftEar], (*pair)[kRightEar]});
    } else if (take.durationS() > 4.0 && isStillTracked(take)) {
        advice_->setText(tr("The microphones do not hear the loudspeaker"));
    }
}

void TakeView::displayRest(const QString& advice) {
    advice_->setText(advice);
    meter_->setVisible(false);
    progress_->setVisible(false);
}

}  // namespace pinna
