#pragma once

#include <utility>

#include "devices/board/board_client.h"
#include "tests/firmware/renderer_rig.h"
#include "tests/support/test.h"

namespace pinna::test {

/// A simulated board with the real client on its link, and a recorder on its sockets.
class BoardRig {
public:
    using MakePort = std::function<std::unique_ptr<SimulatedPort>(BoardSetup)>;

    explicit BoardRig(BoardSetup setup = {}, const MakePort& makePort = {}) {
        setup.lineIn = [this] {
            const float sample = played_ < input_.size() ? input_[played_++] : 0.0F;
            return BoardSetup::Frame{sample, sample};
        };
        setup.headphones = [this](const BoardSetup::Frame& frame) {
            if (heard_) heard_->append(frame);
        };
        auto port = makePort ? makePort(setup) : std::make_unique<SimulatedPort>(setup);
        board_ = &port->board();
        client_ = std::make_unique<BoardClient>(std::move(port));
    }

    BoardClient* operator->() { return client_.get(); }
    SimulatedBoard& board() { return *board_; }

    void wait(double seconds) { client_->link().wait(seconds); }

    void set(std::initializer_list<std::string> assignments) {
        BoardSettings changes;
        for (const std::string& assignment : assignments)
            changes.merge(parseAssignment(assignment));
        client_->set(changes);
    }

    /// Lets changes settle, feeds both sides of line-in, and records for as long.
    Stereo play(const Samples& signal) {
        wait(0.03);
        input_ = signal;
        played_ = 0;
        heard_.emplace();
        while (heard_->left.size() < signal.size()) wait(0.001);
        Stereo sound = *std::exchange(heard_, std::nullopt);
        sound.left.resize(signal.size());
        sound.right.resize(signal.size());
        return sound;
    }

    std::string objections() const {
        std::string all;
        for (const std::string& objection : board_->objections()) all += objection + "\n";
        return all;
    }

private:
    Samples input_;
    std::size_t played_ = 0;
    std::optional<Stereo> heard_;
    SimulatedBoard* board_ = nullptr;
    std::unique_ptr<BoardClient> client_;
};

/// Flash into which a board has taken the default database.
inline std::shared_ptr<FlashContent> flashWithKemar() {
    static const auto flash = [] {
        const BoardSetup setup;
        BoardRig(setup)->push(packedKemar());
        return setup.flash;
    }();
    return flash->clone();
}

}  // namespace pinna::test

#define PINNA_VERIFY_NO_OBJECTIONS(rig)                               \
    QVERIFY2((rig).objections().empty(), (rig).objections().c_str()); \
    QCOMPARE((rig).board().watchdogResets(), 0)
