#pragma once

#include <QTreeWidget>

#include "widgets/scene/scene_document.h"

namespace pinna {

/// The sources by name and level, to be selected, renamed, muted and soloed.
class SourceList : public QTreeWidget {
public:
    enum Column { kName, kLevel, kMute, kSolo };

    explicit SourceList(SceneDocument& document);

    void renameSelected();

private:
    void refresh();
    void takeEdit(QTreeWidgetItem* item, int column);
    void changeEvent(QEvent* event) override;

    SceneDocument& document_;
};

}  // namespace pinna
