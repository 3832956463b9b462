#pragma once

#include <cstdint>

#include "core/hrtf/separation.h"
#include "firmware/link/database.h"

namespace pinna {

/// How many directions each ring has, from straight down to straight up.
struct RingGrid {
    std::vector<int> counts;

    /// About `stepDeg` apart everywhere, with the horizon and the four main directions on it.
    static RingGrid even(double stepDeg);
    /// Aalborg's table 7.1.
    static RingGrid ofThePaper();

    std::vector<Vec3> directions() const;
};

/// A filter database for the board, in the layout of `firmware/link/database.h`.
class Database {
public:
    static constexpr std::string_view kMagic = "PINNA-DB";
    using Credit = std::map<std::string, std::string>;

    /// One pair for each direction of the grid. Taps beyond ±4 are clipped.
    Database(const RingGrid& grid, std::span<const FilterPair> pairs, double sampleRate,
             const Credit& credit);

    /// Refuses what is cut, damaged or of a later version.
    static Database read(const Path& file);
    void write(const Path& file) const;

    const database_header_t& header() const { return header_; }
    std::size_t bytes() const { return 2 * words_.size(); }
    std::span<const std::uint16_t> words() const { return words_; }
    RingGrid grid() const;
    FilterPair pair(std::size_t direction) const;
    HrtfSet asSet(const Path& file) const;

private:
    Database() = default;
    std::uint32_t bodyCrc() const;

    database_header_t header_{};
    std::vector<std::uint16_t> words_;
};

/// Two octets a word, the high one first, as flash and the link have them.
std::vector<std::uint16_t> wordsOf(std::string_view octets);

/// The pair as a database would hold it.
FilterPair quantised(FilterPair pair, double sampleRate);

}  // namespace pinna
