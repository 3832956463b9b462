#include "app/gui/measure/measure_page.h"

#include <QTabWidget>

namespace pinna {

QWidget* makeMeasurePage([[maybe_unused]] Lab& lab) {
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(QObject::tr("Measurements"));
    tabs->setDocumentMode(true);
    return tabs;
}

}  // namespace pinna
