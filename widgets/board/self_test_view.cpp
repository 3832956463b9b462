#include "widgets/board/self_test_view.h"

#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna {

SelfTestView::SelfTestView() {
    setTextFormat(Qt::RichText);
    setWordWrap(true);
    setAlignment(Qt::AlignTop);
    setAccessibleName(tr("Self-test"));
}

void SelfTestView::display(const BoardStatus& status, int baud, long repeats) {
    QString rows;
    const auto addRow = [&](bool good, const QString& text) {
        rows += QString("<tr><td style='color:%1'>●&nbsp;</td><td>%2</td></tr>")
                    .arg(theme::colour(good ? theme::Ink::Good : theme::Ink::Warning).name(),
                         text.toHtmlEscaped());
    };
    for (const auto& [part, passed, text] : status.selfTest())
        addRow(passed, capitalised(passed ? toQt(part) + ": " + toQt(text) : toQt(text)));
    addRow(status.hasBootImage(), status.hasBootImage() ? tr("Flash holds a boot image")
                                                        : tr("Flash holds no boot image"));
    addRow(!status[STATUS_UNSAVED], status[STATUS_UNSAVED]
                                        ? tr("Settings have changed since saving")
                                        : tr("Settings are saved"));
    addRow(status[STATUS_OVERRUNS] + status[STATUS_CLIPPED_BLOCKS] == 0,
           tr("%1 overruns, %2 clipped blocks")
               .arg(status[STATUS_OVERRUNS])
               .arg(status[STATUS_CLIPPED_BLOCKS]));
    addRow(status[STATUS_LINK_ERRORS] == 0, tr("%1 baud, %2 bad frames, %3 repeats")
                                                .arg(baud)
                                                .arg(status[STATUS_LINK_ERRORS])
                                                .arg(repeats));
    setText(tr("<b>Firmware %1, protocol %2%3</b>")
                .arg(toQt(status.firmwareVersion()))
                .arg(PROTOCOL_VERSION)
                .arg(status[STATUS_SIMULATED] ? tr(", simulated") : "") +
            "<table cellspacing='2'>" + rows + "</table>");
}

}  // namespace pinna
