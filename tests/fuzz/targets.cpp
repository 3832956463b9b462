#include "tests/fuzz/targets.h"

#include <fmt/core.h>

#include "tests/support/test.h"

namespace pinna::fuzz {

const std::map<std::string, void (*)(std::string_view)>& targets() {
    static const std::map<std::string, void (*)(std::string_view)> all{
        {"link", link},         {"firmware", firmware},
        {"database", database}, {"boot-image", bootImage},
        {"trackers", trackers}, {"tables", tables},
        {"scene", scene}};
    return all;
}

void require(bool holds, std::source_location place) {
    if (!holds)
        throw std::logic_error(fmt::format("{}:{} does not hold", place.file_name(), place.line()));
}

Path fileWith(std::string_view bytes, const std::string& name) {
    static const test::Scratch scratch;
    return scratch.write(name, std::string(bytes));
}

}  // namespace pinna::fuzz
