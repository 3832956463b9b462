#include "app/gui/connection/recent_trackers.h"

#include <QSettings>

#include "app/gui/settings_folder.h"

namespace pinna {
namespace {

constexpr int kMostRecentTrackers = 6;

QSettings recentTrackersFile() {
    return {settingsFolder().filePath("trackers.ini"), QSettings::IniFormat};
}

}  // namespace

QList<RecentTracker> recentTrackers() {
    QSettings file = recentTrackersFile();
    QList<RecentTracker> trackers;
    const int count = std::min(file.beginReadArray("recent"), kMostRecentTrackers);
    for (int i = 0; i < count; ++i) {
        file.setArrayIndex(i);
        const RecentTracker tracker{file.value("label").toString(), file.value("spec").toString()};
        if (!tracker.label.isEmpty() && !tracker.spec.isEmpty()) trackers << tracker;
    }
    return trackers;
}

void rememberTracker(const RecentTracker& tracker) {
    QList<RecentTracker> trackers = recentTrackers();
    trackers.removeIf([&](const RecentTracker& old) { return old.label == tracker.label; });
    trackers.prepend(tracker);

    QSettings file = recentTrackersFile();
    file.clear();
    file.setValue("format", "pinna-recent-trackers");
    file.setValue("version", 1);
    file.beginWriteArray("recent");
    for (int i = 0; i < std::min<int>(trackers.size(), kMostRecentTrackers); ++i) {
        file.setArrayIndex(i);
        file.setValue("label", trackers[i].label);
        file.setValue("spec", trackers[i].spec);
    }
    file.endArray();
}

}  // namespace pinna
