#include "app/gui/status_bar.h"

#include <QLabel>

#include "widgets/common/indicators.h"
#include "widgets/common/text.h"

namespace pinna {

StatusBar::StatusBar(Lab& lab)
    : lab_(lab),
      tracker_(new StatusLight),
      audio_(new StatusLight),
      figures_(plainLabel()),
      meter_(new LevelMeter) {
    setSizeGripEnabled(false);
    addPermanentWidget(tracker_);
    addPermanentWidget(audio_);
    addPermanentWidget(figures_, 1);
    addPermanentWidget(meter_);
    connect(&lab, &Lab::ticked, this, [this] {
        showTracker();
        showAudio();
    });
}

void StatusBar::showTracker() {
    using theme::Ink;
    const TrackerSession& tracker = lab_.tracker;
    const std::optional<LinkStatus> link = tracker.linkStatus();
    if (!tracker.isConnected()) {
        tracker_->display(Ink::Warning, tr("no tracker, pose held"));
    } else if (tracker.hasEnded()) {
        tracker_->display(Ink::Warning, tr("replay has ended, pose held"));
    } else if (!link && tracker.rateHz() == 0.0) {
        tracker_->display(Ink::Faint, tr("tracker: waiting"));
    } else if (!link) {
        showReceiving(tracker.rateHz(), 0);
    } else if (link->state == LinkStatus::State::Receiving) {
        showReceiving(link->rateHz, link->badFrames);
    } else if (link->state == LinkStatus::State::Lost) {
        tracker_->display(Ink::Bad, tr("tracker lost: %1").arg(toQt(link->problem)));
    } else {
        tracker_->display(Ink::Warning, tr("tracker: waiting, %1")
                                            .arg(link->frames > 0  ? tr("fallen silent")
                                                 : link->bytes > 0 ? tr("bytes but no poses")
                                                                   : tr("nothing has come")));
    }
}

void StatusBar::showReceiving(double rateHz, long badFrames) {
    TrackerSession& tracker = lab_.tracker;
    const bool needsField =
        tracker.settings().useMagnetometer && tracker.samples() == TrackerSession::Samples::Raw;
    const QString trouble = !needsField                             ? ""
                            : !tracker.hasField()                   ? tr(", no magnetometer")
                            : tracker.filterStatus().fieldDisturbed ? tr(", magnetic disturbance")
                                                                    : "";
    QString text = tracker.simulator() ? tr("simulated tracker")
                   : tracker.port()    ? tr("tracker: receiving")
                                       : tr("tracker");
    if (rateHz > 0.0) text += tr(" %1 Hz").arg(number(rateHz, 0));
    if (badFrames > 0) text += tr(", %1 bad").arg(badFrames);
    tracker_->display(trouble.isEmpty() ? theme::Ink::Good : theme::Ink::Warning,
                      text + trouble + (tracker.isRecording() ? tr(", recording") : ""));
}

void StatusBar::showAudio() {
    Playback& playback = lab_.audio.playback();
    const bool silent = playback.output().api == AudioApi::None;
    audio_->display(silent ? theme::Ink::Warning : theme::Ink::Good,
                    tr("%1 %2 kHz / %3%4")
                        .arg(silent ? tr("no output,") : tr("audio"))
                        .arg(playback.format().sampleRate / 1000.0)
                        .arg(playback.format().hostFrames)
                        .arg(playback.recorder().isRecording() ? tr(", recording") : ""));

    const Playback::Status status = playback.status();
    figures_->setText(tr("latency %1 ms      dropouts %2      load %3 %      sounding %4 of %5")
                          .arg(number(1e3 * status.latencyS, 1))
                          .arg(status.dropouts)
                          .arg(number(100.0 * status.load, 1))
                          .arg(playback.engine().soundingSources())
                          .arg(lab_.document.scene().sources.size()));
    const Engine::Levels levels = playback.engine().takeLevels();
    meter_->display(levels.peaks, levels.limited);
}

}  // namespace pinna
