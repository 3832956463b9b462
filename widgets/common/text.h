#pragma once

#include <QString>

#include "core/base/error.h"

class QLabel;

namespace pinna {

inline QString toQt(const std::string& text) {
    return QString::fromStdString(text);
}

inline QString toQt(const Path& path) {
    return QString::fromStdU16String(path.u16string());
}

inline Path toPath(const QString& text) {
    return text.toStdU16String();
}

QString capitalised(QString text);
/// With a proper minus sign, and never −0.
QString number(double value, int decimals);

/// A label that never takes its text for markup, so that it may show names and paths.
QLabel* plainLabel(const QString& text = {});
/// Wraps, and is fainter than ordinary text.
QLabel* hintLabel(const QString& text = {});
QLabel* headingLabel(const QString& text = {});
/// For a tooltip, which would otherwise guess whether it is markup.
QString plainTip(const QString& text);

}  // namespace pinna
