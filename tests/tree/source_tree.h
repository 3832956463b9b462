#pragma once

#include <filesystem>
#include <set>

#include <QRegularExpression>

#include "tests/support/test.h"

namespace pinna::test {

/// Of a file of the source tree, named from its root.
inline QString sourceText(const QString& file) {
    return QString::fromStdString(contentOf(Path(PINNA_SOURCE_DIR) / file.toStdString()));
}

/// Those below a folder of the source tree that have one of the extensions, named from its root.
inline QStringList filesUnder(const QString& folder, const std::set<Path>& extensions) {
    const Path root = PINNA_SOURCE_DIR;
    QStringList files;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(root / folder.toStdString())) {
        if (extensions.contains(entry.path().extension()))
            files << QString::fromStdString(entry.path().lexically_relative(root).generic_string());
    }
    return files;
}

/// The first group of every match. `^` and `$` go by lines.
inline QStringList captures(const QString& text, const QString& pattern) {
    QStringList found;
    const QRegularExpression expression(pattern, QRegularExpression::MultilineOption);
    for (const QRegularExpressionMatch& match : expression.globalMatch(text))
        found << match.captured(1);
    return found;
}

}  // namespace pinna::test
