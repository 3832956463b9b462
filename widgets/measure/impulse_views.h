#pragma once

#include <QWidget>

#include "core/measure/board_verdict.h"

class QComboBox;
class QLabel;

namespace pinna {

class Plot;
class TextTable;

/// Measured responses over frequency and time.
class ImpulseView : public QWidget {
    Q_OBJECT

public:
    explicit ImpulseView(const QString& emptyText);

    /// Draws the last, and dotted the mean gain of all.
    void display(std::span<const ImpulseResponses> measurements);

private:
    Plot* gain_;
    Plot* time_;
};

/// A board's test: each error beside its limit, the codec, and one direction against the database.
class BoardVerdictView : public QWidget {
    Q_OBJECT

public:
    BoardVerdictView();

    void display(const BoardVerdict& verdict);
    void clear();

private:
    void showDirection(int index);

    BoardVerdict verdict_;
    QLabel* headline_;
    TextTable* table_;
    QComboBox* direction_;
    Plot* codec_;
    Plot* filters_;
    Plot* time_;
};

}  // namespace pinna
