#pragma once

#include <QDialog>

#include "app/gui/lab.h"

namespace pinna {

class LinkMonitor;
class PortForm;

/// Tries out a port, and then connects one of the lab's two sessions to it. For the port that the
/// session is on already, it shows that connection as it runs.
class ConnectDialog : public QDialog {
public:
    /// It deletes itself when it closes, and is accepted only if the session has the tracker.
    ConnectDialog(Lab& lab, TrackerSession& session, QWidget* parent);

    void done(int result) override;

private:
    void listen();
    void tryOut(const TrackerSpec& spec);
    void refresh();
    bool listensAsTheFormSays() const;
    std::optional<LinkStatus> status() const;

    TrackerSession& session_;
    const TrackerSession& otherSession_;
    PortForm* form_;
    LinkMonitor* monitor_;
    QPushButton* connect_;

    std::optional<TrackerSpec> spec_;  ///< What is being listened to.
    bool borrowedPort_ = false;
    bool isOpening_ = false;
    Latest<HeadPose> trialPose_;
    std::unique_ptr<Tracker> trial_;  ///< Null while it is the session that is shown.
    QElapsedTimer sinceShown_;
};

}  // namespace pinna
