#pragma once

#include "app/gui/audio_session.h"
#include "devices/board/board_connection.h"

namespace pinna {

/// The board that the window is connected to.
class BoardSession : public QObject {
    Q_OBJECT

public:
    BoardSession(Notices& notices, AudioSession& audio) : notices_(notices), audio_(audio) {}

    /// The simulated board, whose flash is kept between runs.
    static std::string simulatedPort();

    bool connectTo(const std::string& port);
    void disconnectBoard();
    /// Null if there is none. While one is lost it stays, and tries to come back.
    BoardConnection* connection() const { return connection_.get(); }
    const BoardConnection::State& state() const { return state_; }
    bool isAnswering() const { return connection_ && state_.problem.empty(); }
    SteeredHead* simulatedHead() const;

    /// In the background, with progress and Cancel. On success it shows `done`, if that is not
    /// empty.
    bool perform(const QString& title,
                 const std::function<void(BoardClient&, Warnings&, const Progress&)>& work,
                 const QString& done = {});

    /// Whether the board's sources move with the scene's.
    void setFollowing(bool following);
    bool isFollowing() const { return following_; }
    /// Whether the simulated board is heard in place of the scene.
    void setListening(bool listening);
    bool isListening() const { return listening_; }

    /// Call at display rate.
    void poll(const Scene& scene, const SceneTime& time);

signals:
    /// Connected, lost, found again or disconnected; or following or listening has changed.
    void changed();
    void logged(const QString& line);
    void sampled(std::span<const pinna::ImuSample> samples);

private:
    Notices& notices_;
    AudioSession& audio_;
    std::shared_ptr<BoardConnection> connection_;
    std::shared_ptr<BoardConnection::SampleQueue> samples_;
    BoardConnection::State state_;
    bool following_ = false;
    bool listening_ = false;
};

}  // namespace pinna
