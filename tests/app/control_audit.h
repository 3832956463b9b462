#pragma once

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QAccessible>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QShortcut>
#include <QSlider>
#include <QTabBar>
#include <QTest>
#include <QToolButton>

#include "widgets/listening/trial_panel.h"
#include "widgets/plots/plot.h"

namespace pinna::test {

/// Finds what a keyboard, a screen reader or a small screen could not use of a window as it stands.
class ControlAudit {
public:
    void check(QWidget& window, const QString& view) {
        view_ = view;
        views_.append(view);
        // A dialog that has just closed hands the focus back first.
        for (int pass = 0; pass < 3; ++pass) QCoreApplication::processEvents();
        const auto takesFocus = [&] {
            window.activateWindow();
            QCoreApplication::processEvents();
            return QApplication::activeWindow() == &window;
        };
        if (!QTest::qWaitFor(takesFocus, 30'000)) report("never gets the focus");
        checkControls(window);
        checkLabels(window);
        checkKeys(window);
        // Of 1366 × 768, a title bar and a panel take some height.
        const QSize least = window.minimumSizeHint().expandedTo(window.minimumSize());
        if (least.width() > 1366 || least.height() > 700)
            report(QString("needs %1 × %2 pixels").arg(least.width()).arg(least.height()));
    }

    const QStringList& faults() const { return faults_; }
    const QStringList& views() const { return views_; }
    int controlsSeen() const { return controlsSeen_; }

private:
    template <typename... Kinds>
    static bool isOneOf(const QWidget* widget) {
        return (dynamic_cast<const Kinds*>(widget) || ...);
    }

    template <typename... Kinds>
    static bool liesIn(const QWidget* widget) {
        const QWidget* parent = widget->parentWidget();
        return parent && !widget->isWindow() &&
               (isOneOf<Kinds...>(parent) || liesIn<Kinds...>(parent));
    }

    static bool isControl(const QWidget* widget) {
        if (widget->focusProxy() ||
            liesIn<QAbstractSpinBox, QComboBox, QAbstractItemView, QTabBar>(widget))
            return false;
        return (widget->focusPolicy() & Qt::TabFocus) ||
               isOneOf<QAbstractButton, QAbstractSpinBox, QComboBox, QLineEdit, QSlider,
                       QAbstractItemView, QTabBar, Plot>(widget);
    }

    /// Buttons and tabs are read out by their text.
    static QString nameOf(QWidget* control) {
        if (const auto* tabs = qobject_cast<QTabBar*>(control))
            return tabs->tabText(tabs->currentIndex());
        return isOneOf<QAbstractButton>(control)
                   ? QAccessible::queryAccessibleInterface(control)->text(QAccessible::Name)
                   : control->accessibleName();
    }

    static bool hasItsOwnKey(const QWidget* control) {
        const auto* tool = qobject_cast<const QToolButton*>(control);
        return liesIn<TrialPanel>(control) ||
               (tool && tool->defaultAction() && !tool->defaultAction()->shortcut().isEmpty());
    }

    /// Where Tab leads, until it comes round. A control that keeps the key ends that early.
    static QSet<const QWidget*> tabStops(QWidget& window) {
        QSet<const QWidget*> stops;
        for (;;) {
            QWidget* focused = QApplication::focusWidget();
            QTest::keyClick(focused ? focused : &window, Qt::Key_Tab);
            if (stops.contains(QApplication::focusWidget())) return stops;
            stops.insert(QApplication::focusWidget());
        }
    }

    static bool hasRoom(const QWidget* widget) {
        return !widget->size().isEmpty() && (widget->isWindow() || hasRoom(widget->parentWidget()));
    }

    void requireRoom(const QWidget& widget, const QString& what) {
        const auto isSettled = [&] { return !widget.isVisible() || hasRoom(&widget); };
        if (!isSettled() && !QTest::qWaitFor(isSettled)) report(what + " has no room");
    }

    void checkLabels(const QWidget& window) {
        for (const QLabel* label : window.findChildren<QLabel*>()) {
            if (!label->text().isEmpty()) requireRoom(*label, '"' + label->text() + '"');
        }
    }

    void checkControls(QWidget& window) {
        const QSet<const QWidget*> stops = tabStops(window);
        for (QWidget* control : window.findChildren<QWidget*>()) {
            if (!control->isVisible() || control->window() != &window || !isControl(control))
                continue;
            ++controlsSeen_;
            const QString what = QString("%1 \"%2\" in a %3")
                                     .arg(control->metaObject()->className(), nameOf(control),
                                          control->parent()->metaObject()->className());
            if (nameOf(control).trimmed().isEmpty()) report(what + " has no name");
            requireRoom(*control, what);
            if (control->isEnabled() && !stops.contains(control) && !hasItsOwnKey(control))
                report(what + " is not reached by Tab");
        }
    }

    using Keys = QHash<QKeySequence, QString>;

    void claim(Keys& keys, const QKeySequence& key, const QString& by) {
        if (key.isEmpty()) return;
        if (keys.contains(key)) report(key.toString() + " is both " + keys[key] + " and " + by);
        keys[key] = by;
    }

    void claimLetters(Keys& keys, const QWidget& menu) {
        for (const QAction* action : menu.actions())
            claim(keys, QKeySequence::mnemonic(action->text()), action->text());
    }

    void checkKeys(QWidget& window) {
        Keys keys;
        QSet<const QAction*> actions;
        QList<QWidget*> widgets = window.findChildren<QWidget*>();
        widgets.append(&window);
        for (QWidget* widget : widgets) {
            for (const QAction* action : widget->actions()) actions.insert(action);
            if (Keys letters; isOneOf<QMenu>(widget)) claimLetters(letters, *widget);
            if (!widget->isVisible() || widget->window() != &window) continue;
            if (isOneOf<QMenuBar>(widget)) claimLetters(keys, *widget);
            if (const auto* pushed = qobject_cast<QAbstractButton*>(widget))
                claim(keys, pushed->shortcut(), pushed->text());
            const auto* tabs = qobject_cast<QTabBar*>(widget);
            for (int i = 0; tabs && i < tabs->count(); ++i)
                claim(keys, QKeySequence::mnemonic(tabs->tabText(i)), tabs->tabText(i));
        }
        for (const QAction* action : actions) {
            for (const QKeySequence& key : action->shortcuts()) claim(keys, key, action->text());
        }
        for (const QShortcut* shortcut : window.findChildren<QShortcut*>())
            claim(keys, shortcut->key(), "a shortcut");
    }

    /// Each fault once, with the view that showed it first.
    void report(const QString& fault) {
        if (faults_.filter(fault).isEmpty()) faults_.append(view_ + ": " + fault);
    }

    QString view_;
    QStringList views_;
    QStringList faults_;
    int controlsSeen_ = 0;
};

}  // namespace pinna::test
