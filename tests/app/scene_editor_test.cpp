#include <QFileDialog>
#include <QMenu>

#include "core/geometry/direction.h"
#include "core/io/table.h"
#include "core/scene/scene_file.h"
#include "tests/app/scene_window.h"
#include "widgets/common/text.h"
#include "widgets/hrtf/response_plot.h"
#include "widgets/scene/scene_painter.h"
#include "widgets/scene/surroundings_painter.h"

namespace pinna::test {

class SceneEditorTest : public QObject {
    Q_OBJECT

    const Scene& scene() { return w_->scene(); }
    const Source& source(int index = 0) { return scene().sources.at(index); }
    SceneMoment now() { return w_->lab().document.now(); }
    static const std::vector<Waypoint>& pointsOf(const Motion& motion) {
        return std::get<Route>(motion).waypoints;
    }

    Path soundFile(const std::string& name, int channels) {
        writeWav(w_->scratch / name, randomSamples(std::size_t{24'000} * channels), 48'000.0,
                 channels);
        return w_->scratch / name;
    }

    void trigger(const QString& text) {
        for (QAction* action : w_->findChildren<QAction*>()) {
            if (action->text() == text) return action->trigger();
        }
        QFAIL(qPrintable(text));
    }

    /// Answers the file dialog that is about to open.
    void answerWith(const Path& file) {
        QTimer::singleShot(0, w_.get(), [this, file] {
            auto& dialog = w_->find<QFileDialog>();
            dialog.setFocus();
            dialog.selectFile(toQt(file));
            static_cast<QDialog&>(dialog).accept();
        });
    }

    void rewind() {
        w_->lab().audio.stop();
        QTRY_COMPARE(now().time.elapsedS, 0.0);
    }

    double plottedDb() {
        emit w_->lab().ticked();
        w_->find<ResponsePlot>().exportTo(w_->scratch / "plot.csv");
        Warnings warnings;
        return Table::read(w_->scratch / "plot.csv", warnings).number(50, 1);
    }

    std::unique_ptr<SceneWindow> w_;

private slots:
    void init() { w_ = std::make_unique<SceneWindow>(); }
    void cleanup() { w_.reset(); }

    void whatIsTypedIsWhatTheFileWouldSayAndAllOfItIsUndone() {
        const Scene before = scene();
        w_->press("Pause source");
        w_->type("Level", "-3");
        w_->choose("Directivity", "Cone");
        w_->type("Facing azimuth", "0");
        w_->type("Doppler", "0.5");
        w_->choose("Priority", "2");
        w_->showTab("Room");
        w_->choose("Room", "Studio");
        w_->type("RT60", "0.3");
        w_->type("Treble", "50");
        w_->type("Room width", "9");
        w_->type("Height", "0.25");
        w_->type("Level", "-4");
        w_->press("Early reflections");
        picture(*w_, "scene-room");
        w_->showTab("Listener");
        w_->type("Left", "0.5");
        w_->showTab("Scene");
        w_->type("Duration", "12");
        w_->type("Active sources", "8");
        w_->choose("Engine", "Ambisonic");
        w_->type("Order", "2");
        w_->choose("Decoder", "AllRAD");
        w_->type("Doppler", "2");
        w_->type("Exponent", "1.5");
        w_->type("Reference distance", "2");
        w_->type("Range", "30");
        w_->press("Near field");
        w_->press("Air absorbs treble");
        w_->type("Temperature", "5");
        w_->type("Humidity", "80");
        picture(*w_, "scene-settings");

        Warnings warnings;
        const Path wanted = w_->scratch / "wanted.json";
        writeScene(
            parseScene(
                "{\"format\": \"pinna-scene\", \"version\": 1, \"duration\": 12,"
                "\"max_active\": 8, \"engine\": \"ambisonic\", \"order\": 2, \"decoder\": "
                "\"allrad\","
                "\"doppler\": 2, \"near_field\": false, \"listener\": {\"position\": [0, 0.5, 0]},"
                "\"distance\": {\"exponent\": 1.5, \"reference\": 2, \"range\": 30},"
                "\"air\": {\"temperature\": 5, \"humidity\": 80},"
                "\"room\": {\"rt60\": 0.3, \"treble_ratio\": 0.5, \"size\": [7, 9, 3.2], "
                "\"level_db\": -4,"
                "  \"centre\": [0, 0, 0.25], \"early_reflections\": false},"
                "\"sources\": [{\"name\": \"noise\", \"signal\": {\"generator\": \"white noise\"},"
                "  \"position\": [2, 0, 0], \"gain_db\": -3, \"state\": \"paused\", \"doppler\": "
                "0.5,"
                "  \"priority\": 2, \"directivity\": {\"preset\": \"cone\"}}]}",
                wanted, warnings),
            wanted);
        QVERIFY(w_->lab().saveScene(w_->scratch / "typed.json"));
        QCOMPARE(toQt(contentOf(w_->scratch / "typed.json")), toQt(contentOf(wanted)));

        QCOMPARE(w_->lab().document.history().count(), 27);
        w_->lab().document.history().setIndex(0);
        QVERIFY(scene() == before);
    }

    void pausingAndTurningASourceAreHeard() {
        const auto heardDb = [&] { return levelDb(w_->listen().left); };
        const double playingDb = heardDb();
        w_->choose("Directivity", "Cone");
        w_->type("Facing azimuth", "90");
        PINNA_COMPARE_NEAR(heardDb() - playingDb, -6.02, 1.0);
        QTest::keyClick(&w_->view(), Qt::Key_K);
        PINNA_VERIFY_BELOW(heardDb(), -150.0);
        QCOMPARE(w_->lab().audio.playback().engine().soundingSources(), 0);
    }

    void aLobeIsTurnedByItsKnobAndThePlotFollowsItsTableAndTheDistance() {
        const double allRoundDb = plottedDb();
        w_->choose("Directivity", "Cone");
        PINNA_COMPARE_NEAR(plottedDb(), allRoundDb, 0.2);  // It starts facing the listener.
        w_->dragPixels(facingKnobAt(w_->view().camera(), now(), source()).toPoint(),
                       w_->pixelOf({2, 2, 0}));
        PINNA_COMPARE_NEAR(degrees(source().directivity.azimuthRad), 90.0, 0.5);
        PINNA_COMPARE_NEAR(plottedDb() - allRoundDb, -6.02, 0.2);

        w_->typeCell("Directivity table", 1, 1, "0.25");
        QCOMPARE(w_->find<QComboBox>("Directivity").currentIndex(), -1);
        const Directivity typed = source().directivity;
        for (const char* angle : {"45", "181", "wide"})
            w_->typeCell("Directivity table", 1, 0, angle);
        QVERIFY(source().directivity == typed);
        w_->press("Add point");
        PINNA_COMPARE_NEAR(degrees(source().directivity.byAngleRad.points.at(3).at), 157.5, 1e-9);

        w_->showTab("Scene");
        w_->choose("Distance gain", "By a table");
        PINNA_COMPARE_NEAR(plottedDb() - allRoundDb, -12.04, 0.3);
        w_->typeCell("Distance table", 1, 1, "0.05");
        PINNA_COMPARE_NEAR(plottedDb() - allRoundDb, -32.04, 0.3);
    }

    void aLockedSourceKeepsItsPlaceThenTurnsWithTheHeadAndIsDraggedInTheWorld() {
        const auto turnTo = [&](double yawDeg) {
            w_->lab().turnSimulatedHead({radians(45.0)});
            QTRY_VERIFY_WITH_TIMEOUT(degrees(now().worldFromHead.angles().yawRad) > yawDeg - 2.0,
                                     20'000);
        };
        turnTo(45.0);
        w_->press("Locked to the head");
        PINNA_VERIFY_BELOW(norm(now().positionM(source()) - Vec3{2, 0, 0}), 0.002);
        PINNA_COMPARE_NEAR(degrees(azimuthOf(positionAt(source().motion, {}))), -45.0, 3.0);
        turnTo(90.0);
        PINNA_COMPARE_NEAR(degrees(azimuthOf(now().positionM(source()))), 45.0, 4.0);

        w_->drag(now().positionM(source()), {0, 1.5, 0});
        PINNA_VERIFY_BELOW(norm(positionAt(source().motion, {}) - Vec3{1.5, 0, 0}), 0.1);
        w_->press("Locked to the head");
        PINNA_VERIFY_BELOW(norm(positionAt(source().motion, {}) - Vec3{0, 1.5, 0}), 0.05);
    }

    void wallsRoomAndRangeAreDraggedAndTheRoomStaysWhenTheListenerMoves() {
        w_->showTab("Room");
        w_->choose("Room", "Living room");  // 6 by 5 m.
        w_->drag({}, {-1, 1, 0});
        QCOMPARE(scene().roomCentreM(), Vec3{});
        w_->drag({3, 1, 0}, {2.5, 1, 0});
        w_->drag({-3, -2.5, 0}, {-2, -3.5, 0});
        PINNA_VERIFY_BELOW(norm(scene().room->sizeM - Vec3{4.5, 6, 2.8}), 0.05);
        PINNA_VERIFY_BELOW(norm(scene().roomCentreM() - Vec3{0.25, -0.5, 0}), 0.03);

        const QPoint label =
            roomLabelBox(w_->view().camera(), scene(), w_->view().fontMetrics()).center().toPoint();
        w_->dragPixels(label, label + w_->pixelOf({0, 1, 0}) - w_->pixelOf({}));
        PINNA_COMPARE_NEAR(scene().roomCentreM().y, 0.5, 0.04);

        w_->showTab("Scene");
        w_->type("Range", "2");
        w_->drag({-1, -1, 0}, {-1, -2, 0});
        PINNA_COMPARE_NEAR(scene().distance.rangeM, 3.0, 1e-9);
        QCOMPARE(w_->lab().document.history().count(), 7);
    }

    void aPathIsDrawnAndItsPointsAreInsertedDraggedAddedAndDeleted() {
        rewind();
        w_->press("Draw a path");
        w_->click({1, 2, 0});
        w_->click({1, 0, 0});
        w_->doubleClick({2, 0, 0});
        QCOMPARE(w_->lab().document.history().count(), 1);
        QCOMPARE(pointsOf(source().motion).size(), 3U);
        PINNA_COMPARE_NEAR(pointsOf(source().motion)[1].timeS, 2.0, 0.03);  // 3 m in 3 s.

        w_->doubleClick({1, 0.5, 0});
        PINNA_COMPARE_NEAR(pointsOf(source().motion).at(1).timeS, 1.5, 0.03);
        w_->drag({1, 0.5, 0}, {1.5, 1, 0});
        PINNA_VERIFY_BELOW(norm(pointsOf(source().motion)[1].positionM - Vec3{1.5, 1, 0}), 0.03);
        w_->doubleClick({1.5, 1, 0});
        w_->click({2, -3, 0}, Qt::ControlModifier);
        QCOMPARE(pointsOf(source().motion).size(), 4U);
        PINNA_VERIFY_BELOW(norm(positionAt(source().motion, {1.5}) - Vec3{2, 0, 0}), 0.05);
        QCOMPARE(pointsOf(source().motion).back().timeS, 3.0);
        w_->typeCell("Waypoints", 3, 2, "−2.5");
        QCOMPARE(pointsOf(source().motion).back().positionM.y, -2.5);

        const Scene drawn = scene();
        w_->press("Draw a path");
        w_->drag({-1, 2, 0}, {-1, -2, 0});
        QTest::keyClick(&w_->view(), Qt::Key_Escape);
        QVERIFY(scene() == drawn);
    }

    void theListenerOrbitsAndWalksAPathDrawnFromTheMenu() {
        rewind();
        w_->showTab("Listener");
        w_->choose("Motion", "Orbit");
        PINNA_VERIFY_BELOW(norm(scene().listenerAt({})), 1e-9);
        PINNA_COMPARE_NEAR(norm(scene().listenerAt({6.0})), 2.0, 1e-9);

        QContextMenuEvent menu(QContextMenuEvent::Mouse, w_->pixelOf({-1, -1, 0}), {});
        QApplication::sendEvent(&w_->view(), &menu);
        trigger("Draw a path for the listener");
        w_->find<QMenu>().close();
        w_->drag({-1, 2, 0}, {-1, -2, 0});
        QTest::keyClick(&w_->view(), Qt::Key_Return);
        PINNA_VERIFY_BELOW(norm(scene().listenerAt({1.5}) - Vec3{-1, 0, 0}), 0.03);
        w_->drag({-1, -2, 0}, {0.5, -2, 0});
        PINNA_VERIFY_BELOW(norm(scene().listenerAt({3.0}) - Vec3{0.5, -2, 0}), 0.03);
    }

    void aSurroundFileBecomesLoudspeakersInOneStepAndAMonoFileOneSource() {
        w_->drag({}, {-1, 1, 0});
        w_->openFile(soundFile("film.wav", 6), Vec3{1, 1, 0});
        QCOMPARE(scene().sources.size(), 7U);
        QCOMPARE(std::get<FileSignal>(source(5).signal).channel, 5);
        PINNA_COMPARE_NEAR(degrees(azimuthOf(-now().toListenerM(source(5)))), 110.0, 1e-6);
        picture(*w_, "scene-loudspeakers");
        w_->undo();
        QCOMPARE(scene().sources.size(), 1U);

        w_->openFile(soundFile("voice.wav", 1), Vec3{1, -1, 0});
        QCOMPARE(now().positionM(source(1)), (Vec3{1, -1, 0}));
        w_->type("Loop end", "0.4");
        w_->type("Loop start", "0.1");
        QVERIFY(source(1).signal ==
                Signal(FileSignal{w_->scratch / "voice.wav", true, 0, 0.1, 0.4}));

        w_->openFile(soundFile("odd.wav", 7));
        QVERIFY(w_->says("odd.wav: has 7 channels"));
        trigger("7.1.4");
        QCOMPARE(scene().sources.size(), 14U);
        QCOMPARE(scene().liveChannels(), 12);
    }

    void anAmbisonicFileBecomesTheSoundField() {
        w_->openFile(soundFile("forest.wav", 9));
        QVERIFY(w_->says("forest.wav is taken as a sound field of order 2 in AmbiX"));
        w_->choose("Format", "FuMa");
        w_->type("Level", "-9");
        w_->press("Loop");
        w_->press("Mute");
        QVERIFY(scene().field ==
                (SoundField{w_->scratch / "forest.wav", FieldFormat::FuMa, false, -9.0, true}));

        w_->openFile(soundFile("old.amb", 4));
        QVERIFY(w_->says("order 1 in FuMa") && w_->says("It replaces forest.wav"));
        picture(*w_, "scene-field");
        w_->press("Remove");
        QVERIFY(!scene().field && scene().sources.size() == 1);

        answerWith(soundFile("song.wav", 2));
        w_->press("Choose a file…");
        QVERIFY(!scene().field && w_->says("song.wav: "));
    }

    void aMeasuredResponseTakesThePlaceOfTheWalls() {
        w_->showTab("Room");
        answerWith(soundFile("church.wav", 2));
        w_->choose("Room", "Measured response…");
        w_->press("As is: keep its direct sound and level");
        QVERIFY(scene().room->response == w_->scratch / "church.wav" && scene().room->responseAsIs);
        w_->choose("Room", "Studio");
        QVERIFY(hasShoebox(scene()));
    }

    void everyDemoOpensWithoutANoticeAndIsWhollyInView() {
        for (const QString& name : Lab::demoScenes()) {
            QVERIFY2(w_->lab().openDemo(name), qPrintable(name));
            for (const Source& shown : scene().sources) {
                QVERIFY(w_->view().rect().contains(w_->pixelOf(now().positionM(shown))));
            }
            picture(*w_, "scene-" + name);
        }
        QCOMPARE(w_->lab().notices.texts(), QStringList());

        w_->lab().openDemo("gallery");
        w_->showTab("Listener");
        trigger("&Dark");
        picture(*w_, "scene-dark");
        trigger("&System colours");
    }
};

PINNA_TEST(SceneEditorTest);

}  // namespace pinna::test

#include "scene_editor_test.moc"
