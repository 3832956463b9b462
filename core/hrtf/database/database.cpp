#include "core/hrtf/database/database.h"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "core/geometry/direction.h"
#include "core/io/files.h"
#include "core/io/text.h"
#include "firmware/link/crc.h"

namespace pinna {
namespace {

std::uint16_t toFixed(double value, int bits) {
    return static_cast<std::int16_t>(
        std::clamp(std::round(std::ldexp(value, bits)), -32'767.0, 32'767.0));
}

double fromFixed(std::uint16_t word, int bits) {
    return std::ldexp(static_cast<std::int16_t>(word), -bits);
}

std::string asOctets(std::span<const std::uint16_t> words) {
    std::string octets;
    for (const std::uint16_t word : words)
        octets.append({static_cast<char>(word >> 8), static_cast<char>(word)});
    return octets;
}

/// Lines of "Name: text".
std::string creditText(const Database::Credit& credit) {
    std::string text;
    for (const char* name : {"Title", "DatabaseName", "ListenerShortName", "Organization",
                             "AuthorContact", "References", "License"}) {
        const auto found = credit.find(name);
        if (found == credit.end() || found->second.empty()) continue;
        std::string line = found->second.substr(0, 16'000);
        std::ranges::replace_if(line, [](char c) { return c == '\n' || c == '\r'; }, ' ');
        text += fmt::format("{}: {}\n", name, line);
    }
    return text.append(text.size() % 2, ' ');
}

}  // namespace

std::vector<std::uint16_t> wordsOf(std::string_view octets) {
    std::vector<std::uint16_t> words;
    for (std::size_t i = 0; i + 1 < octets.size(); i += 2) {
        words.push_back(static_cast<unsigned char>(octets[i]) << 8 |
                        static_cast<unsigned char>(octets[i + 1]));
    }
    return words;
}

RingGrid RingGrid::even(double stepDeg) {
    const long above = std::lround(90.0 / stepDeg);
    RingGrid grid;
    for (long ring = -above; ring <= above; ++ring) {
        const double quarterDeg = 90.0 * std::cos(kPi / 2.0 * ring / above);
        grid.counts.push_back(std::max<int>(1, 4 * std::lround(quarterDeg / stepDeg)));
    }
    return grid;
}

RingGrid RingGrid::ofThePaper() {
    // Up to this elevation, so many directions.
    const std::map<int, int> table{{48, 180}, {66, 120}, {70, 72}, {76, 60}, {78, 40},
                                   {82, 36},  {86, 20},  {88, 8},  {90, 1}};
    RingGrid grid;
    for (int elevation = -90; elevation <= 90; elevation += 2)
        grid.counts.push_back(table.lower_bound(std::abs(elevation))->second);
    return grid;
}

std::vector<Vec3> RingGrid::directions() const {
    std::vector<Vec3> all;
    for (std::size_t ring = 0; ring < counts.size(); ++ring) {
        const double elevationRad = kPi * (ring / (counts.size() - 1.0) - 0.5);
        for (int i = 0; i < counts[ring]; ++i)
            all.push_back(direction(2.0 * kPi * i / counts[ring], elevationRad));
    }
    return all;
}

FilterPair quantised(FilterPair pair, double sampleRate) {
    pair.itdS = fromFixed(toFixed(pair.itdS * sampleRate, DATABASE_ITD_BITS), DATABASE_ITD_BITS) /
                sampleRate;
    for (std::vector<float>& taps : pair.taps) {
        for (float& tap : taps) tap = fromFixed(toFixed(tap, DATABASE_TAP_BITS), DATABASE_TAP_BITS);
    }
    return pair;
}

Database::Database(const RingGrid& grid, std::span<const FilterPair> pairs, double sampleRate,
                   const Credit& credit)
    : words_(DATABASE_HEADER_WORDS) {
    words_.insert(words_.end(), grid.counts.begin(), grid.counts.end());
    for (const FilterPair& pair : pairs) {
        words_.push_back(toFixed(pair.itdS * sampleRate, DATABASE_ITD_BITS));
        for (const Ear ear : kEars) {
            for (const float tap : pair.taps[ear])
                words_.push_back(toFixed(tap, DATABASE_TAP_BITS));
        }
    }
    const std::string text = creditText(credit);
    std::ranges::copy(wordsOf(text), std::back_inserter(words_));

    const auto word = [](std::size_t count) { return static_cast<std::uint16_t>(count); };
    header_ = {DATABASE_VERSION,
               static_cast<std::uint32_t>(sampleRate),
               word(pairs.front().taps[kLeftEar].size()),
               word(grid.counts.size()),
               word(pairs.size()),
               word(text.size() / 2),
               bodyCrc()};
    database_write_header(&header_, words_.data());
}

std::uint32_t Database::bodyCrc() const {
    std::uint32_t crc = 0;
    for (const std::uint16_t& word : std::span(words_).subspan(DATABASE_HEADER_WORDS))
        crc = crc_add_words(crc, &word, 1);
    return crc;
}

Database Database::read(const Path& file) {
    const std::string octets = readBytes(file, 160U << 20);
    Database database;
    database.words_ = wordsOf(octets);
    database.words_.resize(std::max<std::size_t>(database.words_.size(), DATABASE_HEADER_WORDS));
    database_header_t& header = database.header_;
    switch (database_read_header(database.words_.data(), &header)) {
        case DATABASE_FOREIGN: throw FileError(file, "is not a filter database");
        case DATABASE_NEWER:
            throw FileError(file, fmt::format("is a database of version {}; use a newer Pinna",
                                              header.version));
        case DATABASE_DAMAGED: throw FileError(file, "is damaged: its header is wrong");
        case DATABASE_OK: break;
    }
    if (const std::size_t wanted = std::size_t{2} * database_total_words(&header);
        octets.size() != wanted) {
        throw FileError(file, fmt::format("is {}: it has {} bytes, not {}",
                                          octets.size() < wanted ? "cut short" : "too long",
                                          octets.size(), wanted));
    }
    if (database.bodyCrc() != header.body_crc)
        throw FileError(file, "is damaged: its checksum is wrong");
    const std::vector<int> counts = database.grid().counts;
    if (std::reduce(counts.begin(), counts.end()) != header.directions ||
        std::ranges::min(counts) == 0) {
        throw FileError(file, "is damaged: its rings do not hold its directions");
    }
    return database;
}

void Database::write(const Path& file) const {
    writeFile(file, asOctets(words_));
}

RingGrid Database::grid() const {
    const auto counts = std::span(words_).subspan(DATABASE_HEADER_WORDS, header_.rings);
    return {{counts.begin(), counts.end()}};
}

FilterPair Database::pair(std::size_t direction) const {
    auto word = words_.begin() + database_record_offset(&header_, direction);
    FilterPair pair{.itdS = fromFixed(*word++, DATABASE_ITD_BITS) / header_.sample_rate};
    for (std::vector<float>& taps : pair.taps) {
        while (taps.size() < header_.taps) taps.push_back(fromFixed(*word++, DATABASE_TAP_BITS));
    }
    return pair;
}

HrtfSet Database::asSet(const Path& file) const {
    HrtfSet set{.file = file,
                .name = file.stem().string(),
                .sampleRate = static_cast<double>(header_.sample_rate),
                .taps = header_.taps};
    for (const Vec3& direction : grid().directions()) {
        const FilterPair stored = pair(set.measurements.size());
        set.measurements.push_back({direction, 1.0, {-stored.itdS / 2.0, stored.itdS / 2.0}});
        for (const auto& taps : stored.taps)
            set.samples.insert(set.samples.end(), taps.begin(), taps.end());
    }
    const std::string credit = decodeText(asOctets(std::span(words_).last(header_.credit_words)));
    for (std::string_view rest = credit; !rest.empty();) {
        const std::string_view line = takeLine(rest);
        const std::size_t colon = line.find(": ");
        if (colon != line.npos)
            set.attributes.emplace(line.substr(0, colon), line.substr(colon + 2));
    }
    return set;
}

}  // namespace pinna
