#include "app/gui/measure/set_shelf.h"

#include "core/hrtf/open.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/text.h"

namespace pinna {

SetShelf::SetShelf(Lab& lab, QObject* parent) : QObject(parent), lab_(lab) {
    connect(&lab.hrtf, &HrtfSession::changed, this, [this] {
        for (const PreparedSet& prepared : lab_.hrtf.sets()) put(prepared.set);
    });
}

void SetShelf::add(const Path& file) {
    lab_.notices.attempt([&](Warnings& warnings) {
        std::shared_ptr<const HrtfSet> set;
        runInBackground(lab_.notices.window(), tr("Opening the HRTF set"), [&](const Progress&) {
            set = std::make_shared<HrtfSet>(openHrtfSet(file, warnings));
        });
        put(set);
    });
}

void SetShelf::askToAdd() {
    for (const Path& file :
         askFilesToOpen(lab_.notices.window(), tr("Add HRTF sets"), HrtfSession::kFileFilter))
        add(file);
}

/// A set that was read again, or mended, takes the place of the one from the same file.
void SetShelf::put(const std::shared_ptr<const HrtfSet>& set) {
    const auto known = std::ranges::find(sets_, set->file, &HrtfSet::file);
    if (known == sets_.end()) {
        sets_.push_back(set);
    } else {
        *known = set;
    }
    names_.clear();
    for (const auto& one : sets_) {
        QString name = toQt(one->name);
        if (std::ranges::count(sets_, one->name, &HrtfSet::name) > 1)
            name = tr("%1 (%2)").arg(name, toQt(one->file.filename()));
        names_.append(names_.contains(name) ? toQt(one->file) : name);
    }
    emit changed();
}

}  // namespace pinna
