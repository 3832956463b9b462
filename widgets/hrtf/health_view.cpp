#include "widgets/hrtf/health_view.h"

#include <algorithm>

#include "core/hrtf/coverage.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna {

HealthView::HealthView() {
    setTextFormat(Qt::RichText);
    setWordWrap(true);
    setAlignment(Qt::AlignTop);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setAccessibleName(tr("Health report"));
}

void HealthView::display(const PreparedSet& prepared) {
    const HrtfSet& set = *prepared.set;
    QString rows;
    const auto addRow = [&](theme::Ink ink, const std::string& topic, const std::string& text) {
        rows += QString("<tr><td style='color:%1'>●&nbsp;</td><td>%2: %3</td></tr>")
                    .arg(theme::colour(ink).name(),
                         topic == "libmysofa" ? toQt(topic) : capitalised(toQt(topic)),
                         toQt(text).toHtmlEscaped());
    };
    std::vector<Finding> worstFirst = prepared.health;
    std::ranges::stable_sort(worstFirst, std::greater(), &Finding::grade);
    constexpr std::array kInks{theme::Ink::Good, theme::Ink::Warning, theme::Ink::Bad};
    for (const Finding& finding : worstFirst)
        addRow(kInks.at(static_cast<std::size_t>(finding.grade)), finding.topic, finding.text);
    for (const std::string& text : set.assumptions) addRow(theme::Ink::Warning, "assumed", text);
    if (set.attributes.contains("License"))
        addRow(theme::Ink::W, "licence", set.attributes.at("License"));

    setText(tr("<b>%1 directions, %2 taps at %3 kHz</b>")
                .arg(distinctDirections(set).directions.size())
                .arg(set.taps)
                .arg(set.sampleRate / 1e3) +
            "<table cellspacing='2'>" + rows + "</table>");
}

}  // namespace pinna
