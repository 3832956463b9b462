#include "core/protocols/formats/formats.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

class NvsonicFrames final : public LineReader {
public:
    NvsonicFrames() : LineReader(";\r\n") {}

private:
    bool take(std::string_view line, Decoded& out) override {
        constexpr std::size_t kWidth = 31;
        auto q = numbersIn(line, 4);
        if (!q && line.size() > kWidth) {  // A torn frame may stand before it.
            q = numbersIn(line.substr(line.size() - kWidth), 4);
            out.badFrames += q.has_value();
        }
        if (q) addQuaternion(fromRightFrontUp({(*q)[0], (*q)[1], (*q)[2], (*q)[3]}), out);
        return q.has_value();
    }
};

}  // namespace

Protocol nvsonic() {
    return {.name = "nvsonic", .title = "nvsonic", .makeReader = makeReaderOf<NvsonicFrames>};
}

}  // namespace pinna::formats
