#include <QDoubleSpinBox>

#include "tests/app/window.h"
#include "widgets/hrtf/direction_map.h"

namespace pinna::test {

class PlotKeysTest : public QObject {
    Q_OBJECT

    /// The x that the cursor reads after these keys.
    static double cursorAfter(Plot& plot, Qt::Key key, int times, Qt::KeyboardModifiers held = {}) {
        for (int i = 0; i < times; ++i) QTest::keyClick(&plot, key, held);
        QTest::keyClick(&plot, Qt::Key_Up);  // Reads again, at the same x.
        return plot.accessibleDescription().section(' ', 0, 0).toDouble();
    }

private slots:
    void keysReadZoomAndPan() {
        Plot plot("Ramp", {"Time", "s", 0.0, 100.0}, {"Level", "dB", 0.0, 200.0}, {{"twice"}});
        Curve ramp;
        for (int i = 0; i <= 1000; ++i) {
            ramp.x.push_back(0.1 * i);
            ramp.y.push_back(0.2 * i);
        }
        plot.setCurve(0, ramp);
        plot.resize(1000, 400);
        plot.show();
        QVERIFY(QTest::qWaitForWindowExposed(&plot));
        QCoreApplication::processEvents();

        PINNA_COMPARE_NEAR(cursorAfter(plot, Qt::Key_Right, 5), 60.0, 0.3);
        PINNA_COMPARE_NEAR(plot.accessibleDescription().section(' ', -2, -2).toDouble(), 120.0,
                           1.0);
        PINNA_COMPARE_NEAR(cursorAfter(plot, Qt::Key_Plus, 1), 60.0, 0.3);  // From 12 to 92 s.
        PINNA_COMPARE_NEAR(cursorAfter(plot, Qt::Key_Left, 99), 12.0, 0.3);
        PINNA_COMPARE_NEAR(cursorAfter(plot, Qt::Key_Right, 2, Qt::ShiftModifier), 28.0, 0.3);
        PINNA_COMPARE_NEAR(cursorAfter(plot, Qt::Key_Home, 1), 0.0, 0.3);
    }

    void arrowsPickOnAMapThatHasLeftOnTheLeft() {
        TestWindow window;
        window.showPage(Page::Hrtf);
        const auto& azimuth = window.find<QDoubleSpinBox>("Azimuth");
        QTRY_COMPARE(azimuth.value(), 45.0);
        for (const Qt::Key key : {Qt::Key_Left, Qt::Key_Left, Qt::Key_Up})
            QTest::keyClick(&window.find<DirectionMap>(), key);
        QTRY_COMPARE(azimuth.value(), 55.0);
        QCOMPARE(window.find<QDoubleSpinBox>("Elevation").value(), 5.0);
    }
};

PINNA_TEST(PlotKeysTest);

}  // namespace pinna::test

#include "plot_keys_test.moc"
