#include "app/gui/connection/connect_dialog.h"

#include <QScopedValueRollback>

#include "app/gui/connection/link_monitor.h"
#include "app/gui/connection/port_form.h"
#include "devices/trackers/port_source.h"
#include "widgets/common/background_task.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"

namespace pinna {

ConnectDialog::ConnectDialog(Lab& lab, TrackerSession& session, QWidget* parent)
    : QDialog(parent),
      session_(session),
      otherSession_(&session == &lab.tracker ? lab.secondTracker : lab.tracker),
      form_(new PortForm),
      monitor_(new LinkMonitor),
      connect_(button(tr("Connect"), [this] { accept(); })) {
    setWindowTitle(&session == &lab.tracker ? tr("Connect a tracker")
                                            : tr("Connect a second tracker"));
    setAttribute(Qt::WA_DeleteOnClose);
    resize(720, 560);
    QPushButton* cancel = button(tr("Cancel"), [this] { reject(); });
    fill(this, QBoxLayout::TopToBottom, {form_, {monitor_, 1}, row({kSpace, connect_, cancel})},
         12);
    layout()->setSpacing(12);
    cancel->setAutoDefault(false);
    connect_->setDefault(true);
    connect_->setEnabled(false);
    if (session.port()) form_->display(*session.port());

    // At once, so that the Enter that ends a field does not connect the port that it replaces.
    connect(form_, &PortForm::edited, this, &ConnectDialog::refresh);
    connect(form_, &PortForm::edited, this, &ConnectDialog::listen, Qt::QueuedConnection);
    connect(form_, &PortForm::retryWanted, this, [this] {
        spec_.reset();
        listen();
    });
    connect(&lab, &Lab::ticked, this, &ConnectDialog::refresh);
    QMetaObject::invokeMethod(this, &ConnectDialog::listen, Qt::QueuedConnection);
    sinceShown_.start();
}

void ConnectDialog::listen() {
    if (!isVisible() || isOpening_ || listensAsTheFormSays()) return;
    const QScopedValueRollback<bool> guard(isOpening_, true);
    spec_.reset();
    trial_.reset();
    monitor_->displayNothing(theme::Ink::Faint, tr("No port is open"),
                             tr("Choose a port, or type one and press Enter."));
    try {
        const std::optional<TrackerSpec> wanted = form_->spec();
        if (wanted) tryOut(*wanted);
        spec_ = wanted;
    } catch (const std::exception& error) {
        monitor_->displayNothing(theme::Ink::Bad, tr("No port is open"), error.what());
    }
    refresh();
}

void ConnectDialog::tryOut(const TrackerSpec& spec) {
    if (session_.port() && session_.port()->text() == spec.text()) return;
    if (otherSession_.holds(spec))
        throw Error(otherSession_.label().toStdString() + " is in use as the other tracker.");
    if (session_.holds(spec)) {
        session_.disconnectTracker();
        borrowedPort_ = true;
    }
    std::unique_ptr<SensorSource> source;
    runInBackground(this, tr("Opening the port"),
                    [&](const Progress&) { source = std::make_unique<PortSource>(spec); });
    trial_ = std::make_unique<Tracker>(std::move(source), TrackingSettings(), trialPose_);
}

bool ConnectDialog::listensAsTheFormSays() const {
    try {
        const std::optional<TrackerSpec> wanted = form_->spec();
        return wanted && spec_ && wanted->text() == spec_->text();
    } catch (const Error&) {
        return false;
    }
}

std::optional<LinkStatus> ConnectDialog::status() const {
    if (!spec_) return std::nullopt;
    return trial_ ? trial_->source().linkStatus() : session_.linkStatus();
}

void ConnectDialog::refresh() {
    constexpr int kReadableAfterMs = 200;
    const std::optional<LinkStatus> link = status();
    connect_->setEnabled(link && link->protocol && listensAsTheFormSays());
    if (!link) return;
    monitor_->setPose(trial_ ? trialPose_.read().worldFromHead : session_.worldFromHead());
    if (!sinceShown_.hasExpired(kReadableAfterMs)) return;
    sinceShown_.restart();
    monitor_->display(*link);
}

void ConnectDialog::done(int result) {
    if (isOpening_) return;
    const QScopedValueRollback<bool> guard(isOpening_, true);
    const std::optional<LinkStatus> link = status();
    const bool takesTrial = result == Accepted && link && trial_;
    const std::string chosen = takesTrial ? asRecognised(*spec_, *link).text() : "";
    const std::string before = session_.spec();
    spec_.reset();
    trial_.reset();
    if (takesTrial && !session_.connectTo(chosen)) result = Rejected;
    if (borrowedPort_ && !session_.isConnected()) session_.connectTo(before);
    QDialog::done(result);
}

}  // namespace pinna
