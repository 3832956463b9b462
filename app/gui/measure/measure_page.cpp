#include "app/gui/measure/measure_page.h"

#include <QTabWidget>

#include "app/gui/measure/acquisition_tab.h"
#include "app/gui/measure/impulse_tab.h"
#include "app/gui/measure/listening_tab.h"

namespace pinna {

QWidget* makeMeasurePage(Lab& lab) {
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(QObject::tr("Measurements"));
    tabs->setDocumentMode(true);
    tabs->addTab(new AcquisitionTab(lab), QObject::tr("Your ears"));
    tabs->addTab(makeImpulseTab(lab), QObject::tr("Impulse responses"));
    addListeningTabs(lab, *tabs);
    return tabs;
}

}  // namespace pinna
