#include "tests/support/allocations.h"

#include <cstddef>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

#include <malloc.h>

namespace {
thread_local int heapCalls = 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name)
extern "C" {
void* __libc_malloc(std::size_t);
void* __libc_calloc(std::size_t, std::size_t);
void* __libc_realloc(void*, std::size_t);
void* __libc_memalign(std::size_t, std::size_t);
void __libc_free(void*);

void* malloc(std::size_t size) noexcept {
    ++heapCalls;
    return __libc_malloc(size);
}

void* calloc(std::size_t count, std::size_t size) noexcept {
    ++heapCalls;
    return __libc_calloc(count, size);
}

void* realloc(void* memory, std::size_t size) noexcept {
    ++heapCalls;
    return __libc_realloc(memory, size);
}

void* memalign(std::size_t alignment, std::size_t size) noexcept {
    ++heapCalls;
    return __libc_memalign(alignment, size);
}

void free(void* memory) noexcept {
    heapCalls += memory != nullptr;
    __libc_free(memory);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name)

std::optional<int> pinna::test::countAllocations(const std::function<void()>& action) {
    const int before = heapCalls;
    action();
    return heapCalls - before;
}

std::optional<std::size_t> pinna::test::heapBytes() {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

#else

std::optional<std::size_t> pinna::test::heapBytes() {
    return std::nullopt;
}

std::optional<int> pinna::test::countAllocations(const std::function<void()>& action) {
    action();
    return std::nullopt;
}

#endif
