#pragma once

#include "widgets/common/form.h"

class QTableWidget;

namespace pinna {

/// Rows of numbers in the order of their first column, to be typed, added and removed.
class NumberTable : public QWidget {
public:
    using Rows = std::vector<std::vector<double>>;

    struct Spec {
        QString name;
        /// A row that is added after the last lies each column's `step` beyond it.
        std::vector<NumberSpec> columns;
        bool firstMayRepeat = false;
        std::size_t mostRows = SIZE_MAX;
    };

    NumberTable(Spec spec, std::function<void(const Rows&)> edited);

    void display(const Rows& rows);

private:
    void takeCell(int row, int column);
    void addPoint();
    void removePoint();
    void offer(Rows rows);
    void refuse(const QString& reason);
    std::size_t chosenRow() const;

    Spec spec_;
    std::function<void(const Rows&)> edited_;
    QTableWidget* table_;
    QLabel* refusal_;
    Rows rows_;
};

}  // namespace pinna
