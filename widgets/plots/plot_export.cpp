#include <map>

#include <qcustomplot.h>

#include "core/io/table_writer.h"
#include "core/io/text.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/icons.h"
#include "widgets/common/text.h"
#include "widgets/plots/plot.h"

namespace pinna {

void Plot::addMenu() {
    menu_ = new QMenu(this);
    menu_->addAction(tr("Reset zoom"), this, [this] { resetZoom(); });
    menu_->addSeparator();
    for (const char* extension : {"png", "pdf", "csv"}) {
        QAction* action = menu_->addAction(tr("Export as %1…").arg(QString(extension).toUpper()),
                                           this, [this, extension] { askToExport(extension); });
        connect(menu_, &QMenu::aboutToShow, action, [=, this] { action->setEnabled(!isEmpty()); });
    }

    auto* button = new QToolButton(this);
    button->setIcon(icon(Glyph::Menu));
    button->setAutoRaise(true);
    button->setFixedSize(22, 22);
    button->setAccessibleName(tr("Plot menu"));
    button->setToolTip(
        tr("The wheel zooms, with Shift vertically; a double click shows all.\n"
           "Arrow keys move the cursor, and with Shift the view.\n"
           "+ and − zoom, Page Up and Page Down vertically; Home shows all."));
    connect(button, &QToolButton::clicked, this,
            [=, this] { menu_->popup(button->mapToGlobal(button->rect().bottomLeft())); });
    menuButton_ = button;
}

void Plot::askToExport(const QString& extension) {
    const auto file = askFileToSave(this, tr("Export plot"), "*." + extension, "plot." + extension);
    try {
        if (file) exportTo(*file);
    } catch (const Error& error) {
        QMessageBox box(QMessageBox::Warning, tr("Export plot"), error.what(), QMessageBox::Ok,
                        this);
        box.setTextFormat(Qt::PlainText);
        box.exec();
    }
}

void Plot::exportTo(const Path& file) {
    const std::string extension = lowerCase(file.extension().string());
    if (extension == ".csv") {
        writeCsv(file);
        return;
    }
    if (extension != ".png" && extension != ".pdf") {
        throw FileError(file, "a plot is exported as .png, .pdf or .csv");
    }
    const QScopedValueRollback<bool> guard(exporting_, true);
    cursorPixel_.reset();
    placeOverlays();
    OutputFile output(file);
    const QString draft = toQt(output.draft());
    if (!(extension == ".pdf" ? canvas_->savePdf(draft) : canvas_->savePng(draft, 0, 0, 2.0))) {
        throw FileError(file, "cannot be written");
    }
    output.commit();
}

void Plot::writeCsv(const Path& file) const {
    std::vector<TableWriter::Column> columns{{labelOf(x_).toStdString()}};
    std::map<std::pair<double, int>, std::vector<double>> rows;  // Dots may share their x.
    for (std::size_t i = 0; i < graphs_.size(); ++i) {
        const QCPGraph* line = graphs_[i];
        if (line->dataCount() == 0) continue;
        std::map<double, int> seen;
        for (const QCPGraphData& point : *line->data()) {
            if (std::isnan(point.value)) continue;
            auto& row =
                rows.try_emplace({point.key, seen[point.key]++}, graphs_.size() + 1, qQNaN())
                    .first->second;
            row[0] = point.key;
            row[columns.size()] = point.value;
        }
        columns.push_back({labelOf({series_[i].name, y_.unit}).toStdString()});
    }
    TableWriter writer(file, columns);
    for (const auto& row : rows) writer.addRow(row.second);
    writer.commit();
}

}  // namespace pinna
