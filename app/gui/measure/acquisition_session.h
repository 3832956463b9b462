#pragma once

#include "app/gui/lab.h"
#include "core/acquisition/live_estimate.h"
#include "core/acquisition/look_guide.h"
#include "core/acquisition/setup_check.h"
#include "core/acquisition/take_estimate.h"
#include "core/acquisition/take_plan.h"
#include "devices/acquisition/take_source.h"

namespace pinna {

/// The measuring of one pair of ears: trial, take, estimate and finishing. What fails is reported
/// in the notices.
class AcquisitionSession : public QObject {
    Q_OBJECT

public:
    /// What a take has, and a trial has not.
    struct Recording {
        TakeWriter writer;
        LookGuide guide;
        LiveEstimate estimate;
    };

    explicit AcquisitionSession(Lab& lab);
    ~AcquisitionSession() override;

    const TakePlan& plan() const { return plan_; }
    void edit(const std::function<void(TakePlan&)>& change);
    /// One that has seen no pose.
    LookGuide plannedGuide() const;

    // The simulated subject needs no `devices`.
    void startTrial(const DuplexSetup& devices);
    void startTake(const DuplexSetup& devices);
    /// Ends early, and estimates from what there is.
    void stop();
    /// Ends early. What has been recorded stays in its folder.
    void cancel();

    /// Null unless a trial or a take is running.
    const TakeSource* source() const { return source_.get(); }
    /// Null unless a take is running.
    const Recording* recording() const { return recording_.get(); }
    const std::vector<SetupFinding>& findings() const { return findings_; }

    /// Of the take that was recorded or opened last.
    const Path& folder() const { return folder_; }
    /// And estimates. A folder that holds no take changes nothing.
    void open(const Path& folder);
    void estimateAgain();
    const std::shared_ptr<const TakeEstimate>& estimate() const { return estimate_; }

    bool applyFinishing();
    /// Null until the finishing of the plan has been applied to the estimate.
    const std::shared_ptr<const Acquisition>& finished() const { return finished_; }
    /// Finishes first, if need be.
    bool save(const Path& file);
    bool hasUnsavedSet() const { return estimate_ && (!finished_ || finished_ != saved_.lock()); }
    /// Saves beside the take, and makes that the set that is heard.
    bool listen();

signals:
    void changed();
    /// The running take has grown.
    void advanced();
    void opened();

private:
    class Loan;
    using Sound = std::function<std::vector<float>(double sampleRate)>;

    void start(const DuplexSetup& devices, const Sound& sound, bool keep);
    std::unique_ptr<TakeSource> simulate(const Sound& sound, Warnings& warnings);
    void poll();
    void release();

    Lab& lab_;
    TakePlan plan_;
    std::unique_ptr<Loan> loan_;
    std::unique_ptr<TakeSource> source_;
    std::unique_ptr<Recording> recording_;
    QTimer timer_;

    std::vector<SetupFinding> findings_;
    Path folder_;
    std::shared_ptr<const TakeEstimate> estimate_;
    std::shared_ptr<const Acquisition> finished_;
    std::weak_ptr<const Acquisition> saved_;
};

}  // namespace pinna
