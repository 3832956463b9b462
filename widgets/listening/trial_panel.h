#pragma once

#include <functional>
#include <vector>

#include <QHash>
#include <QWidget>

class QLabel;
class QProgressBar;
class QPushButton;

namespace pinna {

/// All that a listener sees during a test: how far it has come, what to do, and a few buttons.
/// While it is shown, their keys work wherever in the window the focus is.
class TrialPanel : public QWidget {
    Q_OBJECT

public:
    struct Control {
        QString name;
        Qt::Key key;
        std::function<void()> pressed;
    };

    explicit TrialPanel(const std::vector<std::vector<Control>>& rows);

    void display(int answered, int planned, const QString& instruction);
    void rename(Qt::Key key, const QString& name);
    QPushButton& buttonFor(Qt::Key key) const { return *buttons_[key]; }

signals:
    void stopWanted();

private:
    QWidget* rowOf(const std::vector<Control>& controls);
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

    QLabel* title_;
    QProgressBar* progress_;
    QLabel* instruction_;
    QHash<int, QPushButton*> buttons_;
};

/// Such as "p = 0.038" or "p < 0.0001".
QString pValueText(double pValue);

}  // namespace pinna
