#pragma once

#include <QAbstractButton>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QTimer>

#include "widgets/common/text.h"

namespace pinna::test {

/// While it lives, every file dialog gets `file`, and every question `reply`.
class DialogAnswers {
public:
    explicit DialogAnswers(const Path& file,
                           QMessageBox::StandardButton reply = QMessageBox::Discard) {
        QObject::connect(&timer_, &QTimer::timeout, [=, this] {
            QWidget* const modal = QApplication::activeModalWidget();
            if (auto* dialog = qobject_cast<QFileDialog*>(modal)) {
                dialog->findChild<QLineEdit*>("fileNameEdit")->setText(toQt(file));
                static_cast<QDialog*>(dialog)->accept();
            } else if (auto* box = qobject_cast<QMessageBox*>(modal)) {
                questions_.append(box->text());
                box->button(reply)->click();
            }
        });
        timer_.start(20);
    }
    explicit DialogAnswers(QMessageBox::StandardButton reply) : DialogAnswers(Path(), reply) {}

    const QStringList& questions() const { return questions_; }

private:
    QTimer timer_;
    QStringList questions_;
};

}  // namespace pinna::test
