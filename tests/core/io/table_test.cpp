#include "core/io/table.h"

#include <QStringEncoder>

#include "core/io/table_writer.h"
#include "tests/support/test.h"

namespace pinna::test {

class TableTest : public QObject {
    Q_OBJECT

    Table read(const std::string& text) {
        return Table::read(scratch_.write("t.csv", text), warnings_);
    }

    Scratch scratch_;
    Warnings warnings_;

private slots:
    void readsTheSameHoweverItWasSaved_data() {
        QTest::addColumn<QByteArray>("text");
        const auto add = [](const char* name, const QByteArray& text) {
            QTest::newRow(name) << text;
        };
        const QString plain = "t,a (°),b\n0,1.5,-2\n1,1250.25,3e-2\n";
        add("commas", plain.toUtf8());
        add("byte-order mark", "\xEF\xBB\xBF" + plain.toUtf8());
        add("Windows-1252", plain.toLatin1());
        for (const auto order : {QStringEncoder::Utf16LE, QStringEncoder::Utf16BE}) {
            const QByteArray name = QStringEncoder::nameForEncoding(order);
            add(name, QStringEncoder(order, QStringEncoder::Flag::WriteBom)(plain));
            add(name + " unmarked", QStringEncoder(order)(plain));
        }
        add("CR", "t,a (°),b\r0,1.5,-2\r1,1250.25,3e-2");
        add("German", "t;a (°);b\r\n0;1,5;-2\r\n1;1.250,25;0,03\r\n");
        add("tabs", "t\ta (°)\tb\n0\t1,5\t−2\n+1\t1250,25\t3E-2\n");
        add("spaces", "t   a (°)  b\n 0  1.5  -2\n 1  1250.25  0.03\n");
        add("quotes", "\"t\",\"a (°)\",\"b\"\n\"0\",\"1,5\",\"-2\"\n1,\"1250,25\",\"0,03\"\n");
        add("title",
            "Run 3, 2024\n\n# 500 Hz\nt, a (°), b\n\n0, 1.5, -2\n# a\n,,\n1, 1250.25, .03\n");
        add("header in a comment", "# t,a (°),b\n0,1.5,-2\n1,1250.25,0.03\n");
        add("summary", "t,a (°),b\n0,1.5,-2\n1,1250.25,0.03\n\nMean,625,-1\nRows,2\n");
        add("cut", "t,a (°),b\n0,1.5,-2\n1,1250.25,0.03\n2,12");
        add("a stray byte", "# \xE9\n" + plain.toUtf8());
        add("lines in quotes", "\"t,a (°),b\"\n\"0,1.5,-2\"\n\"1,1250.25,0.03\"\n");
        add("a row in a comment", "t,a (°),b\n#7,8,9\n0,1.5,-2\n1,1250.25,0.03\n");
        add("joined", "t,a (°),b\n0,1.5,-2\nt,a (°),b\n1,1250.25,0.03\n");
    }

    void readsTheSameHoweverItWasSaved() {
        QFETCH(QByteArray, text);
        const Table table = read(text.toStdString());
        QCOMPARE(table.rows(), 2U);
        QVERIFY(!table.headerRows().empty());
        QCOMPARE(table.headerRows().back(), (std::vector<std::string>{"t", "a (°)", "b"}));
        const std::array wanted{0.0, 1.5, -2.0, 1.0, 1250.25, 0.03};
        for (std::size_t i = 0; i < 6; ++i) QCOMPARE(table.number(i / 3, i % 3), wanted[i]);
    }

    void roundsEveryNumberAsTheCompilerDoes() {
        const Table table = read(
            "a,b,c\n0,0,0\n0.1,-123456.789012345,1e-7\n.3, "
            "0.12345678901234567,1700000000123456789\n-5.,,2\n0,0,0\n");
        const std::array wanted{
            0.1, -123456.789012345, 1e-7, 0.3, 0.12345678901234567, 1700000000123456789.0, -5.0};
        for (std::size_t i = 0; i < wanted.size(); ++i)
            QVERIFY(table.number(1 + i / 3, i % 3) == wanted[i]);
        QVERIFY(!table.holdsNumber(3, 1));
        QCOMPARE(read("a;b\n0;0,5\n1.250;-0,125\n2;3,5\n4;5,5\n").number(1, 0), 1250.0);
    }

    void keepsAFirstRowThatIsMostlyEmpty() {
        const Table table = read("t,a,b,c\n5,,,\n6,1,2,3\n7,1,2,3\n");
        QCOMPARE(table.headerRows().size(), 1U);
        QCOMPARE(table.number(0, 0), 5.0);
    }

    void saysWhatItLeftOut() {
        QCOMPARE(read("4 6\n1 2 3\n4 5 6\n7 8 9\n").number(0, 0), 1.0);
        QVERIFY(mentions(warnings_, "line 1, the first, is cut short"));
        read("a,b\n1,2\n3,4\n5");
        QVERIFY(mentions(warnings_, "line 4, the last, is cut short"));
        read("a,b\n1,2\n3,4\nSum,6\n");
        QVERIFY(mentions(warnings_, "line 4 and what follows"));
    }

    void namesThePlaceOfAFault() {
        PINNA_VERIFY_REFUSED(read("a,b,c\n1,2,3\n4,x,6\n7,8,9\n").number(1, 1),
                             "line 3: \"x\" in column 2 (b)");
        PINNA_VERIFY_REFUSED(read("a,b\n1,2\noops,4\n5,6\n"), "line 3: \"oops\"");
        PINNA_VERIFY_REFUSED(read("a,b\n1,2\n3,nan\n5,6\n").number(1, 1), "line 3");
        PINNA_VERIFY_REFUSED(read("a,b\n1,2\n3,4,5\n6,7\n"), "line 3: has 3 cells");
        PINNA_VERIFY_REFUSED(read("a,b,c\n#DIV/0!,2,3\n4,5,6\n").number(0, 0),
                             "line 2: \"#DIV/0!\"");
        PINNA_VERIFY_REFUSED(read("a,b\n1,2\n#REF!,4\n5,6\n"), "line 3: \"#REF!\"");
        PINNA_VERIFY_REFUSED(read("a,b\n1,2\n3,4-\n5,6\n").number(1, 1), "line 3: \"4-\"");
        PINNA_VERIFY_REFUSED(read("only words\n"), "t.csv: holds no rows");
        PINNA_VERIFY_REFUSED(read(std::string("RIFF\0\1\2\3", 8)), "not a text file");
        PINNA_VERIFY_REFUSED(read(""), "empty");
    }

    void writesPlainNumbersAndSafeNames() {
        TableWriter writer(scratch_ / "out.csv", {{"=a,\"b\"", 3}, {"c", 0}});
        writer.addRow(std::array{-0.0001, 1200.0});
        writer.addRow(std::array<double, 2>{2.5, NAN});
        writer.addRow(std::array{-9.9996, 1e20});
        writer.addRow(std::array{-0.0504, -2.6});
        writer.commit();
        QCOMPARE(contentOf(scratch_ / "out.csv"),
                 "\"'=a,\"\"b\"\"\",c\n0,1200\n2.5,\n-10,100000000000000000000\n-0.05,-3\n");
    }

    void usersTextStaysOneCellAndNoFormula() {
        QCOMPARE(csvCell("Jürgen's ears"), "Jürgen's ears");
        for (const std::string formula : {"=1+1", "+1", "-1", "@A1", " =1"})
            QCOMPARE(csvCell(formula), "'" + formula);
        for (const std::string split : {"a,=1", "a;=1", "a\t=1", "a\n=1"})
            QCOMPARE(csvCell(split), '"' + split + '"');
    }

    void aReplacedFileKeepsItsPermissionsWhateverItsName() {
        using std::filesystem::perms;
        const Path file = scratch_.write(std::string(251, 'n') + ".csv", "old");
        std::filesystem::permissions(file, perms::owner_read | perms::owner_write);
        writeFile(file, "new");
        QCOMPARE(contentOf(file), "new");
        QCOMPARE(std::filesystem::status(file).permissions(),
                 perms::owner_read | perms::owner_write);
    }

    void anUnfinishedFileLeavesTheOldOne() {
        const Path file = scratch_.write("alone/kept.csv", "old");
        TableWriter(file, {{"a"}}).addRow(std::array{1.0});
        QCOMPARE(contentOf(file), "old");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(file.parent_path()), {}), 1);
    }
};

PINNA_TEST(TableTest);

}  // namespace pinna::test

#include "table_test.moc"
