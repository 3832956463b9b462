#pragma once

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "app/gui/connection/connect_dialog.h"
#include "tests/app/fake_tracker.h"
#include "tests/app/window.h"
#include "widgets/common/indicators.h"

/// Patient enough for a loaded machine.
#define PINNA_AWAIT(condition) QVERIFY(QTest::qWaitFor([&] { return bool(condition); }, 60'000))

namespace pinna::test {

/// The window, with what a user does to connect a tracker and to look at it.
class TrackerWindow : public TestWindow {
public:
    TrackerSession& tracker() { return lab().tracker; }

    void choose(const QString& name, const QString& entry) {
        auto& box = find<QComboBox>(name);
        const int index = box.findText(entry, Qt::MatchStartsWith);
        QVERIFY2(index >= 0, qPrintable(entry));
        box.setCurrentIndex(index);
        emit box.activated(index);
    }

    void type(const QString& name, const std::string& text) {
        auto& field = find<QWidget>(name);
        QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(&field, QString::fromStdString(text));
        QTest::keyClick(&field, Qt::Key_Return);
    }

    void press(const QString& name) {
        auto& button = find<QAbstractButton>(name);
        PINNA_AWAIT(button.isEnabled());
        button.click();
    }

    /// Whether a label or a status light that can be seen has these words.
    bool shows(const QString& words) {
        return std::ranges::any_of(findChildren<QWidget*>(), [&](QWidget* widget) {
            const auto* label = qobject_cast<QLabel*>(widget);
            const bool isLight = dynamic_cast<StatusLight*>(widget) != nullptr;
            return widget->isVisible() &&
                   (label ? label->text().contains(words)
                          : isLight && widget->accessibleName().contains(words));
        });
    }

    bool faces(const Rotation& pose, double toleranceDeg = 0.1) {
        return degrees(angleBetween(tracker().worldFromHead(), pose)) < toleranceDeg;
    }

    /// Until the device thread has had time to pass on what the tracker sends now.
    void awaitFrames(long count) {
        const long before = tracker().linkStatus()->frames;
        PINNA_AWAIT(tracker().linkStatus()->frames >= before + count);
    }
};

}  // namespace pinna::test
