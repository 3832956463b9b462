#include "widgets/common/file_dialogs.h"

#include <QChildEvent>
#include <QFileDialog>
#include <QMessageBox>

#include "widgets/common/text.h"

namespace pinna {
namespace {

/// Qt's own would take a file's name for markup when it asks or complains about it.
class PlainFileDialog final : public QFileDialog {
public:
    using QFileDialog::QFileDialog;

protected:
    void childEvent(QChildEvent* event) override {
        auto* box = event->polished() ? qobject_cast<QMessageBox*>(event->child()) : nullptr;
        if (box) box->setTextFormat(Qt::PlainText);
        QFileDialog::childEvent(event);
    }
};

std::optional<Path> chosenFile(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted) return std::nullopt;
    return toPath(dialog.selectedFiles().constFirst());
}

}  // namespace

std::optional<Path> askFileToOpen(QWidget* parent, const QString& title, const QString& filter) {
    PlainFileDialog dialog(parent, title, {}, filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return chosenFile(dialog);
}

std::vector<Path> askFilesToOpen(QWidget* parent, const QString& title, const QString& filter) {
    PlainFileDialog dialog(parent, title, {}, filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFiles);
    if (dialog.exec() != QDialog::Accepted) return {};
    std::vector<Path> files;
    for (const QString& name : dialog.selectedFiles()) files.push_back(toPath(name));
    return files;
}

std::optional<Path> askFileToSave(QWidget* parent, const QString& title, const QString& filter,
                                  const QString& suggestion) {
    PlainFileDialog dialog(parent, title, {}, filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog.selectFile(suggestion);
    return chosenFile(dialog);
}

}  // namespace pinna
