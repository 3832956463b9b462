#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/error.h"

namespace pinna {

/// One row of a table that gives the values of an enum their names in files, flags and menus.
template <typename Enum>
struct Named {
    Enum value;
    std::string_view name;
};

template <typename Enum, std::size_t N>
std::vector<std::string> allNames(const std::array<Named<Enum>, N>& table) {
    std::vector<std::string> names;
    names.reserve(N);
    for (const auto& row : table) names.emplace_back(row.name);
    return names;
}

template <typename Enum, std::size_t N>
std::string nameOf(const std::array<Named<Enum>, N>& table, Enum value) {
    for (const auto& row : table) {
        if (row.value == value) return std::string(row.name);
    }
    return {};
}

/// Throws an `Error` that lists the choices.
template <typename Enum, std::size_t N>
Enum valueOf(const std::array<Named<Enum>, N>& table, std::string_view name) {
    std::string choices;
    for (const auto& row : table) {
        if (row.name == name) return row.value;
        choices.append(choices.empty() ? "" : ", ").append(row.name);
    }
    throw Error("\"" + std::string(name) + "\" is none of " + choices);
}

}  // namespace pinna
