#include "app/gui/measure/acquisition_session.h"

#include <QStandardPaths>

#include "app/gui/measure/duplex_form.h"
#include "core/hrtf/files/sofa.h"
#include "core/io/files.h"
#include "widgets/common/background_task.h"
#include "widgets/common/text.h"

namespace pinna {

/// What a real take needs of the lab: its sound card, and a tracker that does not predict.
class AcquisitionSession::Loan : public QObject {
public:
    explicit Loan(Lab& lab)
        : output_(lab.audio), tracker_(lab.tracker), predictionS_(tracker_.settings().predictionS) {
        predict(0.0);
        settings_ = tracker_.settings();
        connect(&tracker_, &TrackerSession::connected, this, [this] { isReplaced_ = true; });
    }
    ~Loan() override {
        if (tracker_.settings().predictionS == 0.0) predict(predictionS_);
    }

    void requireSameTracker() const {
        TrackingSettings now = tracker_.settings();
        now.worldFromBody = settings_.worldFromBody;
        if (isReplaced_ || now != settings_)
            throw Error("the tracker or its settings were changed while the ears were measured");
    }

private:
    void predict(double seconds) {
        TrackingSettings settings = tracker_.settings();
        settings.predictionS = seconds;
        tracker_.configure(settings);
    }

    BorrowedOutput output_;
    TrackerSession& tracker_;
    double predictionS_;
    TrackingSettings settings_;
    bool isReplaced_ = false;
};

AcquisitionSession::AcquisitionSession(Lab& lab) : lab_(lab) {
    plan_.takesFolder =
        toPath(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)) / "Pinna takes";
    connect(&timer_, &QTimer::timeout, this, &AcquisitionSession::poll);
    connect(&lab.tracker, &TrackerSession::received, this,
            [this](std::span<const TrackerReading> readings) {
                if (source_) source_->addReadings(readings);
            });
}

AcquisitionSession::~AcquisitionSession() {
    release();
}

void AcquisitionSession::edit(const std::function<void(TakePlan&)>& change) {
    const auto stepsOf = [](const Finishing& finishing) {
        return std::tuple(finishing.windowS, finishing.reference, finishing.bassBelowHz,
                          finishing.fillFrom);
    };
    const TakePlan before = plan_;
    change(plan_);
    if (stepsOf(plan_.finishing) != stepsOf(before.finishing)) finished_.reset();
    if (plan_.isSimulated != before.isSimulated) findings_.clear();
    emit changed();
}

LookGuide AcquisitionSession::plannedGuide() const {
    return {radians(plan_.sitter.settings.yawDeg), radians(plan_.sitter.settings.pitchDeg)};
}

void AcquisitionSession::startTrial(const DuplexSetup& devices) {
    findings_.clear();
    start(devices, [this](double rate) { return trialExcitation(rate, plan_.levelDb); }, false);
}

void AcquisitionSession::startTake(const DuplexSetup& devices) {
    start(
        devices,
        [this](double rate) {
            return makeExcitation(plan_.excitation, rate, plan_.seconds, plan_.levelDb);
        },
        true);
}

std::unique_ptr<TakeSource> AcquisitionSession::simulate(const Sound& sound, Warnings& warnings) {
    Take whole;
    runInBackground(
        lab_.notices.window(), tr("Simulating the subject"), [&](const Progress& progress) {
            const HrtfSet set = openHrtfSet(plan_.sitter.set, warnings);
            whole = simulateTake(set, sound(set.sampleRate), plan_.sitter.settings, progress);
        });
    return std::make_unique<ReplayedTake>(std::move(whole), plan_.simulatedSpeed);
}

void AcquisitionSession::start(const DuplexSetup& devices, const Sound& sound, bool keep) {
    if (source_) return;
    const bool started = lab_.notices.attempt([&](Warnings& warnings) {
        if (plan_.isSimulated) {
            source_ = simulate(sound, warnings);
        } else {
            if (!lab_.tracker.isConnected())
                throw Error("No tracker is connected: connect one in the first step");
            loan_ = std::make_unique<Loan>(lab_);
            auto duplex = std::make_unique<Duplex>(devices);
            std::vector<float> excitation = sound(duplex->sampleRate());
            source_ = std::make_unique<LiveTake>(std::move(duplex), std::move(excitation),
                                                 plan_.loudspeakerSide,
                                                 lab_.tracker.settings().worldFromBody);
        }
        if (!keep) return;
        const double rate = source_->take().sampleRate;
        const auto sitter = plan_.isSimulated ? std::optional(plan_.sitter) : std::nullopt;
        recording_ = std::make_unique<Recording>(TakeWriter(plan_.takesFolder, rate, sitter),
                                                 plannedGuide(), LiveEstimate(rate));
    });
    if (started) {
        timer_.start(50);
    } else {
        release();
    }
    emit changed();
}

void AcquisitionSession::poll() {
    const bool goesOn = lab_.notices.attempt([this](Warnings&) {
        if (loan_) loan_->requireSameTracker();
        source_->advance();
        if (!recording_) return;
        recording_->writer.catchUp(source_->take());
        recording_->guide.follow(source_->take().head);
        recording_->estimate.follow(source_->take());
    });
    if (!goesOn) {
        cancel();
        return;
    }
    emit advanced();
    if (source_->hasEnded()) stop();
}

void AcquisitionSession::release() {
    timer_.stop();
    recording_.reset();
    source_.reset();
    loan_.reset();
}

void AcquisitionSession::stop() {
    if (!source_) return;
    if (const long dropouts = source_->dropouts()) {
        lab_.notices.add(Notices::Kind::Warning,
                         tr("The sound card dropped out (%1 in all), which can shift the delay and "
                            "spoil a take. Close other programs, or use a larger buffer.")
                             .arg(dropouts));
    }
    const Path folder = recording_ ? recording_->writer.folder() : Path();
    if (!recording_)
        lab_.notices.attempt([this](Warnings&) { findings_ = checkSetup(source_->take()); });
    release();
    emit changed();
    if (!folder.empty()) open(folder);
}

void AcquisitionSession::cancel() {
    if (recording_) {
        folder_ = recording_->writer.folder();
        estimate_.reset();
        finished_.reset();
        lab_.notices.add(Notices::Kind::Note, tr("What was recorded is in %1.").arg(toQt(folder_)));
    }
    release();
    emit changed();
}

void AcquisitionSession::open(const Path& folder) {
    const auto requireTake = [&](Warnings&) { requireReadable(takeFilesIn(folder).excitation); };
    if (!lab_.notices.attempt(requireTake, tr("Choose the folder of a take, such as take-001.")))
        return;
    folder_ = folder;
    estimate_.reset();
    finished_.reset();
    emit opened();
    emit changed();
    estimateAgain();
}

void AcquisitionSession::estimateAgain() {
    lab_.notices.attempt(
        [this](Warnings& warnings) {
            TakeEstimate estimate;
            runInBackground(lab_.notices.window(), tr("Estimating"), [&](const Progress& progress) {
                estimate = estimateTake(folder_, plan_.estimate, warnings, progress);
            });
            estimate_ = std::make_shared<TakeEstimate>(std::move(estimate));
            finished_.reset();
        },
        estimate_ ? tr("The estimate before stays.") : QString());
    emit changed();
}

bool AcquisitionSession::applyFinishing() {
    if (finished_ || !estimate_) return finished_ != nullptr;
    lab_.notices.attempt([this](Warnings& warnings) {
        Acquisition result;
        runInBackground(lab_.notices.window(), tr("Finishing"), [&](const Progress& progress) {
            result = finish(estimate_->raw, plan_.finishing, warnings, progress);
        });
        finished_ = std::make_shared<Acquisition>(std::move(result));
    });
    emit changed();
    return finished_ != nullptr;
}

bool AcquisitionSession::save(const Path& file) {
    if (!applyFinishing() ||
        !lab_.notices.attempt([&](Warnings&) { writeSofa(finished_->set, file); }))
        return false;
    saved_ = finished_;
    lab_.notices.add(Notices::Kind::Note, tr("The set is in %1.").arg(toQt(file)));
    return true;
}

bool AcquisitionSession::listen() {
    const Path file = folder_ / "heard.sofa";
    if (!save(file) || !lab_.hrtf.open(file)) return false;
    lab_.audio.setPlaying(true);
    return true;
}

}  // namespace pinna
