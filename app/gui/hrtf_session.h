#pragma once

#include "app/gui/audio_session.h"
#include "core/hrtf/prepared_set.h"

namespace pinna {

/// The listener's ears: the set that is heard, another to switch to, head size and equaliser.
/// A change that fails is reported, and leaves everything as it was.
class HrtfSession : public QObject {
    Q_OBJECT

public:
    static constexpr const char* kFileFilter = "HRTF sets (*.sofa *.mat *.csv *.pdb)";

    HrtfSession(Notices& notices, AudioSession& audio);

    /// The set that is heard comes first. Empty until one has been opened.
    const std::vector<PreparedSet>& sets() const { return sets_; }
    Quality quality() const { return quality_; }
    const Ears& ears() const { return ears_; }

    bool open(const Path& file) { return openInto(0, file); }
    bool compareWith(const Path& file) { return openInto(sets_.empty() ? 0 : 1, file); }
    /// Makes a set that is already open the one that is heard.
    bool use(const std::shared_ptr<const HrtfSet>& set);
    void stopComparing();
    void switchSets();
    /// Exchanges left and right in the set that is heard. Its file stays as it is.
    void mirror();

    void setQuality(Quality quality);
    void setHeadSize(double headSize);
    void setEq(std::shared_ptr<const EqFilters> eq);

signals:
    void changed();
    void headphonesWanted(const pinna::Path& file);

private:
    using Sets = std::vector<std::shared_ptr<const HrtfSet>>;

    bool openInto(std::size_t place, const Path& file);
    /// Lets `change` edit the sets in the background, and prepares those that need it.
    bool prepare(const std::function<void(Sets&, Warnings&)>& change, Quality quality);
    void publish();

    Notices& notices_;
    AudioSession& audio_;
    std::vector<PreparedSet> sets_;
    Quality quality_ = Quality::Normal;
    Ears ears_;
};

}  // namespace pinna
