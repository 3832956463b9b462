#include "widgets/listening/trial_panel.h"

#include <QApplication>
#include <QKeyEvent>
#include <QProgressBar>

#include "widgets/common/form.h"
#include "widgets/common/layout.h"

namespace pinna {

TrialPanel::TrialPanel(const std::vector<std::vector<Control>>& rows)
    : title_(headingLabel()), progress_(new QProgressBar), instruction_(plainLabel()) {
    setAccessibleName(tr("Trial"));
    setFocusPolicy(Qt::StrongFocus);
    title_->setAlignment(Qt::AlignCenter);
    progress_->setAccessibleName(tr("Trials answered"));
    progress_->setTextVisible(false);
    progress_->setFixedHeight(8);
    QFont large = font();
    large.setPointSizeF(1.4 * large.pointSizeF());
    instruction_->setFont(large);
    instruction_->setAlignment(Qt::AlignCenter);
    instruction_->setWordWrap(true);
    instruction_->setMinimumHeight(5 * QFontMetrics(large).height());

    QWidget* middle = column({title_, progress_, instruction_});
    middle->setFixedWidth(56 * fontMetrics().horizontalAdvance('0') + 120);
    for (const auto& controls : rows) middle->layout()->addWidget(rowOf(controls));
    QWidget* stop = rowOf({{tr("Stop early"), Qt::Key_Escape, [this] { emit stopWanted(); }}});
    fill(this, QBoxLayout::TopToBottom,
         {kSpace, row({kSpace, middle, kSpace}), kSpace, row({kSpace, stop, kSpace})}, 12);
}

QWidget* TrialPanel::rowOf(const std::vector<Control>& controls) {
    QWidget* line = row({});
    for (const Control& control : controls) {
        QPushButton* pushed = button(control.name, control.pressed);
        pushed->setMinimumSize(120, 3 * fontMetrics().height());
        pushed->setFocusPolicy(Qt::NoFocus);
        line->layout()->addWidget(pushed);
        buttons_[control.key] = pushed;
        rename(control.key, control.name);
    }
    return line;
}

void TrialPanel::rename(Qt::Key key, const QString& name) {
    buttonFor(key).setText(name + "\n[" + QKeySequence(key).toString() + "]");
    buttonFor(key).setAccessibleName(name);
}

void TrialPanel::display(int answered, int planned, const QString& instruction) {
    title_->setText(tr("Trial %1 of %2").arg(answered + 1).arg(planned));
    progress_->setRange(0, planned);
    progress_->setValue(answered);
    instruction_->setText(instruction);
    setAccessibleDescription(title_->text() + ". " + instruction);
}

bool TrialPanel::eventFilter(QObject* watched, QEvent* event) {
    const bool isPress = event->type() == QEvent::KeyPress;
    if (!isPress && event->type() != QEvent::ShortcutOverride) return false;
    const auto* widget = qobject_cast<QWidget*>(watched);
    if (!widget || widget->window() != window()) return false;

    const auto* press = static_cast<QKeyEvent*>(event);
    QPushButton* pushed = buttons_.value(press->key());
    // A stray Space or B would change the transport or the set, and nothing would be heard of it.
    const bool isStray = press->key() == Qt::Key_Space || press->key() == Qt::Key_B;
    if ((!pushed && !isStray) || press->modifiers() & (Qt::ControlModifier | Qt::AltModifier))
        return false;
    event->accept();
    if (pushed && isPress && !press->isAutoRepeat()) pushed->click();
    return true;
}

void TrialPanel::showEvent(QShowEvent*) {
    qApp->installEventFilter(this);
    setFocus();
}

void TrialPanel::hideEvent(QHideEvent*) {
    qApp->removeEventFilter(this);
}

QString pValueText(double pValue) {
    return pValue < 1e-4 ? "p < 0.0001" : "p = " + number(pValue, 4);
}

}  // namespace pinna
