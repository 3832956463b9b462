#include "core/io/audio_file.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>
#include <sndfile.h>

#include "core/io/text.h"

namespace pinna {
namespace {

SNDFILE* sndfile(const std::unique_ptr<void, SndfileCloser>& handle) {
    return static_cast<SNDFILE*>(handle.get());
}

/// libsndfile opens a cut WAV or AIFF file, and notes only in its log: "data : 9 (should be 4)".
bool promisesMoreThanItHolds(SNDFILE* handle) {
    constexpr double kUnknownLength =
        0x7F000000;  // Programs that write to a pipe put this or more.
    std::array<char, 4096> log{};
    sf_command(handle, SFC_GET_LOG_INFO, log.data(), log.size() - 1);
    for (std::string_view rest = log.data(); !rest.empty();) {
        const std::string_view line = trimmed(takeLine(rest));
        const std::size_t remark = line.find(" (should be ");
        if (remark == line.npos || !(line.starts_with("data : ") || line.starts_with("SSND : "))) {
            continue;
        }
        const double promised = parseNumber(line.substr(7, remark - 7)).value_or(0.0);
        return promised > 0.0 && promised < kUnknownLength;
    }
    return false;
}

Speaker speakerOfSndfile(int code) {
    constexpr std::array<int, static_cast<int>(Speaker::Unknown)> kCodes{
        SF_CHANNEL_MAP_LEFT,
        SF_CHANNEL_MAP_RIGHT,
        SF_CHANNEL_MAP_CENTER,
        SF_CHANNEL_MAP_LFE,
        SF_CHANNEL_MAP_REAR_LEFT,
        SF_CHANNEL_MAP_REAR_RIGHT,
        SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER,
        SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER,
        SF_CHANNEL_MAP_REAR_CENTER,
        SF_CHANNEL_MAP_SIDE_LEFT,
        SF_CHANNEL_MAP_SIDE_RIGHT,
        SF_CHANNEL_MAP_TOP_CENTER,
        SF_CHANNEL_MAP_TOP_FRONT_LEFT,
        SF_CHANNEL_MAP_TOP_FRONT_CENTER,
        SF_CHANNEL_MAP_TOP_FRONT_RIGHT,
        SF_CHANNEL_MAP_TOP_REAR_LEFT,
        SF_CHANNEL_MAP_TOP_REAR_CENTER,
        SF_CHANNEL_MAP_TOP_REAR_RIGHT};
    switch (code) {
        case SF_CHANNEL_MAP_FRONT_LEFT: return Speaker::FrontLeft;
        case SF_CHANNEL_MAP_FRONT_RIGHT: return Speaker::FrontRight;
        case SF_CHANNEL_MAP_FRONT_CENTER: return Speaker::FrontCentre;
        default: return static_cast<Speaker>(std::ranges::find(kCodes, code) - kCodes.begin());
    }
}

}  // namespace

void SndfileCloser::operator()(void* handle) const {
    sf_close(static_cast<SNDFILE*>(handle));
}

AudioReader::AudioReader(const Path& file) : file_(file) {
    requireReadable(file);
    SF_INFO info{};
    handle_.reset(sf_open(file.string().c_str(), SFM_READ, &info));
    if (!handle_) {
        throw FileError(file, fmt::format("cannot be read as audio: {}", sf_strerror(nullptr)));
    }
    if (promisesMoreThanItHolds(sndfile(handle_))) {
        throw FileError(file, "is cut short: it holds less sound than its header promises");
    }
    if (info.frames <= 0) throw FileError(file, "holds no sound");
    if (info.samplerate < 1000 || info.samplerate > 1'000'000) {
        throw FileError(file, fmt::format("has a sample rate of {} Hz", info.samplerate));
    }
    channels_ = info.channels;
    sampleRate_ = info.samplerate;
    frames_ = info.frames;
    lengthIsExact_ =
        (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC && frames_ != SF_COUNT_MAX;
}

ChannelMap AudioReader::channelMap() const {
    std::vector<int> codes(channels_);
    if (sf_command(sndfile(handle_), SFC_GET_CHANNEL_MAP_INFO, codes.data(),
                   static_cast<int>(codes.size() * sizeof(int))) == SF_TRUE) {
        ChannelMap map(channels_);
        std::ranges::transform(codes, map.begin(), speakerOfSndfile);
        return map;
    }
    SF_INFO info{};
    sf_command(sndfile(handle_), SFC_GET_CURRENT_SF_INFO, &info, sizeof info);
    switch (info.format & SF_FORMAT_TYPEMASK) {
        case SF_FORMAT_FLAC: return flacChannelMap(channels_);
        case SF_FORMAT_OGG: return vorbisChannelMap(channels_);
        default: return {};
    }
}

bool AudioReader::isBFormat() const {
    return sf_command(sndfile(handle_), SFC_WAVEX_GET_AMBISONIC, nullptr, 0) ==
           SF_AMBISONIC_B_FORMAT;
}

std::size_t AudioReader::read(std::span<float> interleaved) {
    const sf_count_t wanted = std::ssize(interleaved) / channels_;
    const sf_count_t count = sf_readf_float(sndfile(handle_), interleaved.data(), wanted);
    position_ += count;
    if (count < wanted && lengthIsExact_ && position_ < frames_) {
        throw FileError(file_, fmt::format("is cut short or damaged at {:.1f} s of {:.1f} s",
                                           position_ / sampleRate_, durationS()));
    }
    if (!std::ranges::all_of(interleaved.first(count * channels_),
                             [](float sample) { return std::abs(sample) < 1e9F; })) {
        throw FileError(file_, fmt::format("holds samples that are not finite, before {:.1f} s",
                                           position_ / sampleRate_));
    }
    return count;
}

std::vector<std::vector<float>> AudioReader::readChannels() {
    std::vector<std::vector<float>> result(channels_);
    std::vector<float> piece(4096 * result.size());
    while (const std::size_t count = read(piece)) {
        for (std::size_t i = 0; i < count * channels_; ++i) {
            result[i % channels_].push_back(piece[i]);
        }
    }
    return result;
}

void AudioReader::seek(std::int64_t frame) {
    if (sf_seek(sndfile(handle_), frame, SEEK_SET) != frame)
        throw FileError(file_, "cannot be rewound");
    position_ = frame;
}

AudioWriter::AudioWriter(const Path& file, int channels, double sampleRate, bool mayBeHuge)
    : file_(file) {
    SF_INFO info{};
    info.channels = channels;
    info.samplerate = static_cast<int>(std::lround(sampleRate));
    info.format = (mayBeHuge ? SF_FORMAT_RF64 : SF_FORMAT_WAV) | SF_FORMAT_FLOAT;
    handle_.reset(sf_open(file_.draft().string().c_str(), SFM_WRITE, &info));
    if (!handle_) throw FileError(file, fmt::format("cannot be written: {}", sf_strerror(nullptr)));
    sf_command(sndfile(handle_), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
    sf_command(sndfile(handle_), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);  // It holds the date.
}

void AudioWriter::write(std::span<const float> interleaved) {
    const sf_count_t count = std::ssize(interleaved);
    if (sf_write_float(sndfile(handle_), interleaved.data(), count) != count) {
        throw FileError(file_.target(),
                        fmt::format("cannot be written: {}", sf_strerror(sndfile(handle_))));
    }
}

void AudioWriter::commit() {
    if (const int code = sf_close(static_cast<SNDFILE*>(handle_.release()))) {
        throw FileError(file_.target(),
                        fmt::format("cannot be written: {}", sf_error_number(code)));
    }
    file_.commit();
}

}  // namespace pinna
