#pragma once

#include <map>
#include <source_location>
#include <string>
#include <string_view>

#include "core/base/error.h"

/// Each target hands arbitrary bytes to a parser, and what that accepts to its users. Refusing with
/// an `Error` is the only way in which any of them may fail.
namespace pinna::fuzz {

void link(std::string_view bytes);
void firmware(std::string_view bytes);
void database(std::string_view bytes);
void bootImage(std::string_view bytes);
void trackers(std::string_view bytes);
void tables(std::string_view bytes);
void scene(std::string_view bytes);

/// By the name of their folder in `inputs/`.
const std::map<std::string, void (*)(std::string_view)>& targets();

/// Throws what no target catches.
void require(bool holds, std::source_location place = std::source_location::current());

/// A file with that content, until the next call.
Path fileWith(std::string_view bytes, const std::string& name);

template <typename Action>
void mayRefuse(const Action& action) {
    try {
        action();
    } catch (const Error& refusal) {
        require(*refusal.what() != '\0');
    }
}

}  // namespace pinna::fuzz
