#include "core/protocols/capture.h"

#include <fmt/core.h>

#include "core/io/files.h"
#include "core/protocols/frame_sampler.h"

namespace pinna {

Decoded decodeCapture(const Protocol& protocol, std::string_view bytes) {
    const std::unique_ptr<FrameReader> reader = protocol.makeReader({});
    Decoded decoded;
    for (const std::string_view piece :
         protocol.cutCapture ? protocol.cutCapture(bytes) : std::vector{bytes}) {
        reader->feed(piece, decoded);
    }
    reader->end(decoded);
    return decoded;
}

SensorLog readCapture(const Protocol& protocol, const Path& file, Warnings& warnings,
                      std::optional<double> rateHz) {
    constexpr std::uintmax_t kLargestCapture = 32 << 20;
    const std::string bytes = readBytes(file, kLargestCapture);
    const Decoded decoded = decodeCapture(protocol, bytes);
    if (decoded.frames.empty()) {
        const Protocol* const other =
            recogniseProtocol(Link::Serial, std::vector{bytes.substr(0, 4096)});
        throw FileError(file, "holds no frame of " + protocol.name +
                                  (other ? "; it looks like " + other->name : ""));
    }
    if (decoded.badFrames > 0) {
        warn(warnings, file,
             fmt::format("{} bad {} dropped", decoded.badFrames,
                         decoded.badFrames == 1 ? "frame was" : "frames were"));
    }
    FrameSampler sampler(rateHz.value_or(protocol.rateHz));
    SensorLog log;
    log.reserve(decoded.frames.size());
    for (const Frame& frame : decoded.frames) log.push_back(sampler.sample(frame));
    return log;
}

}  // namespace pinna
