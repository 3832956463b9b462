// A tone of 1 kHz passes at 40 m/s, from ahead to behind and 2 m to the left. To hear it:
//
//     fly_by fly_by.raw && ffplay -f f32le -ar 48000 -ac 2 fly_by.raw

#include <array>
#include <fstream>
#include <iostream>

#include <pinna/pinna.h>

namespace {

constexpr int kBufferFrames = 128;
constexpr int kBuffersPerFrame = 6;

pinna::api::Vector carAt(double timeS) {
    return {80.0 - 40.0 * timeS, 2.0, 0.0};
}

void writeFlyBy(std::ostream& out) {
    pinna::api::Renderer renderer(48000.0, kBufferFrames);
    renderer.setFramePeriod(kBuffersPerFrame);
    const pinna::api::SourceId car = renderer.createToneSource(1000.0, carAt(0.0));
    renderer.startSource(car);

    std::array<float, 2UL * kBufferFrames> stereo{};
    while (renderer.elapsedS() < 4.0) {
        renderer.moveSource(car, carAt(renderer.elapsedS()));
        renderer.update();

        // A live program does this part in the callback of its sound card.
        for (int i = 0; i < kBuffersPerFrame; ++i) {
            renderer.render(stereo.data());
            out.write(reinterpret_cast<const char*>(stereo.data()), sizeof stereo);
        }
    }
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "usage: fly_by OUT.raw\n";
        return 2;
    }
    try {
        std::ofstream out(argv[1], std::ios::binary);
        writeFlyBy(out);
        if (out.flush()) return 0;
        std::cerr << argv[1] << ": cannot be written\n";
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
    }
    return 1;
}
