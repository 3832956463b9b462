#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QTextDocument>

#include "tests/app/dialog_answers.h"
#include "tests/app/listening_window.h"
#include "widgets/common/text_table.h"
#include "widgets/hrtf/health_view.h"
#include "widgets/hrtf/set_views.h"
#include "widgets/plots/plot.h"

namespace pinna::test {

/// The HRTF, Board and Measure pages, given odd names and wrong files.
class UsersFilesTest : public QObject {
    Q_OBJECT

    static constexpr const char* kOddName = "=1+1 <b>x</b> a&b %1";

    static QString asShown(const QString& text, Qt::TextFormat format = Qt::AutoText) {
        if (format == Qt::PlainText || (format == Qt::AutoText && !Qt::mightBeRichText(text)))
            return text;
        QTextDocument document;
        document.setHtml(text);
        return document.toPlainText();
    }

    /// Of the labels and tooltips that show a part of the name: those that show it whole, and
    /// others.
    std::pair<int, QStringList> mentionsOfOddName() const {
        QStringList texts;
        for (const QWidget* widget : window_->findChildren<QWidget*>()) {
            texts << asShown(widget->toolTip());
            if (const auto* label = qobject_cast<const QLabel*>(widget))
                texts << asShown(label->text(), label->textFormat());
        }
        texts = texts.filter("=1+1");
        const auto whole =
            texts.removeIf([](const QString& text) { return text.contains(kOddName); });
        return {static_cast<int>(whole), texts};
    }

    void showTab(const QString& name) {
        auto& tabs = window_->find<QTabWidget>();
        for (int i = 0; i < tabs.count(); ++i) {
            if (tabs.tabText(i) == name) tabs.setCurrentIndex(i);
        }
    }

    /// A file of this name, with the wrong content, must be named once in an error with a cause.
    bool refuses(const std::string& name, const std::function<void()>& open) {
        const Path file = window_->scratch.write(name, "This is a shopping list.\nMilk\nBread\n");
        const DialogAnswers answers(file);
        open();
        const QStringList errors = window_->lab().notices.texts().filter(toQt(file) + ": ");
        return errors.size() == 1 && errors[0].size() > toQt(file).size() + 12;
    }
    bool refuses(const std::string& name, const char* pressed) {
        return refuses(name, [&] { window_->press(pressed); });
    }

    std::unique_ptr<ListeningWindow> window_;

private slots:
    void init() { window_ = std::make_unique<ListeningWindow>("Pointing test"); }
    void cleanup() { window_.reset(); }

    void aSetsNameAndLicenceStayText() {
        HrtfSet set = skewedSet(kOddName, 0.0);
        set.attributes["DatabaseName"] = "=1+1";
        set.attributes["License"] = kOddName;
        writeSofa(set, window_->scratch / "odd.sofa");
        QVERIFY(window_->lab().hrtf.open(window_->scratch / "odd.sofa"));
        window_->find<QListWidget>().item(0)->setCheckState(Qt::Unchecked);
        window_->press("Start pointing");
        for (const Qt::Key key : {Qt::Key_Space, Qt::Key_Space, Qt::Key_Escape}) window_->type(key);
        window_->press("Use the winner");
        const QTreeWidgetItem& row = *window_->find<TextTable>().topLevelItem(0);
        QCOMPARE(row.text(0), kOddName);
        QCOMPARE(asShown(row.toolTip(0)), kOddName);
        const std::string cell = std::string(",'") + kOddName;
        QVERIFY(ListeningWindow::keptRows("last-pointing.csv").at(0).contains(toQt(cell)));
        window_->find<Plot>("Azimuth").exportTo(window_->scratch / "answers.csv");
        QVERIFY(mentions(contentOf(window_->scratch / "answers.csv"), cell));

        window_->showPage(Page::Hrtf);
        showTab("ITD and ILD");
        window_->find<Plot>({}, &window_->find<CuesView>()).exportTo(window_->scratch / "itd.csv");
        QVERIFY(mentions(contentOf(window_->scratch / "itd.csv"), cell));
        picture(*window_, "odd-name");
        QVERIFY(asShown(window_->find<HealthView>().text(), Qt::RichText).contains(kOddName));
        const auto [whole, garbled] = mentionsOfOddName();
        QCOMPARE(garbled, QStringList());
        QVERIFY(whole >= 4);  // Heading, licence, verdict and notice.
    }

    void aVeryLongNameLeavesTheWindowSmall() {
        const Path file = window_->scratch / (std::string(180, 'W') + ".sofa");
        writeSofa(skewedSet("long", 0.0), file);
        QVERIFY(window_->lab().hrtf.compareWith(file));
        window_->press("Start pointing");
        for (int i = 0; i < 4; ++i) window_->type(Qt::Key_Space);
        window_->type(Qt::Key_Escape);
        window_->showPage(Page::Hrtf);
        showTab("ITD and ILD");
        picture(*window_, "long-name");
        QCoreApplication::processEvents();
        PINNA_VERIFY_BELOW(window_->minimumSizeHint().width(), 1366);
    }

    void wrongFilesAreRefusedByName() {
        QVERIFY(refuses("added.sofa", "Add sets…"));
        window_->showPage(Page::Hrtf);
        QVERIFY(refuses("<b>a&b %1.sofa", "Compare with…"));
        QVERIFY(refuses("other.mat", "Compare with…"));
        showTab("Headphones");
        QVERIFY(refuses("phones.txt", "Open a measurement…"));
        QVERIFY(refuses("phones.wav", "Open a measurement…"));
        QVERIFY(refuses("target.csv", [&] {
            QTest::keyClick(&window_->find<QComboBox>("Target"), Qt::Key_Down);
        }));
        QCOMPARE(window_->find<QComboBox>("Target").currentText(), "Flat");

        window_->showPage(Page::Board);
        QVERIFY(refuses("card.bin", "Prepare an SD card…"));
        window_->press("Simulated board");
        QVERIFY(refuses("pushed.pdb", "Push a file…"));
        QVERIFY(refuses("verified.pdb", "Verify a file…"));
        QVERIFY(refuses("image.bin", "Flash an image…"));

        window_->showPage(Page::Measure);
        showTab("Impulse responses");
        window_->find<QComboBox>("What to measure").setCurrentIndex(2);
        QVERIFY(refuses("tested.pdb", "Test against a database…"));
        showTab("Your ears");
        QVERIFY(refuses("ears.sofa", [&] {
            for (const char* name : {"Ears", "Next", "Check"}) window_->press(name);
        }));
    }
};

PINNA_TEST(UsersFilesTest);

}  // namespace pinna::test

#include "users_files_test.moc"
