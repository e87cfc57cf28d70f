#include "core/io/files.h"
#include "core/io/jsontree.h"
#include "core/io/tensorfile.h"
#include "core/io/textencoding.h"
#include "core/text.h"
#include "tests/support/maps.h"

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

class PackReadingTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void ordinaryFilesGiveTheirLevels_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("levels");
        const auto row = [](const char* what, const char* game, const char* name, const QString& text,
                            const char* levels) {
            QTest::newRow(what) << game << name << QString(text).replace("BOARD", "#####\n#@$.#\n#####\n")
                                << QString(levels).replace("BOARD", "#####|#@$.#|#####");
        };
        row("tabs", "zelda", "a.TSV", "A\t\t+\nw\tw\tw\n", ":A.+|www");
        row("blank at the end of a row", "zelda", "a.csv", "A,+,g\n1,,\n", ":A+g|1..");
        row("an open side", "zelda", "a.csv", "A,,g,\n1,+,,\n", ":A.g.|1+..");
        row("margins", "zelda", "a.csv", ",,,,,\n,w,A,,w,\n,w,1,g,w,\n", ":wA.w|w1gw");
        row("an empty row inside", "zelda", "a.csv", "A,.,+\n,,\n1,.,g\n", ":A.+|...|1.g");
        row("an empty row between", "zelda", "a.csv", "A,,+\n1,,g\n,,\nA,+,\n1,g,\n", ":A.+|1.g :A+|1g");
        row("a heading under a title", "zelda", "a.csv", "Title: Hall,,\nFirst draft,,\nA,+,g\n", "Hall:A+g");
        row("a flipped number", "maze", "a.csv", "1,2147483649,-1073741823\n0,0,0\n", ":###|...");
        row("zero among empty cells", "maze", "a.csv", "0,-1\n-1,0\n", ":#.|.#");
        row("digits that are no enemies", "zelda", "a.csv", "1,1,1\n1,2,3\n", ":www|wA+");
        row("a crate outside", "sokoban", "a.txt", "Pack\n\nA\nBOARD\nB\n#####  $.\n#@$.#\n#####\n",
            "A:BOARD B:#####--$.|#@$.#----|#####----");
        row("a wall of crates", "sokoban", "a.sok", "A\n *\n****\n*@$.*\n ***\n",
            "A:-*---|****-|*@$.*|-***-");
        row("the same in letters", "sokoban", "a.sok", "A\n\nBBBBB\n#@$.#\nBBBBB\n", "A:*****|#@$.#|*****");
        row("a title like such a row", "sokoban", "a.sok", "BB\nBOARD", "BB:BOARD");
        row("rules", "sokoban", "a.sok", "A\n-----\nBOARD***\n\nB\nBOARD", "A:BOARD B:BOARD");
        row("only a rule between", "sokoban", "a.xsb", "BOARD*****\nBOARD", ":BOARD :BOARD");
        row("one too large", "sokoban", "a.sok",
            "Big\n" + QString(80, '#') + "\n#@$.#\n#####\n\nSmall\nBOARD", "Small:BOARD");
        row("SLC", "sokoban", "a.xml",
            "<?xml version='1.0'?>\n<SokobanLevels><Title>T</Title><LevelCollection><Level Id='a &amp; "
            "b'><L> ####</L><L>##@$.#</L>"
            "<L> #####</L></Level></LevelCollection></SokobanLevels>",
            "a & b:-####-|##@$.#|-#####");
    }

    void ordinaryFilesGiveTheirLevels()
    {
        QFETCH(QString, game);
        QFETCH(QString, name);
        QFETCH(QString, text);
        QFETCH(QString, levels);
        const Engine engine(gameNamed(game));
        std::vector<std::string> read;
        for (const LevelEntry& entry :
             engine.import(m_home->write(name.toStdString(), text.toStdString())).levels)
            read.push_back(entry.title + ":" + textOf(engine.game(), entry.level));
        QCOMPARE(join(read, " "), levels.toStdString());
    }

    void titlesAndNotesSurviveAnyNumberOfSaves()
    {
        const Engine engine("sokoban");
        const auto path =
            m_home->write("a.sok", "Comment: on all\n\n#####\n#@$.#\n#####\nTitle: One\nfree text\nComment: "
                                   "easy\nAuthor: me\nmore text\nComment: twice\n");
        const LevelEntry first = engine.read(path).front();
        QCOMPARE(first.notes, std::string("free text\nComment: easy\nAuthor: me\nmore text\nComment: twice"));
        for (int saves = 0; saves < 3; ++saves) {
            engine.write(path, engine.read(path));
            const LevelEntry again = engine.read(path).front();
            QCOMPARE(again.title + again.notes + again.preface, first.title + first.notes + first.preface);
        }
    }

    void slcKeepsItsHeadingAndAuthors()
    {
        const Engine engine("sokoban");
        const std::vector<LevelEntry> entries{{.level = levelOf(engine.game(), "-----|#####|#@$.#|#####"),
                                               .title = "<1>",
                                               .notes = "Author: b",
                                               .preface = "Collection: T\nTwo\nlines\nAuthor: a"}};
        engine.write(m_home->path("a.slc"), entries);
        const LevelEntry read = engine.read(m_home->path("a.slc")).front();
        QCOMPARE(read.title + read.notes + read.preface,
                 entries[0].title + entries[0].notes + entries[0].preface);
        engine.write(m_home->path("a.xsb"), entries);
        QVERIFY(read.level == entries[0].level &&
                engine.read(m_home->path("a.xsb")).front().level == read.level);
    }

    void aGuessedEncodingIsToldAndCanBeNamed()
    {
        const Engine engine("sokoban");
        const auto path = m_home->write("a.xsb", "; \xe4\xee\xec\n#####\n#@$.#\n#####\n");
        VERIFY_CONTAINS(join(engine.open(path).front().notices), "guessed to be Windows-1252");
        const LevelEntry named = engine.open(path, {.textEncoding = "windows-1251"}).front();
        QCOMPARE(named.title + join(named.notices), std::string("\u0434\u043e\u043c"));
        VERIFY_CONTAINS(errorOf([&] { engine.open(path, {.textEncoding = "Windows-9999"}); }),
                        "unknown text encoding");
        const DecodedText declared = decodeBytes("<?xml version='1.0' encoding='KOI8-R'?>\xc4", "a");
        QVERIFY(declared.text.ends_with("\u0434") && !declared.isGuessed);
    }

    void jsonPastItsLimitsIsRefusedBeforeItIsBuilt()
    {
        std::string list = "[";
        for (size_t i = 0; i <= JsonValue::mostValues; ++i)
            list += "0,";
        VERIFY_CONTAINS(errorOf([&] { JsonValue::parse(list + "0]", "a"); }),
                        "a:1:1: it holds more than the limit of 12000000 values");
        QCOMPARE(JsonValue::parse(list + "0]", "a", JsonValue::Lists::Packed).numbers.size(),
                 JsonValue::mostValues + 2);
    }

    void tensorsMustCoverTheirDataExactly()
    {
        const auto errorWith = [this](const char* first, const char* second) {
            const std::string header =
                fmt::format("{{\"a\":{{\"dtype\":\"U8\",\"shape\":[2],\"data_offsets\":{}}},\"b\":{{"
                            "\"dtype\":\"U8\",\"shape\":[2],\"data_offsets\":{}}}}}",
                            first, second);
            const auto path = m_home->write("m.safetensors", static_cast<char>(header.size()) +
                                                                 std::string(7, '\0') + header + "abcd");
            return errorOf([&] { TensorFile::read(path); });
        };
        VERIFY_CONTAINS(errorWith("[2,4]", "[0,2]"), "no error");
        VERIFY_CONTAINS(errorWith("[0,2]", "[1,3]"), "overlap at byte 1");
        VERIFY_CONTAINS(errorWith("[2,4]", "[2,4]"), "leave a hole at byte 0");
    }

private:
    std::optional<FreshCache> m_home;
};

QTEST_GUILESS_MAIN(PackReadingTest)
#include "packreadingtest.moc"
