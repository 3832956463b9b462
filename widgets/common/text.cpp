#include "widgets/common/text.h"

#include <QLabel>

namespace pinna {

QString capitalised(QString text) {
    return text.replace(0, 1, text.left(1).toUpper());
}

QString number(double value, int decimals) {
    const QString size = QString::number(std::abs(value), 'f', decimals);
    return value < 0.0 && size.toDouble() != 0.0 ? "−" + size : size;
}

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    return label;
}

QLabel* hintLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    label->setWordWrap(true);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QLabel* headingLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    QFont font;
    font.setBold(true);
    label->setFont(font);
    return label;
}

QString plainTip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

}  // namespace pinna
