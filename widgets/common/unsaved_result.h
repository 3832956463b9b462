#pragma once

#include <functional>

#include <QWidget>

namespace pinna {

/// Asks before a measurement or a test is lost, and by itself when the owner's window closes.
class UnsavedResult : public QObject {
public:
    /// `question` is empty while there is nothing to lose. `save` says whether it did.
    UnsavedResult(QWidget* owner, std::function<QString()> question, std::function<bool()> save);

    /// Offers Save, Discard and Cancel, if there is anything to lose.
    bool mayDiscard() const;

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    QWidget* owner_;
    std::function<QString()> question_;
    std::function<bool()> save_;
    bool isWatchingWindow_ = false;
};

}  // namespace pinna
