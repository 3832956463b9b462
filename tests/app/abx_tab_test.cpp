#include <QComboBox>
#include <QDoubleSpinBox>

#include "tests/app/dialog_answers.h"
#include "tests/app/listening_window.h"
#include "widgets/common/text_table.h"

namespace pinna::test {

class AbxTabTest : public QObject {
    Q_OBJECT

    std::unique_ptr<ListeningWindow> window_;

private slots:
    void init() { window_ = std::make_unique<ListeningWindow>("ABX test"); }
    void cleanup() { window_.reset(); }

    void aModelListenerTellsTwoSetsApart() {
        window_->press("Start ABX");
        QVERIFY(window_->says("The two sides are the same"));
        window_->addSet("skewed", 50.0);
        window_->find<QDoubleSpinBox>("Trials").setValue(6);
        window_->press("Start ABX");
        for (int trial = 0; trial < 6; ++trial) {
            window_->type(Qt::Key_Left);  // No answer counts before X has been played.
            std::vector<double> itdsUs;
            for (const Qt::Key key : {Qt::Key_1, Qt::Key_2, Qt::Key_3}) {
                window_->type(key);
                itdsUs.push_back(itdUs(window_->hear()));
            }
            if (trial == 1) picture(*window_, "abx-trial");
            const bool likeA = std::abs(itdsUs[2] - itdsUs[0]) < std::abs(itdsUs[2] - itdsUs[1]);
            window_->type(likeA ? Qt::Key_Left : Qt::Key_Right);
        }
        picture(*window_, "abx-results");
        const QTreeWidgetItem& result = *window_->find<TextTable>("ABX results").topLevelItem(0);
        QCOMPARE(result.text(3), "6");
        QCOMPARE(result.text(4), "p = 0.0156");

        const Path file = window_->scratch / "abx.csv";
        const DialogAnswers answers(file, QMessageBox::Save);
        window_->press("Start ABX");
        QCOMPARE(std::ranges::count(contentOf(file), '\n'), 7);
        QVERIFY(window_->close());
        QCOMPARE(answers.questions().size(), 1);
    }

    void twoEnginesPlayOnAnotherOutputAndClosingKeepsTheAnswers() {
        QTest::keyClick(&window_->find<QComboBox>("Engine"), Qt::Key_Down);
        window_->lab().audio.setPlaying(false);
        window_->press("Start ABX");
        window_->type(Qt::Key_3);
        window_->type(Qt::Key_Right);
        window_->type(Qt::Key_Space);
        window_->type(Qt::Key_1);
        QVERIFY(!window_->lab().audio.isPlaying());
        window_->lab().audio.setOutput({AudioApi::None});
        QVERIFY(levelDb(window_->hear().left) > -50.0);
        const DialogAnswers answers(QMessageBox::Discard);
        QVERIFY(window_->close());
        QCOMPARE(answers.questions().filter("ABX").size(), 1);
        window_.reset();
        const QStringList rows = ListeningWindow::keptRows("last-abx.csv");
        QCOMPARE(rows.size(), 1);
        QVERIFY(rows[0].contains("Ambisonic order 1") && rows[0].contains("direct"));
    }
};

PINNA_TEST(AbxTabTest);

}  // namespace pinna::test

#include "abx_tab_test.moc"
