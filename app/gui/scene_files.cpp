#include "app/gui/scene_files.h"

#include <QMessageBox>

#include "core/render/offline.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/text.h"

namespace pinna {
namespace {

constexpr const char* kSceneFilter = "Scenes (*.json)";

}  // namespace

void SceneFiles::startNew() {
    if (mayDiscard()) lab_.newScene();
}

void SceneFiles::askToOpen() {
    if (const auto file = askFileToOpen(window_, QObject::tr("Open a scene"), kSceneFilter))
        open(*file);
}

void SceneFiles::open(const Path& file) {
    if (mayDiscard()) lab_.openScene(file);
}

void SceneFiles::openDemo(const QString& name) {
    if (mayDiscard()) lab_.openDemo(name);
}

bool SceneFiles::save() {
    return lab_.sceneFile().empty() ? saveAs() : lab_.saveScene(Path(lab_.sceneFile()));
}

bool SceneFiles::saveAs() {
    const QString suggestion = lab_.sceneFile().empty() ? "scene.json" : toQt(lab_.sceneFile());
    const auto file =
        askFileToSave(window_, QObject::tr("Save the scene"), kSceneFilter, suggestion);
    return file && lab_.saveScene(*file);
}

void SceneFiles::askToRender() {
    const auto file = askFileToSave(window_, QObject::tr("Render to"), "WAV (*.wav)", "scene.wav");
    if (!file || lab_.hrtf.sets().empty()) return;
    const RenderJob job{lab_.document.scene(), lab_.hrtf.ears()};
    const bool rendered = lab_.notices.attempt([&](Warnings& warnings) {
        runInBackground(window_, QObject::tr("Rendering"), [&](const Progress& progress) {
            renderToFile(job, *file, warnings, progress);
        });
    });
    if (rendered)
        lab_.notices.add(Notices::Kind::Note, QObject::tr("The sound is in %1.").arg(toQt(*file)));
}

bool SceneFiles::mayDiscard() {
    if (lab_.document.history().isClean()) return true;
    QMessageBox box(QMessageBox::Question, QObject::tr("Unsaved changes"),
                    QObject::tr("Save the changes to %1?").arg(lab_.sceneTitle()),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    box.setTextFormat(Qt::PlainText);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

}  // namespace pinna
