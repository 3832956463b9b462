#include "core/eq/parametric.h"

#include <algorithm>
#include <sstream>

#include <fmt/core.h>

#include "core/base/names.h"
#include "core/io/files.h"
#include "core/io/text.h"

namespace pinna {
namespace {

using enum EqBand::Shape;

/// The first name of each shape is the one that is written.
constexpr std::array<Named<EqBand::Shape>, 11> kShapeNames{{{Peak, "pk"},
                                                            {Peak, "peq"},
                                                            {LowShelf, "lsc"},
                                                            {LowShelf, "ls"},
                                                            {HighShelf, "hsc"},
                                                            {HighShelf, "hs"},
                                                            {LowPass, "lpq"},
                                                            {LowPass, "lp"},
                                                            {HighPass, "hpq"},
                                                            {HighPass, "hp"},
                                                            {Notch, "no"}}};

/// One line in lower case, as words; the first is what stands before the colon.
class EqLine {
public:
    explicit EqLine(std::string_view pasted) {
        std::string spaced(pasted);
        for (std::size_t at = 0; (at = spaced.find("\u00A0", at)) != std::string::npos;)
            spaced.replace(at, 2, 2, ' ');
        const std::string_view line = spaced;
        const std::size_t colon = std::min(line.find(':'), line.size());
        words_.push_back(colon < line.size() ? lowerCase(trimmed(line.substr(0, colon))) : "");
        std::istringstream rest(lowerCase(line.substr(std::min(colon + 1, line.size()))));
        for (std::string word; rest >> word;) words_.push_back(word);
    }

    std::string word(std::size_t i) const { return i < words_.size() ? words_[i] : ""; }
    bool has(const std::string& label) const {
        return std::ranges::find(words_, label) != words_.end();
    }

    bool isFilterThatIsOn() const { return word(0).starts_with("filter") && word(1) == "on"; }

    double numberAfter(const std::string& label, double lowest, double highest) const {
        const std::size_t at = std::ranges::find(words_, label) - words_.begin() + 1;
        const std::string text = word(at).substr(0, word(at).find_first_of("dhk"));
        // "1,250" is a thousand and more in a frequency; else a comma is the decimal mark.
        auto value =
            parseNumber(text, label == "fc" || text.find(',') == std::string::npos ? '.' : ',');
        if (!value) value = parseNumber(text, ',');
        if (value && (word(at).ends_with("khz") || word(at + 1) == "khz")) *value *= 1e3;
        if (value && *value >= lowest && *value <= highest) return *value;
        throw Error(
            fmt::format("needs a number from {} to {} after \"{}\"", lowest, highest, label));
    }

private:
    std::vector<std::string> words_;
};

/// Nothing for a line that is used, or that would change no sound anywhere.
std::optional<std::string> whyLeftOut(const EqLine& line) {
    const std::string command = line.word(0);
    if (command == "include" || command == "convolution" || command == "copy" || command == "delay")
        return "\"" + command + "\" has no effect here";
    if (line.has("fc") && !line.isFilterThatIsOn() && !line.has("off") && !command.starts_with('#'))
        return "is no filter, and was left out";
    return std::nullopt;
}

EqBand bandOf(const EqLine& line) {
    EqBand band{valueOf(kShapeNames, line.word(2)), line.numberAfter("fc", 1.0, 24'000.0)};
    if (band.shape <= HighShelf) band.gainDb = line.numberAfter("gain", -60.0, 60.0);
    if (line.has("oct")) {
        band.q = 0.5 / std::sinh(std::numbers::ln2 / 2.0 * line.numberAfter("oct", 0.001, 10.0));
    } else if (line.has("q") || band.shape == Peak) {
        band.q = line.numberAfter("q", 0.01, 1000.0);
    } else if (line.word(3) != "fc") {
        throw Error("gives a slope, where only Q or BW Oct is understood");
    } else if (band.shape == Notch) {
        band.q = 30.0;
    }
    return band;
}

}  // namespace

std::optional<PerEar<ParametricEq>> parseParametric(std::string_view text, const Path& file,
                                                    Warnings& warnings) {
    constexpr std::size_t kMostBands = 200;
    PerEar<ParametricEq> eq;
    PerEar<bool> chosen{true, true};
    for (std::size_t number = 1; !text.empty(); ++number) try {
            const EqLine line(takeLine(text));
            const std::string command = line.word(0);
            if (command == "channel")
                chosen = {line.has("l") || line.has("1") || line.has("all"),
                          line.has("r") || line.has("2") || line.has("all")};
            if (const auto reason = whyLeftOut(line))
                warn(warnings, file, fmt::format("line {}: {}", number, *reason));
            for (const Ear ear : kEars) {
                if (!chosen[ear]) continue;
                if (command == "preamp")
                    eq[ear].preampDb += line.numberAfter("preamp", -60.0, 60.0);
                if (line.isFilterThatIsOn() && line.word(2) != "none")
                    eq[ear].bands.push_back(bandOf(line));
                if (eq[ear].bands.size() > kMostBands)
                    throw Error(fmt::format("more than {} filters", kMostBands));
            }
        } catch (const Error& error) {
            throw FileError(file, number, error.what());
        }
    if (eq[kLeftEar].bands.empty() && eq[kRightEar].bands.empty()) return std::nullopt;
    return eq;
}

void writeParametric(const PerEar<ParametricEq>& eq, const Path& file) {
    PerEar<std::string> texts;
    for (const Ear ear : kEars) {
        texts[ear] = fmt::format("Preamp: {:.2f} dB\n", eq[ear].preampDb);
        int number = 0;
        for (const EqBand& band : eq[ear].bands) {
            std::string shape = nameOf(kShapeNames, band.shape);
            for (char& letter : shape) letter += 'A' - 'a';
            texts[ear] += fmt::format("Filter {}: ON {} Fc {:.1f} Hz Gain {:.2f} dB Q {:.3f}\n",
                                      ++number, shape, band.frequencyHz, band.gainDb, band.q);
        }
    }
    writeFile(file,
              texts[kLeftEar] == texts[kRightEar]
                  ? texts[kLeftEar]
                  : fmt::format("Channel: L\n{}Channel: R\n{}", texts[kLeftEar], texts[kRightEar]));
}

}  // namespace pinna
