#include "app/gui/window_memory.h"

#include <QSettings>

#include "app/gui/settings_folder.h"
#include "widgets/common/text.h"

namespace pinna {
namespace {

QSettings windowFile() {
    return {settingsFolder().filePath("window.ini"), QSettings::IniFormat};
}

}  // namespace

void rememberWindow(const MainWindow& window) {
    QSettings file = windowFile();
    file.setValue("format", "pinna-window");
    file.setValue("version", 1);
    file.setValue("geometry", window.saveGeometry());
    file.setValue("page", toQt(nameOf(kPageNames, window.page())));
}

void restoreWindow(MainWindow& window) {
    const QSettings file = windowFile();
    window.restoreGeometry(file.value("geometry").toByteArray());
    for (const auto& [page, name] : kPageNames) {
        if (file.value("page").toString().toStdString() == name) window.showPage(page);
    }
}

}  // namespace pinna
