#include "widgets/tracker/journal_view.h"

#include <algorithm>

#include <QLabel>
#include <QPushButton>

#include "widgets/common/form.h"
#include "widgets/common/icons.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"
#include "widgets/common/text_table.h"
#include "widgets/common/theme.h"

namespace pinna {

JournalView::JournalView()
    : table_(new TextTable(
          tr("Journal results"),
          {tr("Journal"), tr("Test"), tr("Result"), tr("Limit"), tr("Requirement"), tr("Verdict")},
          2, 1)),
      verdict_(headingLabel()) {
    auto* run = button(tr("Run the journals"), [this] { emit runWanted(); });
    QLabel* about = hintLabel(
        tr("The four tests of the Aalborg report: an hour's drift (D), noise at rest (E), quarter "
           "turns (F) and convergence (G). They run in a few seconds, with the filter set on the "
           "left, on a simulated MPU-9250 that is calibrated first."));
    fill(this, QBoxLayout::TopToBottom, {about, row({run, {verdict_, 1}}), {table_, 1}}, 6);
}

void JournalView::display(const QString& filter, const std::vector<JournalEntry>& entries) {
    QList<QStringList> rows;
    for (const JournalEntry& entry : entries) {
        const QString unit = toQt(entry.unit == "°" ? entry.unit : " " + entry.unit);
        rows.append({toQt(entry.journal), toQt(entry.quantity),
                     number(entry.value, entry.unit == "°" ? 3 : 0) + unit,
                     number(entry.limit, 0) + unit, toQt(entry.requirement),
                     entry.passed() ? tr("pass") : tr("fail")});
    }
    table_->setRows(rows);
    for (int i = 0; i < rows.size(); ++i) {
        table_->topLevelItem(i)->setIcon(
            0, dotIcon(theme::colour(entries[i].passed() ? theme::Ink::Good : theme::Ink::Bad)));
    }
    verdict_->setText(tr("%1 passes %2 of %3, in simulation")
                          .arg(filter)
                          .arg(std::ranges::count_if(entries, &JournalEntry::passed))
                          .arg(entries.size()));
}

}  // namespace pinna
