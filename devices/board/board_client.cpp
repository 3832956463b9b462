#include "devices/board/board_client.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "core/base/units.h"
#include "firmware/dsp/renderer.h"
#include "firmware/link/crc.h"
#include "firmware/link/settings.h"
#include "firmware/link/words.h"

namespace pinna {
namespace {

std::uint32_t crcOf(std::span<const std::uint16_t> words) {
    std::uint32_t crc = 0;
    for (const std::uint16_t& word : words) crc = crc_add_words(crc, &word, 1);
    return crc;
}

Vec3 vectorOfCounts(const std::uint16_t* words, double step) {
    const auto count = [&](int axis) {
        return static_cast<double>(static_cast<std::int16_t>(words[axis]));
    };
    return Vec3{count(0), count(1), count(2)} * step;
}

void requireInRange(int index, std::int32_t value) {
    if (!settings_accept(index, value))
        throw Error(fmt::format("the board's setting {} cannot be {}", index, value));
}

}  // namespace

BoardStatus BoardClient::status() {
    const Words reply = link_.ask(MESSAGE_STATUS);
    BoardStatus status;
    for (std::size_t i = 0; i < std::min(status.fields.size(), reply.size() / 2); ++i)
        status.fields[i] = words_get_long(&reply[2 * i]);
    return status;
}

BoardClient::Motion BoardClient::motion() {
    constexpr std::size_t kPoseWords = 8;
    const Words reply = link_.ask(MESSAGE_SAMPLES);
    if (reply.size() < kPoseWords) return {};
    const auto part = [&](std::size_t i) {
        return std::ldexp(static_cast<std::int32_t>(words_get_long(&reply[2 * i])), -30);
    };
    Motion motion{validRotation({part(0), part(1), part(2), part(3)}).value_or(Rotation())};
    for (std::size_t at = kPoseWords; at + PROTOCOL_SAMPLE_WORDS <= reply.size();
         at += PROTOCOL_SAMPLE_WORDS) {
        const std::uint32_t timeUs = words_get_long(&reply[at]);  // It wraps after 71 minutes.
        sampleTimeS_ += 1e-6 * (timeUs - std::exchange(lastSampleUs_, timeUs).value_or(timeUs));
        motion.samples.push_back(
            {sampleTimeS_,
             vectorOfCounts(&reply[at + 2], radians(PROTOCOL_GYRO_RANGE_DEG_S) / 32'768.0),
             vectorOfCounts(&reply[at + 5], PROTOCOL_ACCEL_RANGE_G * kGravityMS2 / 32'768.0),
             vectorOfCounts(&reply[at + 8], PROTOCOL_MAG_STEP_NT / 1e3)});
    }
    return motion;
}

std::vector<std::string> BoardClient::log() {
    const Words reply = link_.ask(MESSAGE_EVENTS, Words{eventsSeen_});
    if (!reply.empty()) eventsSeen_ = reply[0];
    std::vector<std::string> lines;
    for (std::size_t at = 1; at + PROTOCOL_EVENT_WORDS <= reply.size(); at += PROTOCOL_EVENT_WORDS)
        lines.push_back(describeEvent(&reply[at]));
    return lines;
}

BoardSettings BoardClient::settings() {
    BoardSettings settings = defaultBoardSettings();
    constexpr std::size_t kInFullReply = (FRAME_MAX_PAYLOAD - 1) / 2;
    for (std::uint16_t index = 0; index < SETTING_COUNT;) {
        const Words reply = link_.ask(MESSAGE_GET, Words{index});
        for (std::size_t i = 0; i < reply.size() / 2; ++i, ++index) {
            const auto value = static_cast<std::int32_t>(words_get_long(&reply[2 * i]));
            if (index < SETTING_COUNT) requireInRange(index, value);
            settings[index] = value;
        }
        if (reply.size() / 2 < kInFullReply) break;
    }
    return settings;
}

void BoardClient::set(const BoardSettings& changes) {
    constexpr std::size_t kInFullRequest = FRAME_MAX_PAYLOAD / 3;
    static_assert(SETTING_STAGE <= kInFullRequest && SETTING_COUNT <= 2 * kInFullRequest);
    // Too many for one frame are parted where no table, calibration or equaliser is cut in two.
    Words requests[2];
    const bool isParted = changes.size() > kInFullRequest;
    for (const auto& [index, value] : changes) {
        if (isParted) requireInRange(index, value);
        Words& request = requests[isParted && index >= SETTING_STAGE ? 1 : 0];
        request.push_back(index);
        appendLong(request, value);
    }
    link_.ask(MESSAGE_SET, requests[0]);
    if (isParted) link_.ask(MESSAGE_SET, requests[1]);
}

void BoardClient::push(const Database& database, const Progress& progress) {
    if (database.header().taps > RENDERER_MAX_TAPS) {
        throw Error(fmt::format("the database has {} taps, and the board renders {} at most",
                                database.header().taps, RENDERER_MAX_TAPS));
    }
    upload(AREA_DATABASE, database.words(), progress);
}

void BoardClient::verify(const Database& database, const Progress& progress) {
    const std::size_t storedWords = status()[STATUS_DATABASE_WORDS];
    if (storedWords == 0) throw Error("the board holds no database");
    if (storedWords != database.words().size()) {
        throw Error(fmt::format("the board holds another database, of {} bytes and not {}",
                                2 * storedWords, database.bytes()));
    }
    requireStored(AREA_DATABASE, database.words(), progress);
}

void BoardClient::flash(const BootImage& image, const Progress& progress) {
    if (image.isForPractice() && !status()[STATUS_SIMULATED])
        throw Error("a practice image is no program, and only the simulated board takes it");
    upload(AREA_BOOT, wordsOf(image.bytes()), progress);
    verify(image);
}

void BoardClient::verify(const BootImage& image) {
    requireStored(AREA_BOOT, wordsOf(image.bytes()), {});
}

void BoardClient::upload(area_t area, std::span<const std::uint16_t> words,
                         const Progress& progress) {
    if (words.size() > layout_capacity_words(area)) {
        throw Error(fmt::format("{} bytes are too many; the board has room for {}",
                                2 * words.size(), 2 * layout_capacity_words(area)));
    }
    Words begin{static_cast<std::uint16_t>(area)};
    appendLong(begin, words.size());
    appendLong(begin, crcOf(words));
    link_.ask(MESSAGE_BEGIN, begin);

    // On a noisy line short frames get through more often, so the length follows success.
    constexpr std::size_t kLeastChunk = 32;
    std::size_t chunk = kLeastChunk;
    for (std::size_t done = 0; done < words.size();) {
        progress.report(static_cast<double>(done) / words.size());
        const auto part = words.subspan(done, std::min(chunk, words.size() - done));
        Words request;
        appendLong(request, done);
        request.insert(request.end(), part.begin(), part.end());
        const long repeats = link_.repeats();
        link_.ask(MESSAGE_WRITE, request);
        done += part.size();
        chunk =
            std::clamp<std::size_t>(link_.repeats() == repeats ? chunk + kLeastChunk : chunk / 2,
                                    kLeastChunk, PROTOCOL_MAX_CHUNK);
    }
    link_.ask(MESSAGE_COMMIT);
}

void BoardClient::requireStored(area_t area, std::span<const std::uint16_t> words,
                                const Progress& progress) {
    constexpr std::size_t kPartWords = PROTOCOL_MAX_CHECK / 4;
    for (std::size_t done = 0; done < words.size(); done += kPartWords) {
        progress.report(static_cast<double>(done) / words.size());
        const auto part = words.subspan(done, std::min(kPartWords, words.size() - done));
        Words request{static_cast<std::uint16_t>(area)};
        appendLong(request, done);
        request.push_back(part.size());
        appendLong(request, 0);
        Words wanted;
        appendLong(wanted, crcOf(part));
        if (link_.ask(MESSAGE_CHECK, request) != wanted) {
            throw Error(fmt::format("what the board holds differs, between bytes {} and {}",
                                    2 * done, 2 * (done + part.size())));
        }
    }
}

}  // namespace pinna
