#include "app/gui/board_session.h"

#include <QDir>

#include "app/gui/settings_folder.h"
#include "core/board/board_scene.h"
#include "widgets/common/background_task.h"
#include "widgets/common/text.h"

namespace pinna {

std::string BoardSession::simulatedPort() {
    const QDir folder = settingsFolder();
    folder.mkpath(".");
    return "sim:" + folder.filePath("simulated-board.flash").toStdString();
}

bool BoardSession::connectTo(const std::string& port) {
    std::shared_ptr<BoardConnection> opened;
    const auto open = [&](const Progress&) { opened = BoardConnection::open(port); };
    if (!notices_.attempt([&](Warnings&) {
            runInBackground(notices_.window(), tr("Connecting to the board"), open);
        }))
        return false;
    disconnectBoard();
    connection_ = opened;
    samples_ = opened->subscribe();
    state_ = opened->state();
    emit changed();
    return true;
}

void BoardSession::disconnectBoard() {
    setListening(false);
    setFollowing(false);
    connection_.reset();
    samples_.reset();
    state_ = {};
    emit changed();
}

SteeredHead* BoardSession::simulatedHead() const {
    return connection_ && connection_->simulation() ? &connection_->simulation()->head() : nullptr;
}

bool BoardSession::perform(
    const QString& title, const std::function<void(BoardClient&, Warnings&, const Progress&)>& work,
    const QString& done) {
    const auto connection = connection_;
    const bool succeeded = connection && notices_.attempt([&](Warnings& warnings) {
        runInBackground(notices_.window(), title, [&](const Progress& progress) {
            connection->perform([&](BoardClient& board) { work(board, warnings, progress); });
        });
    });
    if (succeeded && !done.isEmpty()) notices_.add(Notices::Kind::Note, done);
    return succeeded;
}

void BoardSession::setFollowing(bool following) {
    if (following_ && !following && connection_) connection_->set(settingsAtRest());
    following_ = following;
    emit changed();
}

void BoardSession::setListening(bool listening) {
    LiveSimulation* simulation = connection_ ? connection_->simulation() : nullptr;
    listening_ = listening && simulation;
    if (simulation) simulation->setListener(listening_ ? audio_.monitor() : nullptr);
    audio_.monitor()->setOn(listening_);
    emit changed();
}

void BoardSession::poll(const Scene& scene, const SceneTime& time) {
    if (!connection_) return;
    const bool wasAnswering = isAnswering();
    if (following_ && wasAnswering) connection_->set(settingsFor(scene, time, audio_.isPlaying()));
    state_ = connection_->state();
    if (wasAnswering != isAnswering()) {
        const QString port = toQt(connection_->port());
        notices_.add(
            wasAnswering ? Notices::Kind::Error : Notices::Kind::Note,
            wasAnswering
                ? tr("%1: %2. Pinna keeps trying to reconnect.").arg(port, toQt(state_.problem))
                : tr("%1: the board is connected again.").arg(port));
        emit changed();
    }
    for (const std::string& line : connection_->takeLog()) emit logged(toQt(line));
    std::vector<ImuSample> samples;
    for (ImuSample sample; samples_->try_dequeue(sample);) samples.push_back(sample);
    if (!samples.empty()) emit sampled(samples);
}

}  // namespace pinna
