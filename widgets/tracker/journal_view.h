#pragma once

#include <QLabel>
#include <QWidget>

#include "core/measure/journals.h"

namespace pinna {

class TextTable;

/// Aalborg's test journals: one button, and a verdict for each test.
class JournalView : public QWidget {
    Q_OBJECT

public:
    JournalView();

    void display(const QString& filter, const std::vector<JournalEntry>& entries);

signals:
    void runWanted();

private:
    TextTable* table_;
    QLabel* verdict_;
};

}  // namespace pinna
