#pragma once

#include "devices/board/board_connection.h"
#include "devices/trackers/sensor_source.h"

namespace pinna {

/// The raw samples of a board's sensor, for the desktop's filters and wizards.
class BoardSource final : public SensorSource {
public:
    explicit BoardSource(std::shared_ptr<BoardConnection> board)
        : board_(std::move(board)), samples_(board_->subscribe()) {}

    std::optional<ImuSample> next() override {
        ImuSample sample;
        if (samples_->wait_dequeue_timed(sample, std::chrono::duration<double>(kPatienceS)))
            return sample;
        return std::nullopt;
    }

    std::string label() const override {
        return board_->simulation() ? "Simulated board" : "Board on " + board_->port();
    }
    std::string sensorId() const override {
        return board_->simulation() ? "board-simulated" : "board";
    }
    SteeredHead* simulatedHead() override {
        return board_->simulation() ? &board_->simulation()->head() : nullptr;
    }

private:
    std::shared_ptr<BoardConnection> board_;
    std::shared_ptr<BoardConnection::SampleQueue> samples_;
};

}  // namespace pinna
