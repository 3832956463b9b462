#pragma once

#include <functional>
#include <optional>

namespace pinna::test {

/// How often `action` allocates or frees on this thread, inside libraries too.
/// Nothing where the C library or a sanitizer does not let us count.
std::optional<int> countAllocations(const std::function<void()>& action);

/// What the process holds of the heap, or nothing in the same cases.
std::optional<std::size_t> heapBytes();

}  // namespace pinna::test
