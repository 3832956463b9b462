#include "widgets/common/layout.h"

#include <QScrollArea>

namespace pinna {

QWidget* fill(QWidget* parent, QBoxLayout::Direction direction, std::initializer_list<Cell> cells,
              int margin) {
    auto* layout = new QBoxLayout(direction, parent);
    layout->setContentsMargins(margin, margin, margin, margin);
    for (const Cell& cell : cells) {
        if (cell.widget) {
            layout->addWidget(cell.widget, cell.stretch);
        } else {
            layout->addStretch(cell.stretch);
        }
    }
    return parent;
}

QWidget* row(std::initializer_list<Cell> cells, int margin) {
    return fill(new QWidget, QBoxLayout::LeftToRight, cells, margin);
}

QWidget* column(std::initializer_list<Cell> cells, int margin) {
    return fill(new QWidget, QBoxLayout::TopToBottom, cells, margin);
}

QSplitter* split(Qt::Orientation orientation, std::initializer_list<Cell> cells, int growing) {
    auto* splitter = new QSplitter(orientation);
    splitter->setChildrenCollapsible(false);
    QList<int> sizes;
    for (const Cell& cell : cells) {
        splitter->addWidget(cell.widget);
        if (growing >= 0) splitter->setStretchFactor(sizes.size(), sizes.size() == growing);
        sizes.append(cell.stretch);
    }
    splitter->setSizes(sizes);
    return splitter;
}

QWidget* twoByTwo(const std::array<QWidget*, 4>& widgets) {
    auto* grid = new QWidget;
    auto* layout = new QGridLayout(grid);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(4);
    for (int i = 0; i < 4; ++i) {
        layout->addWidget(widgets[i], i / 2, i % 2);
        layout->setRowStretch(i / 2, 1);
        layout->setColumnStretch(i % 2, 1);
    }
    return grid;
}

QWidget* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    return area;
}

}  // namespace pinna
