#include "core/scene/open_scene.h"

#include <algorithm>

#include "core/ambisonics/field_file.h"
#include "core/io/audio_file.h"
#include "core/io/text.h"
#include "core/scene/loudspeakers.h"
#include "core/scene/scene_file.h"

namespace pinna {

namespace {

bool startsAsText(const Path& file) {
    return std::ranges::none_of(decodeText(readStart(file, 512)),
                                [](unsigned char byte) { return byte < '\t'; });
}

}  // namespace

bool isBFormatFile(const Path& file) {
    return AudioReader(file).isBFormat() || lowerCase(file.extension().string()) == ".amb";
}

Scene sceneOfAudio(const Path& file, std::optional<FieldFormat> format, const Vec3& centreM,
                   Warnings& warnings) {
    const AudioReader reader(file);
    if (isBFormatFile(file)) {
        if (format == FieldFormat::AmbiX) {
            warn(warnings, file, "is marked as B-format, which is FuMa, but is played as AmbiX");
        }
        format = format.value_or(FieldFormat::FuMa);
    }

    Scene scene{.listener = Still{centreM}};
    if (format) {
        blaming(file, [&] { return fieldChannelsOf(*format, reader.channels()); });
        scene.field = SoundField{std::filesystem::absolute(file), *format};
        return scene;
    }
    scene.sources = loudspeakersFor(file, centreM, warnings);
    if (reader.channels() == 4 || reader.channels() == 16) {
        // Many programs give every file a mask, whatever it holds.
        warn(warnings, file,
             "plays from loudspeakers; if it is Ambisonic, open it as AmbiX or FuMa");
    }
    return scene;
}

Scene openScene(const Path& file, std::optional<FieldFormat> format, Warnings& warnings) {
    // So audio that is damaged, or of a kind that we cannot read, is not refused as bad JSON.
    if (!startsAsText(file)) return sceneOfAudio(file, format, {}, warnings);
    if (format) throw FileError(file, "is not audio, and so cannot be opened as a sound field");
    return readScene(file, warnings);
}

}  // namespace pinna
