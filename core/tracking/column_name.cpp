#include "core/tracking/column_name.h"

#include <algorithm>
#include <array>
#include <vector>

#include "core/base/units.h"
#include "core/io/text.h"

namespace pinna {
namespace {

/// A row of words between spaces.
bool listHas(std::string_view words, const std::string& word) {
    return !word.empty() && words.find(" " + word + " ") != std::string_view::npos;
}

struct Unit {
    Quantity quantity;
    std::string_view spellings;
    double factor;
};

constexpr std::array<Unit, 17> kUnits{{
    {Quantity::Time, " s sec secs second seconds ", 1.0},
    {Quantity::Time, " ms msec millis milliseconds ", 1e-3},
    {Quantity::Time, " us usec micros microseconds ", 1e-6},
    {Quantity::Time, " ns nanos nanoseconds ", 1e-9},
    {Quantity::Gyro, " rads radsec rads1 radianss rps ", 1.0},
    {Quantity::Gyro, " degs degsec degs1 degreess degreessec dps ", radians(1.0)},
    {Quantity::Gyro, " mdps ", radians(1e-3)},
    {Quantity::Accel, " ms2 mss msec2 mps2 ", 1.0},
    {Quantity::Accel, " g ", kGravityMS2},
    {Quantity::Accel, " mg ", 1e-3 * kGravityMS2},
    {Quantity::Mag, " ut microtesla au ", 1.0},
    {Quantity::Mag, " nt ", 1e-3},
    {Quantity::Mag, " mt ", 1e3},
    {Quantity::Mag, " g gs gauss ", 100.0},
    {Quantity::Mag, " mg mgauss milligauss ", 0.1},
    {Quantity::Angles, " deg degree degrees ", radians(1.0)},
    {Quantity::Angles, " rad radian radians ", 1.0},
}};

struct Family {
    Quantity quantity;
    std::string_view stems;
    std::string_view axes;
};

constexpr std::array<Family, 4> kFamilies{{
    {Quantity::Gyro,
     " g w gyr gyro gyros gyroscope omega angularvelocity angularrate rotationrate ", "xyz"},
    {Quantity::Accel, " a ac acc accl accel accelerometer acceleration totalacceleration ", "xyz"},
    {Quantity::Mag, " m b mag magn magneto magnetometer magnetic magneticfield compass ", "xyz"},
    {Quantity::Quaternion, " q quat quaternion ", "wxyz"},
}};

std::optional<ColumnName> parseBare(const std::string& name) {
    if (listHas(" t time timestamp elapsed elapsedtime secondselapsed seconds ", name)) {
        return ColumnName{Quantity::Time, 0, name.starts_with("seconds") ? "s" : ""};
    }
    if (listHas(" millis micros ", name)) return ColumnName{Quantity::Time, 0, name};
    if (name == "moving") return ColumnName{Quantity::Moving};
    if (name == "yaw") return ColumnName{Quantity::Angles, 0};
    if (name == "pitch") return ColumnName{Quantity::Angles, 1};
    if (name == "roll") return ColumnName{Quantity::Angles, 2};
    if (listHas(" x y z ", name)) return ColumnName{Quantity::Unnamed, name[0] - 'x'};
    for (const Family& family : kFamilies) {
        for (int axis = 0; axis < std::ssize(family.axes); ++axis) {
            const char letter = family.axes[axis];
            if ((name.ends_with(letter) &&
                 listHas(family.stems, name.substr(0, name.size() - 1))) ||
                (name.starts_with(letter) && listHas(family.stems, name.substr(1)))) {
                return ColumnName{family.quantity, axis};
            }
        }
    }
    return std::nullopt;
}

bool isUnitOf(Quantity quantity, const std::string& word) {
    if (quantity == Quantity::Unnamed) quantity = Quantity::Mag;  // Only its logs have bare axes.
    return meansCounts(word) || unitFactor(quantity, word);
}

}  // namespace

std::string plainSpelling(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kSigns{
        {{"°", "deg"}, {"º", "deg"}, {"µ", "u"}, {"μ", "u"}, {"²", "2"}}};
    std::string plain = lowerCase(text);
    for (const auto& [sign, letters] : kSigns) {
        for (std::size_t at = 0; (at = plain.find(sign)) != std::string::npos;) {
            plain.replace(at, sign.size(), letters);
        }
    }
    std::erase_if(plain, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    return plain;
}

std::optional<ColumnName> ColumnName::parse(const std::string& header) {
    const std::size_t bracket = std::min(header.find_first_of("(["), header.size());
    const std::size_t close = std::min(header.find_first_of(")]", bracket), header.size());
    std::string name = plainSpelling(header.substr(0, bracket) + header.substr(close));
    if (const std::size_t at = name.find("axis"); at != std::string::npos) name.erase(at, 4);

    // The longest start that is a name wins, if what follows it is a unit.
    for (std::size_t length = name.size(); length > 0; --length) {
        auto column = parseBare(name.substr(0, length));
        const std::string rest = name.substr(length);
        if (!column || !(rest.empty() || isUnitOf(column->quantity, rest))) continue;
        if (!rest.empty()) column->unit = rest;
        if (bracket < close) column->unit = plainSpelling(header.substr(bracket, close - bracket));
        return column;
    }
    return std::nullopt;
}

std::optional<double> unitFactor(Quantity quantity, const std::string& unit) {
    for (const Unit& known : kUnits) {
        if (known.quantity == quantity && listHas(known.spellings, plainSpelling(unit))) {
            return known.factor;
        }
    }
    return std::nullopt;
}

bool meansCounts(const std::string& unit) {
    return listHas(" raw lsb counts count ", plainSpelling(unit));
}

}  // namespace pinna
