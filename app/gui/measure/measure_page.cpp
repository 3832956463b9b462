#include "app/gui/measure/measure_page.h"

#include <QTabWidget>

#include "app/gui/measure/acquisition_tab.h"

namespace pinna {

QWidget* makeMeasurePage(Lab& lab) {
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(QObject::tr("Measurements"));
    tabs->setDocumentMode(true);
    tabs->addTab(new AcquisitionTab(lab), QObject::tr("Your ears"));
    return tabs;
}

}  // namespace pinna
