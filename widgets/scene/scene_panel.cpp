#include "widgets/scene/scene_panel.h"

#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTabWidget>

#include "widgets/common/layout.h"
#include "widgets/scene/source_form.h"
#include "widgets/scene/source_list.h"

namespace pinna {

ScenePanel::ScenePanel(SceneDocument& document) : document_(document) {
    auto* list = new SourceList(document);
    QMenu* menu = addMenu();
    actions_.append(menu->menuAction());
    const auto sourceAction = [&](const QString& text, const QKeySequence& key, const auto& run) {
        QAction* action = actions_.emplace_back(new QAction(text, this));
        action->setShortcut(key);
        connect(action, &QAction::triggered, this, run);
        connect(&document, &SceneDocument::changed, action,
                [=, this] { action->setEnabled(document_.selected() != nullptr); });
        return action;
    };
    const auto toggle = [this](const QString& what, bool Source::* flag) {
        return [=, this] {
            document_.endGesture();
            document_.editSource(document_.selected()->id, what,
                                 [&](Source& source) { source.*flag = !(source.*flag); });
        };
    };
    sourceAction(tr("Re&name source"), Qt::Key_F2, [list] { list->renameSelected(); });
    sourceAction(tr("Du&plicate source"), Qt::CTRL | Qt::Key_D,
                 [this] { document_.duplicateSelected(); });
    sourceAction(tr("&Mute source"), Qt::Key_M, toggle(tr("Mute"), &Source::muted));
    sourceAction(tr("S&olo source"), Qt::Key_O, toggle(tr("Solo"), &Source::solo));
    sourceAction(tr("&Delete source"), QKeySequence::Delete,
                 [this] { document_.removeSelected(); });
    list->addActions(actions_);
    list->setContextMenuPolicy(Qt::ActionsContextMenu);

    auto* add = new QPushButton(tr("Add"));
    add->setMenu(menu);
    auto* remove = new QPushButton(tr("Delete"));
    connect(remove, &QPushButton::clicked, &document, &SceneDocument::removeSelected);

    auto* form = new SourceForm(document);
    QLabel* none = hintLabel(tr("Click a source to edit it, or add one."));
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->addTab(scrolling(column({form, none, kSpace}, 6)), tr("Source"));
    tabs->addTab(scrolling(column({new SceneForm(document), kSpace}, 6)), tr("Scene"));
    tabs->setCornerWidget(row({add, remove}));
    fill(this, QBoxLayout::TopToBottom, {split(Qt::Vertical, {{list, 130}, {tabs, 260}})});

    connect(&document, &SceneDocument::changed, this, [=, this] {
        const bool hasSelection = document_.selected() != nullptr;
        form->setVisible(hasSelection);
        none->setVisible(!hasSelection);
        remove->setEnabled(hasSelection);
    });
}

QMenu* ScenePanel::addMenu() {
    auto* menu = new QMenu(tr("&Add source"), this);
    menu->addAction(tr("Audio file…"), this, [this] {
        if (const auto signal = askForAudioFile(this)) document_.addSource(*signal);
    });
    menu->addAction(tr("Live input"), this, [this] { document_.addSource(LiveSignal{}); });
    menu->addSeparator();
    for (const Named<Sound>& row : kSoundNames) {
        menu->addAction(capitalised(toQt(std::string(row.name))), this,
                        [this, row] { document_.addSource(GeneratedSignal{row.value}); });
    }
    return menu;
}

}  // namespace pinna
