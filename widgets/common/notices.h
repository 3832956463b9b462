#pragma once

#include <functional>

#include <QWidget>

#include "core/base/error.h"

class QVBoxLayout;

namespace pinna {

/// Messages across the top of the window. Each stays until it is closed.
class Notices : public QWidget {
    Q_OBJECT

public:
    enum class Kind { Note, Warning, Error };

    /// A button beside a message, which also closes it.
    struct Remedy {
        QString label;
        std::function<void()> apply;
    };

    Notices();

    void add(Kind kind, const QString& text);
    /// Takes back the message with this text, if it is still there.
    void withdraw(const QString& text);
    /// Puts the remedy beside the newest message that has these words.
    void offer(const QString& words, const Remedy& remedy);
    void addWarnings(const Warnings& warnings);

    /// Runs `action`, shows its warnings and its error, and says whether it went through.
    /// `aftermath` tells what holds if it did not, such as "KEMAR stays in use."
    bool attempt(const std::function<void(Warnings&)>& action, const QString& aftermath = {});

    QStringList texts() const;

signals:
    void added(pinna::Notices::Kind kind, const QString& text);

private:
    void dismiss(QWidget* line);
    void showNewest();

    QVBoxLayout* layout_;
    QList<QWidget*> lines_;
};

}  // namespace pinna
