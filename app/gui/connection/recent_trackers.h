#pragma once

#include <QList>
#include <QString>

namespace pinna {

struct RecentTracker {
    QString label;
    QString spec;
};

/// The trackers on ports that this user has connected, the latest first.
QList<RecentTracker> recentTrackers();
/// It replaces one of the same label.
void rememberTracker(const RecentTracker& tracker);

}  // namespace pinna
