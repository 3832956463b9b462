#include <algorithm>
#include <utility>

#include "core/base/units.h"
#include "core/io/csv_dialect.h"
#include "core/protocols/formats/formats.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

/// `t,gx,gy,gz,ax,ay,az`, then perhaps `mx,my,mz`, then perhaps `qw,qx,qy,qz,moving`.
class LogRows final : public LineReader {
    bool take(std::string_view line, Decoded& out) override {
        std::vector<double> cells;
        if (CsvDialect().readPlain(line, cells) == 0) return false;
        const std::size_t count = cells.size();
        const bool isLikeTheLast = std::exchange(lastCount_, count) == count;
        if (count != 7 && count != 10 && count != 14 && count != 15) return false;
        if (!std::all_of(cells.begin(), cells.begin() + 7,
                         [](double cell) { return std::abs(cell) < 1e12; }))
            return false;
        cells.resize(15, NAN);
        const auto from = [&](std::size_t i) { return Vec3{cells[i], cells[i + 1], cells[i + 2]}; };
        // A torn row may have the cells of a shorter kind, but hardly gravity in the right ones.
        const bool feelsGravity = std::abs(norm(from(4)) / kGravityMS2 - 1.0) < 0.5;
        if (count != goodCount_ && !isLikeTheLast && !feelsGravity) return false;
        goodCount_ = count;
        const ImuSample sample{cells[0],
                               from(1),
                               from(4),
                               std::isfinite(norm(from(7))) ? from(7) : Vec3(),
                               validRotation({cells[10], cells[11], cells[12], cells[13]}),
                               cells[14] != 0.0};
        out.frames.push_back({.raw = sample, .hasTime = true});
        return true;
    }

    std::size_t lastCount_ = 0;
    std::size_t goodCount_ = 0;
};

}  // namespace

Protocol sensorLog() {
    return {.name = "sensorlog",
            .title = "Rows of a sensor log",
            .rateHz = 100.0,
            .makeReader = makeReaderOf<LogRows>};
}

}  // namespace pinna::formats
