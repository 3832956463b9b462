#include "core/board/boot_image.h"
#include "tests/fuzz/targets.h"

namespace pinna::fuzz {

void bootImage(std::string_view bytes) {
    const bool wouldBoot = describeBootArea(bytes).starts_with("the ROM would accept");
    mayRefuse([&] {
        const BootImage image{std::string(bytes)};
        require(wouldBoot && bytes.starts_with(image.bytes()));
    });
}

}  // namespace pinna::fuzz
