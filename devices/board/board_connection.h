#pragma once

#include <deque>
#include <future>
#include <thread>

#include "devices/board/board_client.h"
#include "devices/board/live_simulation.h"

namespace pinna {

/// Keeps in touch with one board on a thread of its own, and reconnects when it is lost.
/// Any thread may call it.
class BoardConnection {
public:
    using SampleQueue = moodycamel::BlockingReaderWriterQueue<ImuSample>;

    struct State {
        std::string problem;  ///< Empty while connected.
        int connections = 0;
        int baud = 0;
        long repeats = 0;
        BoardStatus status;
        BoardSettings settings;
        Rotation worldFromHead;
    };

    /// The connection that is open to that port already, or a new one. Throws if no board answers.
    static std::shared_ptr<BoardConnection> open(const std::string& port);

    explicit BoardConnection(std::string port);

    const std::string& port() const { return port_; }
    /// Null for a board on a serial port.
    LiveSimulation* simulation() const { return simulation_.get(); }

    State state() const;
    std::vector<std::string> takeLog();
    /// Gets the raw samples from now on, for as long as it is held.
    std::shared_ptr<SampleQueue> subscribe();

    /// Sent within milliseconds; of two values for one setting, the later.
    void set(const BoardSettings& changes);
    /// Has `work` done between two polls, waits for it, and throws what it threw.
    void perform(const std::function<void(BoardClient&)>& work);

private:
    void run(const std::stop_token& stop);
    void serve(BoardClient& board, const std::stop_token& stop);
    void sendChanges(BoardClient& board);
    void pollMotion(BoardClient& board);
    void pollStatus(BoardClient& board);

    std::string port_;
    std::unique_ptr<LiveSimulation> simulation_;
    std::promise<void> firstAttempt_;

    mutable std::mutex mutex_;
    State state_;
    std::vector<std::string> log_;
    std::vector<std::weak_ptr<SampleQueue>> subscribers_;
    BoardSettings changes_;
    std::deque<std::packaged_task<void(BoardClient&)>> tasks_;
    double timeOffsetS_ = 0.0;  ///< Keeps the samples' time rising across reconnections.
    double lastTimeS_ = 0.0;

    std::jthread thread_;
};

}  // namespace pinna
