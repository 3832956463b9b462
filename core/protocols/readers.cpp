#include "core/protocols/readers.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/io/text.h"

namespace pinna {
namespace {

constexpr std::size_t kLongestLine = 512;

bool isBanner(std::string_view line) {
    const auto isLetter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    const auto isPrintable = [](char c) { return c == '\t' || (c >= ' ' && c <= '~'); };
    return isLetter(line.front()) && std::ranges::all_of(line, isPrintable);
}

/// Devices print all numbers of a line alike, so one that is cut short has fewer decimals.
bool endsInWholeNumber(std::string_view line) {
    const auto decimalsAt = [&](std::size_t point) {
        return std::min(line.find_first_not_of("0123456789", point + 1), line.size()) - point - 1;
    };
    const std::size_t last = line.rfind('.');
    if (last == line.npos) return true;
    const std::size_t decimals = decimalsAt(last);
    return last + 1 + decimals == line.size() && decimals >= decimalsAt(line.find('.'));
}

}  // namespace

void addQuaternion(const Rotation& sent, Decoded& out) {
    if (const auto pose = validRotation(sent)) {
        out.frames.push_back({pose});
    } else {
        ++out.badFrames;
    }
}

std::uint64_t littleEndian(std::string_view bytes, std::size_t at, std::size_t size) {
    std::uint64_t value = 0;
    while (size-- > 0) value = value << 8 | static_cast<unsigned char>(bytes[at + size]);
    return value;
}

float floatAt(std::string_view bytes, std::size_t at) {
    return std::bit_cast<float>(static_cast<std::uint32_t>(littleEndian(bytes, at, 4)));
}

std::optional<std::vector<double>> numbersIn(std::string_view text, std::size_t count) {
    std::vector<double> numbers;
    while (!(text = trimmed(text)).empty()) {
        const std::size_t size = std::min(text.find_first_of(", \t"), text.size());
        const auto number = parseNumber(text.substr(0, size));
        if (!number || !std::isfinite(*number)) return std::nullopt;
        numbers.push_back(*number);
        text = trimmed(text.substr(size));
        if (text.starts_with(',')) text.remove_prefix(1);
    }
    return numbers.size() == count ? std::optional(numbers) : std::nullopt;
}

std::vector<std::string_view> cutIntoDatagrams(
    std::string_view capture,
    const std::function<std::pair<std::size_t, bool>(std::string_view rest)>& next) {
    std::vector<std::string_view> pieces;
    for (bool wasDatagram = true; !capture.empty();) {
        const auto [size, isDatagram] = next(capture);
        // One byte stands for all of a stretch of noise, which might else have a datagram's size.
        if (std::exchange(wasDatagram, isDatagram) || isDatagram)
            pieces.push_back(capture.substr(0, isDatagram ? size : 1));
        capture.remove_prefix(size);
    }
    return pieces;
}

void PacketReader::feed(std::string_view bytes, Decoded& out) {
    for (const char byte : bytes) {
        waiting_ += byte;
        if (waiting_.size() < size_) continue;
        const bool fits = take(waiting_, out);
        waiting_.erase(0, fits ? size_ : 1);
        if (!std::exchange(isLost_, !fits) && !fits) ++out.badFrames;
    }
}

void LineReader::feed(std::string_view bytes, Decoded& out) {
    for (const char byte : bytes) {
        if (ends_.find(byte) != ends_.npos) {
            finishLine(out);
            continue;
        }
        if (line_.size() == 2 * kLongestLine) {
            line_.erase(0, kLongestLine);
            if (!std::exchange(wasCut_, true)) ++out.badFrames;
        }
        line_ += byte;
    }
}

void LineReader::end(Decoded& out) {
    if (endsInWholeNumber(trimmed(line_))) {
        finishLine(out);
    } else {
        ++out.badFrames;
    }
}

void LineReader::finishLine(Decoded& out) {
    const std::string_view line = trimmed(line_);
    if (!line.empty() && !take(line, out) && !wasCut_ && !isBanner(line)) ++out.badFrames;
    line_.clear();
    wasCut_ = false;
}

std::optional<std::vector<double>> LineReader::after(std::string_view label, std::string_view line,
                                                     std::size_t count) {
    const std::size_t at = line.rfind(label);
    return at == line.npos ? std::nullopt : numbersIn(line.substr(at + label.size()), count);
}

void TextOrBinary::feed(std::string_view bytes, Decoded& out) {
    for (const char& byte : bytes) {
        choose([&](FrameReader& reader, Decoded& own) { reader.feed({&byte, 1}, own); }, out);
    }
}

void TextOrBinary::pause(Decoded& out) {
    choose(&FrameReader::pause, out);
}

void TextOrBinary::end(Decoded& out) {
    choose(&FrameReader::end, out);
}

void TextOrBinary::choose(const std::function<void(FrameReader&, Decoded&)>& step, Decoded& out) {
    Decoded text;
    Decoded binary;
    step(*text_, text);
    step(*binary_, binary);
    if (!text.frames.empty()) {
        isBinary_ = false;
        binaryFramesToDoubt_ = 10;
    } else if (!binary.frames.empty()) {
        isBinary_ = binaryFramesToDoubt_ == 0;
        binaryFramesToDoubt_ = std::max(0, binaryFramesToDoubt_ - 1);
    }
    badText_ += text.badFrames;
    badBinary_ += binary.badFrames;
    if (!isBinary_) return;
    const auto& frames = (*isBinary_ ? binary : text).frames;
    out.frames.insert(out.frames.end(), frames.begin(), frames.end());
    out.badFrames += *isBinary_ ? badBinary_ : badText_;
    badText_ = badBinary_ = 0;
}

void QuaternionsFirst::addAngles(const Rotation& sent, Decoded& out) {
    if (!std::exchange(hadQuaternion_, false)) out.frames.push_back({sent});
}

void QuaternionsFirst::addQuaternion(const Rotation& sent, Decoded& out) {
    hadQuaternion_ = true;
    pinna::addQuaternion(sent, out);
}

}  // namespace pinna
