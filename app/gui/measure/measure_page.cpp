#include "app/gui/measure/measure_page.h"

#include <QTabWidget>

#include "app/gui/measure/impulse_tab.h"

namespace pinna {

QWidget* makeMeasurePage(Lab& lab) {
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(QObject::tr("Measurements"));
    tabs->setDocumentMode(true);
    tabs->addTab(makeImpulseTab(lab), QObject::tr("Impulse responses"));
    return tabs;
}

}  // namespace pinna
