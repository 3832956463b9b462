#pragma once

#include <QAbstractButton>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QTabWidget>
#include <QTableWidget>

#include "tests/app/window.h"
#include "widgets/scene/scene_view.h"

namespace pinna::test {

/// The window, with what a user does on its scene page. Fields go by their accessible names.
class SceneWindow : public TestWindow {
public:
    const Scene& scene() { return lab().document.scene(); }
    SceneView& view() { return find<SceneView>(); }
    QPoint pixelOf(const Vec3& positionM) { return view().camera().toScreen(positionM).toPoint(); }

    void dragPixels(const QPoint& from, const QPoint& to, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mousePress(&view(), Qt::LeftButton, modifiers, from);
        for (int step = 1; step <= 4; ++step) {
            const QPointF at = from + (to - from) * step / 4.0;
            QMouseEvent move(QEvent::MouseMove, at, at, Qt::NoButton, Qt::LeftButton, modifiers);
            QApplication::sendEvent(&view(), &move);
        }
        QTest::mouseRelease(&view(), Qt::LeftButton, modifiers, to);
    }
    void drag(const Vec3& fromM, const Vec3& toM, Qt::KeyboardModifiers modifiers = {}) {
        dragPixels(pixelOf(fromM), pixelOf(toM), modifiers);
    }
    void click(const Vec3& atM, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mouseClick(&view(), Qt::LeftButton, modifiers, pixelOf(atM));
    }
    void doubleClick(const Vec3& atM) {
        click(atM);
        QTest::mouseDClick(&view(), Qt::LeftButton, {}, pixelOf(atM));
    }

    void showTab(const QString& name) {
        auto& tabs = find<QTabWidget>("Settings");
        for (int i = 0; i < tabs.count(); ++i) {
            if (tabs.tabText(i) == name) tabs.setCurrentIndex(i);
        }
    }
    void type(const QString& name, const QString& value) {
        auto& box = find<QDoubleSpinBox>(name);
        box.selectAll();
        QTest::keyClicks(&box, value + "\r");
    }
    void typeCell(const QString& table, int row, int column, const QString& value) {
        find<QTableWidget>(table).item(row, column)->setText(value);
    }
    void choose(const QString& name, const QString& item) {
        auto& box = find<QComboBox>(name);
        QVERIFY2(box.findText(item) >= 0, qPrintable(item));
        box.setCurrentText(item);
        emit box.activated(box.currentIndex());
    }
    void press(const QString& name) { find<QAbstractButton>(name).click(); }
    void undo() { lab().document.history().undo(); }
};

}  // namespace pinna::test
