#pragma once

#include <array>
#include <initializer_list>

#include <QBoxLayout>
#include <QSplitter>
#include <QWidget>

namespace pinna {

/// A widget in a row, column or splitter. Without a widget it is empty space.
struct Cell {
    Cell(QWidget* content, int share = 0) : widget(content), stretch(share) {}

    QWidget* widget;
    int stretch;
};

inline const Cell kSpace{nullptr, 1};

/// Lays the cells out in `parent`, and returns it.
QWidget* fill(QWidget* parent, QBoxLayout::Direction direction, std::initializer_list<Cell> cells,
              int margin = 0);
QWidget* row(std::initializer_list<Cell> cells, int margin = 0);
QWidget* column(std::initializer_list<Cell> cells, int margin = 0);

/// Each cell's stretch is its size at first, in pixels. Cell `growing`, or all, take spare room.
QSplitter* split(Qt::Orientation orientation, std::initializer_list<Cell> cells, int growing = -1);

/// Rows of two, all of one size.
QWidget* twoByTwo(const std::array<QWidget*, 4>& widgets);

/// Scrolls where the screen is too low for it.
QWidget* scrolling(QWidget* content);

}  // namespace pinna
