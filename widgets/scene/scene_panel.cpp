#include "widgets/scene/scene_panel.h"

#include <utility>

#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTabWidget>

#include "core/scene/loudspeakers.h"
#include "widgets/common/layout.h"
#include "widgets/scene/scene_forms.h"
#include "widgets/scene/source_form.h"
#include "widgets/scene/source_list.h"

namespace pinna {

ScenePanel::ScenePanel(SceneDocument& document, FileUses uses)
    : document_(document), uses_(std::move(uses)) {
    auto* list = new SourceList(document);
    QMenu* menu = addMenu();
    actions_.append(menu->menuAction());
    addSourceActions(list);
    list->addActions(actions_);
    list->setContextMenuPolicy(Qt::ActionsContextMenu);

    auto* add = new QPushButton(tr("Add"));
    add->setMenu(menu);
    QPushButton* remove = button(tr("Delete"), [this] { document_.removeSelected(); });
    connect(&document, &SceneDocument::changed, this,
            [=, this] { remove->setEnabled(document_.selected() != nullptr); });

    QWidget* sources = row({{list, 1}, column({add, remove, kSpace})});
    fill(this, QBoxLayout::TopToBottom, {split(Qt::Vertical, {{sources, 115}, {tabs(), 330}})});
}

QWidget* ScenePanel::tabs() {
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->setAccessibleName(tr("Settings"));
    const auto addTab = [tabs](QWidget* content, const QString& name) {
        return tabs->addTab(scrolling(column({content, kSpace}, 6)), name);
    };
    auto* form = new SourceForm(document_);
    QLabel* none = hintLabel(tr("Click a source to edit it, or add one."));
    addTab(column({form, none}), tr("Source"));
    addTab(new ListenerForm(document_), tr("Listener"));
    addTab(new RoomForm(document_), tr("Room"));
    const int fieldTab =
        addTab(new FieldForm(document_, [this] { askForField(); }), tr("Sound field"));
    addTab(new SceneForm(document_), tr("Scene"));

    connect(&document_, &SceneDocument::changed, this, [=, this, fieldFile = Path()]() mutable {
        form->setVisible(document_.selected() != nullptr);
        none->setVisible(document_.selected() == nullptr);
        const auto& field = document_.scene().field;
        const Path before = std::exchange(fieldFile, field ? field->file : Path());
        if (field && fieldFile != before) tabs->setCurrentIndex(fieldTab);
    });
    return tabs;
}

void ScenePanel::addSourceActions(SourceList* list) {
    const auto add = [this](const QString& text, const QKeySequence& key,
                            const std::function<void()>& run) {
        QAction* action = actions_.emplace_back(new QAction(text, this));
        action->setShortcut(key);
        connect(action, &QAction::triggered, this, run);
        return action;
    };
    const auto edit = [this](const QString& what, void (*change)(Source&)) {
        return [=, this] {
            document_.endGesture();
            document_.editSource(document_.selected()->id, what, change);
        };
    };
    editingActions_ = {
        add(tr("Re&name source"), Qt::Key_F2, [list] { list->renameSelected(); }),
        add(tr("Du&plicate source"), Qt::CTRL | Qt::Key_D,
            [this] { document_.duplicateSelected(); }),
        add(tr("&Delete source"), QKeySequence::Delete, [this] { document_.removeSelected(); })};
    listeningActions_ = {
        add(tr("&Mute source"), Qt::Key_M,
            edit(tr("Mute"), [](Source& source) { source.muted = !source.muted; })),
        add(tr("S&olo source"), Qt::Key_O,
            edit(tr("Solo"), [](Source& source) { source.solo = !source.solo; })),
        add(tr("P&lay or pause source"), Qt::Key_K,
            edit(tr("Play or pause source"), [](Source& source) {
                const bool isPlaying = source.transport == Transport::Playing;
                source.transport = isPlaying ? Transport::Paused : Transport::Playing;
            }))};
    connect(&document_, &SceneDocument::changed, this, &ScenePanel::enableActions);
}

void ScenePanel::enableActions() {
    const bool hasSource = document_.selected() != nullptr;
    for (QAction* action : listeningActions_) action->setEnabled(hasSource);
    for (QAction* action : editingActions_) action->setEnabled(hasSource && isVisible());
}

QMenu* ScenePanel::addMenu() {
    auto* menu = new QMenu(tr("&Add"), this);
    menu->addAction(tr("Audio file…"), this, [this] {
        if (const auto signal = askForFileSignal(this)) document_.addSource(*signal);
    });
    menu->addAction(tr("Live input"), this, [this] { document_.addSource(LiveSignal{}); });
    menu->addSeparator();
    menu->addAction(tr("Loudspeakers for a file…"), this, [this] {
        const auto file = askForAudioFile(this, tr("Choose a stereo or surround file"));
        if (file) uses_.asLoudspeakers(*file);
    });
    QMenu* live = menu->addMenu(tr("Loudspeakers for live input"));
    for (const Named<Layout>& layout : kLayoutNames) {
        live->addAction(capitalised(toQt(std::string(layout.name))), this, [this, layout] {
            document_.addSources(tr("Add loudspeakers"),
                                 liveLoudspeakers(layout.value, document_.now().listenerM()));
        });
    }
    menu->addAction(tr("Sound field…"), this, [this] { askForField(); });
    menu->addSeparator();
    for (const Named<Sound>& row : kSoundNames) {
        menu->addAction(capitalised(toQt(std::string(row.name))), this,
                        [this, row] { document_.addSource(GeneratedSignal{row.value}); });
    }
    return menu;
}

void ScenePanel::askForField() {
    const auto file = askForAudioFile(this, tr("Choose an Ambisonic file"));
    if (file) uses_.asSoundField(*file);
}

}  // namespace pinna
