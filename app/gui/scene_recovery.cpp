#include "app/gui/scene_recovery.h"

#include <QDir>
#include <QUuid>

#include "app/gui/scene_files.h"
#include "app/gui/settings_folder.h"
#include "core/scene/scene_file.h"
#include "widgets/common/text.h"

namespace pinna {
namespace {

QDir unsavedFolder() {
    return settingsFolder().filePath("unsaved");
}

}  // namespace

SceneRecovery::SceneRecovery(Lab& lab, QWidget* window)
    : lab_(lab),
      window_(window),
      copy_(
          unsavedFolder().filePath(QUuid::createUuid().toString(QUuid::Id128).left(12) + ".json")),
      lock_(copy_ + ".lock") {
    for (const QFileInfo& left : unsavedFolder().entryInfoList({"*.json"}, QDir::Files))
        offer(left.filePath());

    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &SceneRecovery::keepCopy);
    const auto soon = [this] {
        if (!timer_.isActive()) timer_.start(1000);
    };
    connect(&lab.document, &SceneDocument::changed, this, soon);
    connect(&lab, &Lab::sceneRenamed, this, soon);
}

SceneRecovery::~SceneRecovery() {
    QFile::remove(copy_);
}

bool SceneRecovery::keepCopy() {
    if (lab_.document.history().isClean()) return QFile::remove(copy_);
    return lab_.notices.attempt(
        [this](Warnings&) {
            unsavedFolder().mkpath(".");
            if (!lock_.isLocked()) lock_.tryLock();
            writeScene(lab_.document.scene(), toPath(copy_));
        },
        tr("Unsaved work would not survive a crash."));
}

void SceneRecovery::offer(const QString& file) {
    QLockFile owner(file + ".lock");
    owner.setStaleLockTime(0);
    if (!owner.tryLock()) return;
    lab_.notices.add(
        Notices::Kind::Note,
        tr("Pinna ended before a scene was saved. Recover it, or delete %1.").arg(file));
    lab_.notices.offer(file, {tr("Recover"), [this, file] { recover(file); }});
}

void SceneRecovery::recover(const QString& file) {
    Scene found;
    if (!lab_.notices.attempt(
            [&](Warnings& warnings) { found = readScene(toPath(file), warnings); }))
        return;
    if (!SceneFiles(lab_, window_).mayDiscard()) return;
    lab_.newScene();
    lab_.document.edit(tr("Recover"), [&](Scene& scene) { scene = found; });
    const bool wasTaken = !lab_.document.history().isClean();
    if (wasTaken && keepCopy()) QFile::remove(file);
}

}  // namespace pinna
