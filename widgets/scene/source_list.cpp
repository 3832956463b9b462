#include "widgets/scene/source_list.h"

#include <QEvent>
#include <QHeaderView>

#include "widgets/common/icons.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna {
namespace {

SourceId sourceOf(const QTreeWidgetItem* item) {
    return item ? item->data(SourceList::kName, Qt::UserRole).toInt() : 0;
}

}  // namespace

SourceList::SourceList(SceneDocument& document) : document_(document) {
    setAccessibleName(tr("Sources"));
    setHeaderLabels({tr("Source"), tr("Level"), tr("Mute"), tr("Solo")});
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setEditTriggers(NoEditTriggers);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(kName, QHeaderView::Stretch);

    connect(&document, &SceneDocument::changed, this, &SourceList::refresh);
    connect(this, &QTreeWidget::itemChanged, this, &SourceList::takeEdit);
    connect(this, &QTreeWidget::currentItemChanged, this,
            [this](QTreeWidgetItem* item) { document_.select(sourceOf(item)); });
    connect(this, &QTreeWidget::itemDoubleClicked, this, [this](QTreeWidgetItem*, int column) {
        if (column == kName) renameSelected();
    });
    refresh();
}

void SourceList::renameSelected() {
    if (currentItem()) editItem(currentItem(), kName);
}

void SourceList::refresh() {
    const QSignalBlocker quiet(this);
    const auto& sources = document_.scene().sources;
    while (topLevelItemCount() > std::ssize(sources)) delete topLevelItem(topLevelItemCount() - 1);
    QTreeWidgetItem* selected = nullptr;
    for (int i = 0; i < std::ssize(sources); ++i) {
        QTreeWidgetItem* item =
            i < topLevelItemCount() ? topLevelItem(i) : new QTreeWidgetItem(this);
        const Source& source = sources[i];
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        item->setData(kName, Qt::UserRole, source.id);
        item->setIcon(kName, dotIcon(theme::categoryColour(i)));
        item->setText(kName, toQt(source.name));
        item->setToolTip(kName, plainTip(toQt(source.name)));
        item->setText(kLevel, number(source.gainDb, 1) + " dB");
        item->setTextAlignment(kLevel, Qt::AlignRight | Qt::AlignVCenter);
        item->setCheckState(kMute, source.muted ? Qt::Checked : Qt::Unchecked);
        item->setCheckState(kSolo, source.solo ? Qt::Checked : Qt::Unchecked);
        if (&source == document_.selected()) selected = item;
    }
    if (selected != currentItem()) setCurrentItem(selected);
}

void SourceList::takeEdit(QTreeWidgetItem* item, int column) {
    const QString what = column == kName ? tr("Rename source") : headerItem()->text(column);
    const std::string name = item->text(kName).trimmed().toStdString();
    document_.endGesture();
    document_.editSource(sourceOf(item), what, [&](Source& source) {
        if (!name.empty()) source.name = name;
        source.muted = item->checkState(kMute) == Qt::Checked;
        source.solo = item->checkState(kSolo) == Qt::Checked;
    });
}

void SourceList::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) refresh();
    QTreeWidget::changeEvent(event);
}

}  // namespace pinna
