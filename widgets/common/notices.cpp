#include "widgets/common/notices.h"

#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QRegularExpression>
#include <QToolButton>

#include "core/base/progress.h"
#include "widgets/common/form.h"
#include "widgets/common/icons.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna {
namespace {

/// Older ones come back as these are closed.
constexpr int kMostNoticesShown = 3;
constexpr int kMostNoticesKept = 20;

/// And not with a name such as `sim:poses.csv` or `ttyUSB0`, which must keep its spelling.
bool startsWithAWord(const QString& text) {
    static const QRegularExpression word("^[a-z]+ ");
    return text.contains(word);
}

class TintedLine final : public QWidget {
public:
    explicit TintedLine(theme::Ink ink) : ink_(ink) {}

private:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.fillRect(rect(), theme::withAlpha(theme::colour(ink_), 0.14));
        painter.fillRect(0, 0, 4, height(), theme::colour(ink_));
    }

    theme::Ink ink_;
};

}  // namespace

Notices::Notices() : layout_(new QVBoxLayout(this)) {
    layout_->setContentsMargins(0, 0, 0, 0);
    layout_->setSpacing(1);
    hide();
}

void Notices::add(Kind kind, const QString& text) {
    withdraw(text);
    if (lines_.size() == kMostNoticesKept) dismiss(lines_.first());

    auto* line = new TintedLine(kind == Kind::Error     ? theme::Ink::Bad
                                : kind == Kind::Warning ? theme::Ink::Warning
                                                        : theme::Ink::Good);
    line->setAccessibleName(text);
    QLabel* label = plainLabel(text);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* close = new QToolButton;
    close->setIcon(icon(Glyph::Close));
    close->setAutoRaise(true);
    close->setAccessibleName(tr("Close this message"));
    fill(line, QBoxLayout::LeftToRight, {{label, 1}, close});
    line->layout()->setContentsMargins(14, 2, 4, 2);

    connect(close, &QToolButton::clicked, this, [=, this] { dismiss(line); });

    layout_->addWidget(line);
    lines_.append(line);
    showNewest();
    emit added(kind, text);
}

void Notices::withdraw(const QString& text) {
    if (const auto same = texts().indexOf(text); same >= 0) dismiss(lines_[same]);
}

void Notices::offer(const QString& words, const Remedy& remedy) {
    const auto line = std::find_if(lines_.rbegin(), lines_.rend(), [&](const QWidget* l) {
        return l->accessibleName().contains(words);
    });
    if (line == lines_.rend()) return;
    QPushButton* action = button(remedy.label, [this, remedy, shown = *line] {
        dismiss(shown);
        QMetaObject::invokeMethod(this, remedy.apply, Qt::QueuedConnection);
    });
    static_cast<QBoxLayout*>((*line)->layout())->insertWidget(1, action);
}

void Notices::addWarnings(const Warnings& warnings) {
    for (const std::string& warning : warnings) add(Kind::Warning, toQt(warning));
}

bool Notices::attempt(const std::function<void(Warnings&)>& action, const QString& aftermath) {
    Warnings warnings;
    try {
        action(warnings);
    } catch (const Cancelled&) {
        return false;
    } catch (const std::exception& error) {
        QString text = QString::fromUtf8(error.what());
        if (!dynamic_cast<const FileError*>(&error) && startsWithAWord(text))
            text = capitalised(text);
        if (!text.endsWith('.')) text += '.';
        add(Kind::Error, (text + ' ' + aftermath).trimmed());
        return false;
    }
    addWarnings(warnings);
    return true;
}

QStringList Notices::texts() const {
    QStringList result;
    for (const QWidget* line : lines_) result.append(line->accessibleName());
    return result;
}

void Notices::dismiss(QWidget* line) {
    lines_.removeOne(line);
    line->hide();
    line->deleteLater();
    showNewest();
}

void Notices::showNewest() {
    for (int i = 0; i < lines_.size(); ++i) {
        lines_[i]->setVisible(i >= lines_.size() - kMostNoticesShown);
    }
    setVisible(!lines_.isEmpty());
}

}  // namespace pinna
