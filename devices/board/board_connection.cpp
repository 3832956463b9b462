#include "devices/board/board_connection.h"

namespace pinna {

std::shared_ptr<BoardConnection> BoardConnection::open(const std::string& port) {
    static std::mutex mutex;
    static std::map<std::string, std::weak_ptr<BoardConnection>> connections;
    const std::scoped_lock lock(mutex);
    auto connection = connections[port].lock();
    if (!connection)
        connections[port] = connection =
            blaming(port, [&] { return std::make_shared<BoardConnection>(port); });
    return connection;
}

BoardConnection::BoardConnection(std::string port)
    : port_(std::move(port)),
      simulation_(isSimulatedPort(port_) ? std::make_unique<LiveSimulation>() : nullptr) {
    std::future<void> connected = firstAttempt_.get_future();
    thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
    connected.get();
}

BoardConnection::State BoardConnection::state() const {
    const std::scoped_lock lock(mutex_);
    return state_;
}

std::vector<std::string> BoardConnection::takeLog() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(log_, {});
}

std::shared_ptr<BoardConnection::SampleQueue> BoardConnection::subscribe() {
    const std::scoped_lock lock(mutex_);
    auto queue = std::make_shared<SampleQueue>(4095);
    subscribers_.push_back(queue);
    return queue;
}

void BoardConnection::set(const BoardSettings& changes) {
    const std::scoped_lock lock(mutex_);
    for (const auto& [index, value] : changes) {
        if (std::exchange(state_.settings[index], value) != value) changes_[index] = value;
    }
}

void BoardConnection::perform(const std::function<void(BoardClient&)>& work) {
    std::unique_lock lock(mutex_);
    if (!state_.problem.empty()) throw FileError(port_, state_.problem);
    std::future<void> done = tasks_.emplace_back(work).get_future();
    lock.unlock();
    try {
        blaming(port_, [&] { done.get(); });
    } catch (const std::future_error&) {
        throw FileError(port_, "the board was lost");
    }
}

void BoardConnection::run(const std::stop_token& stop) {
    constexpr std::chrono::milliseconds kRetryAfter(300);
    for (bool isFirst = true; !stop.stop_requested(); std::this_thread::sleep_for(kRetryAfter)) {
        try {
            BoardClient board(openBoardPort(port_,
                                            simulation_ ? simulation_->setup() : BoardSetup(),
                                            SimulatedPort::Pace::RealTime));
            const BoardSettings settings = board.settings();
            pollStatus(board);
            std::unique_lock lock(mutex_);
            state_.settings = settings;
            state_.problem.clear();
            ++state_.connections;
            timeOffsetS_ = lastTimeS_ + (isFirst ? 0.0 : 1.0);
            lock.unlock();
            if (std::exchange(isFirst, false)) firstAttempt_.set_value();
            serve(board, stop);
            return;
        } catch (const std::exception& error) {
            if (isFirst) {
                firstAttempt_.set_exception(std::current_exception());
                return;
            }
            const std::scoped_lock lock(mutex_);
            if (state_.problem.empty()) state_.problem = error.what();
            tasks_.clear();
            changes_.clear();
        }
    }
}

void BoardConnection::serve(BoardClient& board, const std::stop_token& stop) {
    constexpr int kPollsPerStatus = 25;
    for (long poll = 0; !stop.stop_requested(); ++poll) {
        sendChanges(board);
        pollMotion(board);
        std::unique_lock lock(mutex_);
        auto tasks = std::exchange(tasks_, {});
        lock.unlock();
        if (!tasks.empty()) sendChanges(board);
        for (auto& task : tasks) task(board);
        if (!tasks.empty() || poll % kPollsPerStatus == 0) pollStatus(board);
        board.link().wait(0.004);
    }
    sendChanges(board);
}

void BoardConnection::sendChanges(BoardClient& board) {
    std::unique_lock lock(mutex_);
    const BoardSettings changes = std::exchange(changes_, {});
    lock.unlock();
    if (!changes.empty()) board.set(changes);
}

void BoardConnection::pollMotion(BoardClient& board) {
    BoardClient::Motion motion = board.motion();
    const std::scoped_lock lock(mutex_);
    state_.worldFromHead = motion.worldFromHead;
    std::erase_if(subscribers_, [](const auto& queue) { return queue.expired(); });
    for (ImuSample& sample : motion.samples) {
        lastTimeS_ = sample.timeS += timeOffsetS_;
        for (const auto& subscriber : subscribers_) {
            if (const auto queue = subscriber.lock()) queue->try_enqueue(sample);
        }
    }
}

void BoardConnection::pollStatus(BoardClient& board) {
    constexpr std::size_t kMostLogLines = 1000;
    const BoardStatus status = board.status();
    const std::vector<std::string> lines = board.log();
    const std::scoped_lock lock(mutex_);
    const bool restarted = state_.connections > 0 && state_.problem.empty() &&
                           status[STATUS_UPTIME_MS] < state_.status[STATUS_UPTIME_MS];
    if (restarted) throw Error("the board has restarted");
    state_.status = status;
    state_.baud = board.link().baud();
    state_.repeats = board.link().repeats();
    if (log_.size() < kMostLogLines) log_.insert(log_.end(), lines.begin(), lines.end());
}

}  // namespace pinna
