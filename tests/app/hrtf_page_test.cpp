#include "app/gui/pages/hrtf_page.h"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QTabWidget>

#include "core/hrtf/files/sofa.h"
#include "tests/app/window.h"
#include "tests/support/rendering.h"
#include "widgets/hrtf/direction_map.h"
#include "widgets/hrtf/health_view.h"
#include "widgets/hrtf/pack_view.h"

namespace pinna::test {

class HrtfPageTest : public QObject {
    Q_OBJECT

    void press(const QString& name) {
        QTest::mouseClick(&window_->find<QAbstractButton>(name), Qt::LeftButton, {}, {8, 8});
    }
    void showTab(int index) { window_->find<QTabWidget>().setCurrentIndex(index); }

    void moveSourceLeft() {
        window_->lab().document.edit("Move",
                                     [](Scene& scene) { scene.sources[0].motion = Still{kLeft}; });
    }

    std::unique_ptr<TestWindow> window_;

private slots:
    void init() {
        window_ = std::make_unique<TestWindow>();
        window_->showPage(Page::Hrtf);
    }
    void cleanup() { window_.reset(); }

    void clickingTheMapPicksADirection() {
        auto& map = window_->find<DirectionMap>();
        QTest::mouseClick(map.childAt(map.rect().center()), Qt::LeftButton, {},
                          {map.width() * 3 / 4, map.height() / 2});
        QTRY_VERIFY(window_->find<QDoubleSpinBox>("Azimuth").value() < -45.0);
        QVERIFY(window_->find<QLabel>("ITD and ILD").text().startsWith("ITD −"));
    }

    void aMirroredSetIsMendedWithOneClick() {
        moveSourceLeft();
        writeSofa(mirrored(kemarSet()), window_->scratch / "wrong.sofa");
        window_->openFile(window_->scratch / "wrong.sofa");
        PINNA_VERIFY_BELOW(itdUs(window_->listen()), -600.0);
        picture(*window_, "hrtf-mirrored");
        press("Mend");
        QTRY_VERIFY(!window_->find<HealthView>().text().contains("mirrored"));
        QVERIFY(itdUs(window_->listen()) > 600.0);
    }

    void twoSetsAreSwitchedAtEqualLoudness() {
        window_->lab().document.edit(
            "Pink", [](Scene& scene) { scene.sources[0].signal = GeneratedSignal{Sound::Pink}; });
        moveSourceLeft();
        HrtfSet quiet = kemarSet();
        quiet.attributes["ListenerShortName"] = "quiet, with a small head";
        for (float& sample : quiet.samples) sample *= 0.03F;
        for (HrtfSet::Measurement& m : quiet.measurements)
            m.delayS[kLeftEar] = 200e-6 * m.direction.y;
        writeSofa(quiet, window_->scratch / "quiet.sofa");
        QVERIFY(window_->lab().hrtf.compareWith(window_->scratch / "quiet.sofa"));

        const Stereo first = window_->listen();
        QTest::keyClick(window_.get(), Qt::Key_B);
        const Stereo second = window_->listen();
        PINNA_COMPARE_NEAR(loudnessDb(second), loudnessDb(first), 0.7);
        PINNA_COMPARE_NEAR(itdUs(first) - itdUs(second), 200.0, 30.0);
        for (int tab = 0; tab < 3; ++tab) {
            showTab(tab);
            picture(*window_, QString("hrtf-%1").arg(tab));
        }
        window_->find<QDoubleSpinBox>("Head size").setValue(130.0);
        PINNA_COMPARE_NEAR(itdUs(window_->listen()) / itdUs(second), 1.3, 0.08);
    }

    void aPreparedDatabaseOpensAsASet() {
        showTab(3);
        press("Prepare");
        picture(*window_, "hrtf-3");
        window_->find<PackView>().save(window_->scratch / "board.pdb");
        window_->openFile(window_->scratch / "board.pdb");
        QCOMPARE(window_->lab().hrtf.sets().front().set->taps, 72U);
    }

    void theEqualiserIsHeardUntilItIsBypassed() {
        const double plainDb = levelDb(window_->listen().left);
        window_->openFile(window_->scratch.write(
            "eq.txt", "Preamp: -12 dB\nFilter 1: ON PK Fc 50 Hz Gain 1 dB Q 1\n"));
        PINNA_COMPARE_NEAR(levelDb(window_->listen().left), plainDb - 12.0, 1.0);
        press("Bypass");
        PINNA_COMPARE_NEAR(levelDb(window_->listen().left), plainDb, 1.0);
    }

    void aHeadphoneFileIsRefusedAsASetAndOfferedToTheEqualiser() {
        PINNA_NEED_REFERENCE_DATA();
        window_->openFile(referenceData() / "hrtf/ari_headphone_nh5.sofa");
        QVERIFY(window_->says("KEMAR, normal pinna stays in use"));
        QTest::qWait(50);
        press("Equalise with it");
        QTRY_VERIFY(window_->lab().hrtf.ears().eq);
        picture(*window_, "hrtf-4");
    }
};

PINNA_TEST(HrtfPageTest);

}  // namespace pinna::test

#include "hrtf_page_test.moc"
