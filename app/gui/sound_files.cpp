#include "app/gui/sound_files.h"

#include "core/ambisonics/field_file.h"
#include "core/io/audio_file.h"
#include "core/scene/loudspeakers.h"
#include "core/scene/open_scene.h"
#include "widgets/common/text.h"

namespace pinna {
namespace {

bool fillsAnOrder(int channels) {
    for (int order = 1; order <= kMaxAmbisonicOrder; ++order) {
        if (channels == channelsOfOrder(order)) return true;
    }
    return false;
}

}  // namespace

void addSoundFile(Lab& lab, const Path& file, const std::optional<Vec3>& positionM) {
    int channels = 0;
    bool isBFormat = false;
    const auto inspect = [&](Warnings&) {
        channels = AudioReader(file).channels();
        isBFormat = isBFormatFile(file);
    };
    if (!lab.notices.attempt(inspect)) return;
    if (channels == 1) {
        lab.document.addSource(FileSignal{file, true}, positionM);
    } else if (fillsAnOrder(channels) || isBFormat) {
        addSoundField(lab, file);
    } else {
        addLoudspeakers(lab, file);
    }
}

void addLoudspeakers(Lab& lab, const Path& file) {
    std::vector<Source> loudspeakers;
    const auto place = [&](Warnings& warnings) {
        loudspeakers = loudspeakersFor(file, lab.document.now().listenerM(), warnings);
    };
    if (!lab.notices.attempt(place, QObject::tr("Add ▸ Audio file plays any file as one source.")))
        return;
    for (Source& source : loudspeakers) std::get<FileSignal>(source.signal).loop = true;
    lab.document.addSources(QObject::tr("Add loudspeakers"), loudspeakers);
}

void addSoundField(Lab& lab, const Path& file) {
    SoundField field{.file = file, .loop = true};
    int order = 0;
    const auto inspect = [&](Warnings&) {
        if (isBFormatFile(file)) field.format = FieldFormat::FuMa;
        order = blaming(file, [&] {
            return orderOf(fieldChannelsOf(field.format, AudioReader(file).channels()));
        });
    };
    if (!lab.notices.attempt(inspect)) return;

    const std::optional<SoundField> before = lab.document.scene().field;
    lab.document.endGesture();
    lab.document.edit(QObject::tr("Add sound field"), [&](Scene& scene) { scene.field = field; });
    if (lab.document.scene().field != field) return;

    QString note = QObject::tr(
                       "%1 is taken as a sound field of order %2 in %3 format; the Sound field "
                       "tab can change the format.")
                       .arg(toQt(file.filename()), QString::number(order),
                            QString(field.format == FieldFormat::FuMa ? "FuMa" : "AmbiX"));
    if (before && before->file != file) {
        note += QObject::tr(" It replaces %1.").arg(toQt(before->file.filename()));
    }
    lab.notices.add(Notices::Kind::Note, note);
}

}  // namespace pinna
