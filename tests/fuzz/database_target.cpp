#include "firmware/link/crc.h"
#include "tests/firmware/renderer_rig.h"
#include "tests/fuzz/targets.h"

namespace pinna::fuzz {
namespace {

/// The first four words as taps, rings, directions and length of credit; the rest as the body, cut
/// or repeated to fit them; and the checksums right.
std::string sealed(std::string_view bytes) {
    constexpr std::size_t kFields = 4;
    const std::vector<std::uint16_t> given = wordsOf(bytes);
    if (given.size() <= kFields) return {};
    database_header_t header{DATABASE_VERSION, RENDERER_RATE_HZ, given[0],
                             given[1],         given[2],         given[3]};
    std::vector<std::uint16_t> words(DATABASE_HEADER_WORDS);
    for (std::size_t i = 0; words.size() < std::min(database_total_words(&header), 20'000U); ++i) {
        words.push_back(given[kFields + i % (given.size() - kFields)]);
        header.body_crc = crc_add_words(header.body_crc, &words.back(), 1);
    }
    database_write_header(&header, words.data());
    std::string octets;
    for (const std::uint16_t word : words)
        octets.append({static_cast<char>(word >> 8), static_cast<char>(word)});
    return octets;
}

void useDatabase(std::string_view bytes) {
    const Path file = fileWith(bytes, "fuzzed.pdb");
    const Database database = Database::read(file);
    require(database.asSet(file).measurements.size() == database.header().directions);

    static const test::Samples noise = test::codecNoise(std::size_t{2} * RENDERER_BLOCK, 1.0F);
    test::RendererRig rig(&database);
    for (const placement_t& placement : {placement_t{0, 9000, 1200}, placement_t{-17'999, -9000, 0},
                                         placement_t{-1, 1234, 1200}}) {
        rig.settle(placement);
        rig.play(noise);
    }
}

}  // namespace

void database(std::string_view bytes) {
    mayRefuse([&] { useDatabase(bytes); });
    mayRefuse([&] { useDatabase(sealed(bytes)); });
}

}  // namespace pinna::fuzz
