#include "app/gui/connection/link_monitor.h"

#include <algorithm>

#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QScrollBar>

#include "widgets/common/form.h"
#include "widgets/common/indicators.h"
#include "widgets/common/layout.h"
#include "widgets/tracker/head_view.h"

namespace pinna {
namespace {

bool isReadable(char byte) {
    return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\r' || byte == '\t';
}

QString bytesAsText(const std::string& bytes) {
    QString text;
    for (const char byte : bytes) text += isReadable(byte) ? QChar(byte) : QChar(u'·');
    return text.replace("\r\n", "\n").replace('\r', '\n').trimmed();
}

QString adviceWhileWaiting(const LinkStatus& status) {
    if (status.frames > 0) return QObject::tr("The tracker has fallen silent.");
    if (status.bytes == 0) {
        return QObject::tr(
            "The port is open, and nothing has come. Turn the tracker, or start its program. Some "
            "boards take two seconds to wake.");
    }
    return status.protocol
               ? QObject::tr("Bytes come, but no poses in this format. Check the settings above.")
               : QObject::tr(
                     "Bytes come, in no format known so far. Turn the tracker, or choose "
                     "its format.");
}

}  // namespace

LinkMonitor::LinkMonitor()
    : state_(new StatusLight),
      advice_(hintLabel()),
      notation_(choiceBox(tr("Show traffic as"), {tr("text or hex"), tr("text"), tr("hex")})),
      traffic_(new QPlainTextEdit),
      head_(new HeadView) {
    advice_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    advice_->setAlignment(Qt::AlignTop);
    advice_->setContentsMargins(20, 0, 0, 0);
    notation_->setMinimumContentsLength(10);
    traffic_->setAccessibleName(tr("Traffic"));
    traffic_->setReadOnly(true);
    traffic_->setTabChangesFocus(true);
    traffic_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));

    QWidget* figures = row({});
    figures->layout()->setContentsMargins(0, 0, 0, 8);
    for (const QString& name :
         {tr("Rate"), tr("Jitter"), tr("Frames"), tr("Bad frames"), tr("Bytes")}) {
        QLabel* value = figures_.emplace_back(headingLabel());
        value->setAccessibleName(name);
        QWidget* figure = column({hintLabel(name), value});
        figure->layout()->setSpacing(0);
        figure->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        figures->layout()->addWidget(figure);
    }
    QWidget* bytes = column({row({plainLabel(tr("Traffic")), kSpace, notation_}), {traffic_, 1}});
    fill(this, QBoxLayout::TopToBottom,
         {state_, advice_, figures, {row({{bytes, 2}, {head_, 1}}), 1}});
}

void LinkMonitor::display(const LinkStatus& status) {
    using theme::Ink;
    advice_->setForegroundRole(QPalette::PlaceholderText);
    const QString speed = status.baud > 0 ? tr(" at %1 baud").arg(status.baud) : "";
    switch (status.state) {
        case LinkStatus::State::Receiving:
            state_->display(Ink::Good,
                            tr("Receiving: %1%2").arg(toQt(status.protocol->title), speed));
            advice_->setText(
                tr("The head should follow as in a mirror. If it does not, flip or calibrate it on "
                   "the Tracker page."));
            break;
        case LinkStatus::State::Waiting:
            state_->display(Ink::Warning, tr("Waiting%1").arg(speed));
            advice_->setText(adviceWhileWaiting(status));
            break;
        case LinkStatus::State::Lost:
            state_->display(Ink::Bad, tr("Lost: %1").arg(toQt(status.problem)));
            advice_->setText(tr("The port is tried again until the tracker is back."));
            break;
    }
    const bool hasRate = status.rateHz > 0.0;
    showFigures({hasRate ? number(status.rateHz, 1) + " Hz" : "–",
                 hasRate ? number(1e3 * status.jitterS, 1) + " ms" : "–",
                 QString::number(status.frames), QString::number(status.badFrames),
                 QString::number(status.bytes)});
    showBytes(status.lastBytes);
}

void LinkMonitor::displayNothing(theme::Ink ink, const QString& state, const QString& advice) {
    state_->display(ink, state);
    advice_->setText(advice);
    advice_->setForegroundRole(QPalette::WindowText);
    showFigures({});
    showBytes({});
    setPose({});
}

void LinkMonitor::setPose(const Rotation& worldFromHead) {
    head_->setPose(worldFromHead);
}

void LinkMonitor::showFigures(const QStringList& values) {
    for (int i = 0; i < std::ssize(figures_); ++i) figures_[i]->setText(values.value(i, "–"));
}

void LinkMonitor::showBytes(const std::string& bytes) {
    const bool looksLikeText = std::ranges::count_if(bytes, isReadable) > 0.95 * bytes.size();
    const int notation = notation_->currentIndex();
    const QString text = notation == kText || (notation == kFitting && looksLikeText)
                             ? bytesAsText(bytes)
                             : QString(QByteArray::fromStdString(bytes).toHex(' ').toUpper());
    // What the user has selected stands still, to be copied.
    const bool isHeld = traffic_->hasFocus() && traffic_->textCursor().hasSelection();
    if (isHeld || text == traffic_->toPlainText()) return;
    traffic_->setPlainText(text);
    traffic_->moveCursor(QTextCursor::End);
    traffic_->verticalScrollBar()->triggerAction(QScrollBar::SliderToMaximum);
}

}  // namespace pinna
