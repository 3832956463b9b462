#include "core/io/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "core/base/memory.h"
#include "core/io/files.h"

namespace pinna {
namespace {

using namespace std::string_view_literals;

void appendUtf8(std::string& text, char32_t code) {
    constexpr std::array<unsigned, 4> kLeads{0x00, 0xC0, 0xE0, 0xF0};
    const int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text += static_cast<char>(kLeads[trailing] | (code >> (6 * trailing)));
    for (int i = trailing - 1; i >= 0; --i) {
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
    }
}

/// The length of the UTF-8 at the start of `bytes`.
std::size_t utf8Length(std::string_view bytes) {
    const auto isTrailing = [](char byte) { return (byte & 0xC0) == 0x80; };
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        for (std::uint64_t eight = 0; at + 8 < bytes.size(); at += 8) {  // ASCII, a word at a time.
            std::memcpy(&eight, &bytes[at], 8);
            if (eight & 0x8080808080808080) break;
        }
        const unsigned char lead = bytes[at];
        if (lead < 0x80) continue;
        const std::size_t count = 1 + (lead >= 0xE0) + (lead >= 0xF0);
        const std::string_view trailing = bytes.substr(at + 1, count);
        if (lead < 0xC2 || lead > 0xF4 || trailing.size() < count ||
            !std::ranges::all_of(trailing, isTrailing)) {
            return at;
        }
        at += count;
    }
    return bytes.size();
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
    const auto unitAt = [&](std::size_t i) -> char32_t {
        return static_cast<unsigned char>(bytes[i + !bigEndian]) << 8 |
               static_cast<unsigned char>(bytes[i + bigEndian]);
    };
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        char32_t code = unitAt(i);
        if ((code & 0xFC00) == 0xD800 && i + 3 < bytes.size()) {
            i += 2;
            code = 0x10000 + ((code & 0x3FF) << 10) + (unitAt(i) & 0x3FF);
        }
        appendUtf8(text, code);
    }
    return text;
}

/// What is valid UTF-8 stays, so that one byte pasted from elsewhere does not garble the rest.
std::string fromWindows1252(std::string_view bytes) {
    constexpr auto kFrom0x80 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ"sv;
    std::string text;
    while (true) {
        const std::size_t valid = utf8Length(bytes);
        text += bytes.substr(0, valid);
        if (valid == bytes.size()) return text;
        const unsigned char byte = bytes[valid];
        appendUtf8(text, byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte);
        bytes.remove_prefix(valid + 1);
    }
}

std::optional<double> parsePlain(std::string_view text) {
    double value = 0.0;
    const char* const end = std::to_address(text.end());
    const auto [stop, code] = std::from_chars(std::to_address(text.begin()), end, value);
    return code == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

/// The length of the mark at the start of `text`, if one stands there before exactly three digits.
std::size_t groupMarkLength(std::string_view text, char decimalMark) {
    for (const auto mark :
         {decimalMark == '.' ? ","sv : "."sv, " "sv, "'"sv, "’"sv, "\u00A0"sv, "\u202F"sv}) {
        if (!text.starts_with(mark)) continue;
        const std::size_t end = text.find_first_not_of("0123456789", mark.size());
        if (std::min(end, text.size()) == mark.size() + 3) return mark.size();
    }
    return 0;
}

std::string textOf(std::string bytes, const Path& file) {
    std::string text = decodeText(std::move(bytes));
    const bool isPadded = text.ends_with('\0');
    text.erase(text.find_last_not_of("\0\x1A"sv) + 1);  // What loggers and DOS leave at the end.
    if (isPadded && text.empty()) throw FileError(file, "is not a text file: it starts with zeros");
    if (text.find('\0') != std::string::npos) throw FileError(file, "is not a text file");
    return text;
}

}  // namespace

std::string decodeText(std::string bytes) {
    // Without a mark, UTF-16 shows by the zero half of its first ASCII characters.
    const auto zerosFrom = [&](std::size_t i) {
        return bytes.size() > 3 && !bytes[i] && !bytes[i + 2] && bytes[1 - i] && bytes[3 - i];
    };
    if (bytes.starts_with("\xFF\xFE") || zerosFrom(1)) {
        bytes = fromUtf16(bytes, false);
    } else if (bytes.starts_with("\xFE\xFF") || zerosFrom(0)) {
        bytes = fromUtf16(bytes, true);
    } else if (utf8Length(bytes) < bytes.size()) {
        bytes = fromWindows1252(bytes);
    }
    std::string_view unmarked = bytes;
    while (unmarked.starts_with("\uFEFF")) unmarked.remove_prefix("\uFEFF"sv.size());
    bytes.erase(0, bytes.size() - unmarked.size());
    return bytes;
}

std::string readText(const Path& file, std::uintmax_t limitBytes) {
    textOf(readStart(file, 4096), file);  // A large file of another kind is not worth reading.
    return withinMemory(file, [&] { return textOf(readBytes(file, limitBytes), file); });
}

std::string_view takeLine(std::string_view& text) {
    // In short stretches, or a file with only one of the two ends is searched whole for each line.
    std::size_t end = 0;
    for (bool found = false; !found && end < text.size();) {
        const std::string_view stretch = text.substr(end, 256);
        const std::size_t length =
            std::min({stretch.find('\n'), stretch.find('\r'), stretch.size()});
        found = length < stretch.size();
        end += length;
    }
    const std::string_view line = text.substr(0, end);
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : !text.empty());
    return line;
}

std::string_view trimmed(std::string_view text) {
    for (std::size_t before = 0; before != text.size() && !text.empty();) {
        if (text.front() > ' ' && text.back() > ' ') break;
        before = text.size();
        for (const auto blank : {" "sv, "\t"sv, "\r"sv, "\n"sv, "\u00A0"sv, "\u200B"sv}) {
            if (text.starts_with(blank)) text.remove_prefix(blank.size());
            if (text.ends_with(blank)) text.remove_suffix(blank.size());
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
    }
    return lower;
}

std::optional<double> parseNumber(std::string_view text, char decimalMark) {
    constexpr std::size_t kLongestNumber = 400;  // The largest double has 309 digits.
    if (text.size() > kLongestNumber) return std::nullopt;
    if (decimalMark == '.') {
        if (const auto value = parsePlain(text)) return value;
    }
    std::string plain;
    if (text.starts_with('+')) text.remove_prefix(1);
    if (text.starts_with("−")) {
        text.remove_prefix("−"sv.size());
        plain = "-";
    }
    for (bool whole = true; !text.empty(); text.remove_prefix(1)) {
        if (whole && plain.find_first_of("123456789") != std::string::npos) {
            text.remove_prefix(groupMarkLength(text, decimalMark));
        }
        const bool isMark = text.front() == decimalMark;
        whole = whole && !isMark;
        plain += isMark ? '.' : text.front();
    }
    return parsePlain(plain);
}

}  // namespace pinna
