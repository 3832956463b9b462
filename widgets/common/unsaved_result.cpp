#include "widgets/common/unsaved_result.h"

#include <QEvent>
#include <QMessageBox>

namespace pinna {

UnsavedResult::UnsavedResult(QWidget* owner, std::function<QString()> question,
                             std::function<bool()> save)
    : QObject(owner), owner_(owner), question_(std::move(question)), save_(std::move(save)) {
    owner->installEventFilter(this);
}

bool UnsavedResult::mayDiscard() const {
    const QString question = question_();
    if (question.isEmpty()) return true;
    QMessageBox box(QMessageBox::Question, tr("Unsaved results"), question,
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel,
                    owner_->window());
    box.setTextFormat(Qt::PlainText);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save_());
}

bool UnsavedResult::eventFilter(QObject*, QEvent* event) {
    // The owner has its window by the time it is shown, and no result before that.
    if (event->type() == QEvent::Show && !isWatchingWindow_) {
        isWatchingWindow_ = true;
        owner_->window()->installEventFilter(this);
    }
    if (event->type() != QEvent::Close || mayDiscard()) return false;
    event->ignore();
    return true;
}

}  // namespace pinna
