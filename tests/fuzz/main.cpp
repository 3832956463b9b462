#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const char* const name = std::getenv("PINNA_FUZZ_TARGET");
    pinna::fuzz::targets().at(name ? name : "")({reinterpret_cast<const char*>(data), size});
    return 0;
}
