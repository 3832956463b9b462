#include "widgets/common/file_dialogs.h"

#include <QFileDialog>

#include "widgets/common/text.h"

namespace pinna {
namespace {

std::optional<Path> chosenFile(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted) return std::nullopt;
    return toPath(dialog.selectedFiles().constFirst());
}

}  // namespace

std::optional<Path> askFileToOpen(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return chosenFile(dialog);
}

std::vector<Path> askFilesToOpen(QWidget* parent, const QString& title, const QString& filter) {
    std::vector<Path> files;
    for (const QString& name :
         QFileDialog::getOpenFileNames(parent, title, {}, filter + ";;All files (*)"))
        files.push_back(toPath(name));
    return files;
}

std::optional<Path> askFileToSave(QWidget* parent, const QString& title, const QString& filter,
                                  const QString& suggestion) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog.selectFile(suggestion);
    return chosenFile(dialog);
}

}  // namespace pinna
