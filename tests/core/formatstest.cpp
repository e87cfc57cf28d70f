#include "core/formats/jsonlinesformat.h"
#include "core/formats/textformat.h"
#include "tests/support/support.h"

#include <QStringEncoder>

using namespace tilewright;
using namespace tilewright::tests;

class FormatsTest : public QObject
{
    Q_OBJECT

private slots:
    void everyFormatRoundTrips_data()
    {
        addGameRows();
        QTest::newRow("garden") << "garden";
    }
    void everyFormatRoundTrips()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        const FreshCache home;
        Random random(1);
        std::vector<LevelEntry> entries(200);
        for (LevelEntry& entry : entries) {
            entry.level = randomLevel(rules, {random.between(3, 12), random.between(3, 9)}, 0.2, 4, random);
            entry.title = fmt::format("Caf\u00e9 \"#{}\" <b>", random.below(100));
        }
        for (const LevelFormat* format : formatsFor(rules)) {
            if (!format->writes())
                continue;
            const auto read = format->read(rules, format->writeAll(rules, entries), "file");
            QCOMPARE(read.size(), entries.size());
            const int wall = std::ranges::count(rules.ownFormats(), format) > 0 ? 1 : 0;
            for (size_t i = 0; i < read.size(); ++i) {
                const Level& level = entries[i].level;
                const Size size{level.width() + 2 * wall, level.height() + 2 * wall};
                QCOMPARE(textOf(rules, read[i].level),
                         textOf(rules, level.window({-wall, -wall}, size, rules.firstTile(TileKind::Solid))));
                QCOMPARE(read[i].title, entries[i].title);
            }
        }
    }

    void readsFilesAsPeopleSaveThem_data()
    {
        QTest::addColumn<QByteArray>("bytes");
        QTest::newRow("no final newline") << QByteArray("A+g\n1.w");
        QTest::newRow("CRLF") << QByteArray("A+g\r\n1.w\r\n");
        QTest::newRow("CR") << QByteArray("A+g\r1.w\r");
        QTest::newRow("byte-order mark") << QByteArray("\xef\xbb\xbf") + "A+g\n1.w\n";
        QTest::newRow("trailing blanks") << QByteArray("\n \nA+g  \n1.w\t\n\n\n");
        QTest::newRow("Latin-1 title") << QByteArray("; caf\xe9\nA+g\n1.w\n");
        QTest::newRow("UTF-16") << QByteArray(
            QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(u"A+g\r\n1.w"));
        QTest::newRow("a bare title") << QByteArray("My first level\nA+g\n1.w\n");
        QTest::newRow("JSON over several lines")
            << QByteArray("{\n \"rows\": [\n  \"A+g\",\n  \"1.w\"\n ]\n}\n");
        QTest::newRow("JSON lines") << QByteArray("{\"rows\": [\"A+g\", \"1.w\"]}\n");
    }

    void readsFilesAsPeopleSaveThem()
    {
        QFETCH(QByteArray, bytes);
        const Scratch scratch;
        const Game& zelda = gameNamed("zelda");
        QCOMPARE(
            textOf(zelda, readOneLevel(zelda, scratch.write("my l\u00e9vel.TXT", bytes.toStdString())).level),
            std::string("A+g|1.w"));
    }

    void errorsNameThePlace_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* game, const char* name, const QByteArray& bytes,
                            const char* message) {
            QTest::newRow(message) << game << name << bytes << message;
        };
        row("zelda", "a.txt", "; t\nA+g\n1Zw\n", "a.txt:3:2: unknown tile 'Z'");
        row("zelda", "a.txt", "A+\xe2\x96\x88\n", "a.txt:1:3: unknown tile '\u2588'");
        row("zelda", "a.txt", "A+g\n1.\n", "a.txt:2:3: this row has 2 tiles");
        row("zelda", "a.txt", "; only a title\n", "holds no level");
        row("zelda", "a.txt", QByteArray("A\0+\0", 4), "not a text file");
        row("zelda", "a.txt", QByteArray(67, '.'), "the level is 67x1");
        row("zelda", "a.jsonl", "{\"rows\":[\"A+g\",\"1?w\"]}", "a.jsonl:1:18: unknown tile '?'");
        row("zelda", "a.jsonl", "\n{\"rows\":[", "a.jsonl:2:10: not valid JSON");
        row("zelda", "a.jsonl", "{\"rows\":[1]}", "a list of strings");
        row("sokoban", "a.txt", "@$-.\n--\n", "a.txt:2:3: this row has 2 tiles");
        row("sokoban", "a.xsb", "#####\n#@X.#\n#####\n", "a.xsb:2:3: unknown tile 'X'");
        row("sokoban", "a.xsb", "Level #1\n\n5#|#@$.#|5(#\n", "a.xsb:3:1: these run lengths are malformed");
        row("sokoban", "a.xsb", "999(999(999#))\n", "a.xsb:1:1: these run lengths");
        row("sokoban", "a.xsb", "#####\n#@$.#\n#####   Level 1\n", "a.xsb:3:1: this looks like a row");
        row("zelda", "a.txt", "w   w\nA+g1.\n", "a.txt:1:2: unknown tile");
        row("zelda", "a.csv", "A,+,g\n1,w\n", "a.csv:2:3: this row has 2 tiles");
        row("sokoban", "a.slc", "<SokobanLevels>\n<Level><L>#@X#</L></Level></SokobanLevels>",
            "a.slc:2:13: unknown tile");
        row("zelda", "a.csv", "A;+;g\n1;\"w\n", "a.csv:2:3: this quote is never closed");
        row("zelda", "a.tmx", "<map orientation='isometric' width='1' height='1'><layer/></map>",
            "isometric");
        row("zelda", "a.ldtk", "{\"jsonVersion\": \"1.5.3\", \"levels\": 3}", "a.ldtk:1:");
        row("sokoban", "a.xsb", "##Y##\n#@$.#\n#####\n", "a.xsb:1:3: unknown tile 'Y'");
    }

    void errorsNameThePlace()
    {
        QFETCH(QString, game);
        QFETCH(QString, name);
        QFETCH(QByteArray, bytes);
        QFETCH(QString, message);
        const Scratch scratch;
        VERIFY_CONTAINS(errorOf([&] {
                            readLevels(gameNamed(game),
                                       scratch.write(name.toStdString(), bytes.toStdString()));
                        }),
                        message.toStdString());
    }

    void xsbSkipsNotesAndPadsRaggedRows()
    {
        const Scratch scratch;
        const Game& game = gameNamed("sokoban");
        const auto entries = readLevels(
            game, scratch.write("pack.SOK", "A pack, #1 of 2\n\nFirst\n  ####\n###  #\n#@$. #\n######\n"
                                            "Author: nobody\n\n#####\n#pb.#\n#####\nTitle: Second\n"));
        QCOMPARE(std::ssize(entries), 2);
        QCOMPARE(entries[0].title, std::string("First"));
        QCOMPARE(textOf(game, entries[0].level), std::string("--####|###--#|#@$.-#|######"));
        QCOMPARE(entries[1].title, std::string("Second"));
        QCOMPARE(textOf(game, entries[1].level), std::string("#####|#@$.#|#####"));
        QCOMPARE(formatForWriting(game, "a.xsb").write(game, entries[1], 0),
                 std::string("; Second\n#####\n#@$.#\n#####\n"));
        QCOMPARE(textOf(game, levelOf(game, "####|#@ ###|# $ .#|######")),
                 std::string("####--|#@-###|#-$-.#|######"));
    }

    void xsbTitlesMayStandBelowTheirBoards()
    {
        const Scratch scratch;
        const auto entries =
            readLevels(gameNamed("sokoban"), scratch.write("a.xsb", "#@$.#\n; A\n\n#.$@#\n; B\n"));
        QCOMPARE(entries.at(0).title + entries.at(1).title, std::string("AB"));
    }

    void titlesGoToTheirOwnBoards_data()
    {
        QTest::addColumn<QString>("pack");
        QTest::addColumn<QString>("titles");
        for (const char* pack :
             {"Title: 1\nBTitle: 2\nB", "B\n; 1\n\nB\n; 2", "; Pack\n\nB; 1\n\nB; 2", "1\nBSolution\nR\n2\nB",
              "Title: Pack\n\nB\nTitle: 1\n\nB\nTitle: 2", "; 1\nB\xef\xbb\xbf; 2\nB", "1\nB~\n2\nB"})
            QTest::newRow(QByteArray(pack).replace('\n', '/')) << pack << "12";
        QTest::newRow("like moves and rows") << "Dull\nB\n# 3 #\n\nB" << "Dull# 3 #";
    }

    void titlesGoToTheirOwnBoards()
    {
        QFETCH(QString, pack);
        QFETCH(QString, titles);
        const Scratch scratch;
        for (const char* name : {"a.sok", "a.txt"}) {
            const auto entries = readLevels(
                gameNamed("sokoban"),
                scratch.write(name, QString(pack).replace("B", "#####\n#@$.#\n#####\n").toStdString()));
            QCOMPARE(entries.at(0).title + entries.at(1).title, titles.toStdString());
        }
    }

    void tiledObjectsFollowTheirTemplatesAndAlignment()
    {
        const FreshCache scratch;
        scratch.write("t.tx", "<template><object type='Key' gid='1' width='8' height='8'/></template>");
        const Game& game = gameNamed("zelda");
        const LevelEntry entry = readOneLevel(
            game,
            scratch.write(
                "a.tmx",
                "<map width='2' height='2' tilewidth='8' tileheight='8'><tileset firstgid='1' name='t' "
                "objectalignment='topleft'/>"
                "<objectgroup><object template='t.tx' x='8' y='8'/><object type='Door' gid='1' x='0' y='8'/>"
                "<object type='Bat'><polyline points='0,0 9,9'/></object></objectgroup></map>"));
        QCOMPARE(textOf(game, entry.level), std::string(".+|g."));
        VERIFY_CONTAINS(entry.leftOut.at(0), "a line");
    }

    void packsKeepTitlesNotesAndSolutions()
    {
        const Scratch scratch;
        const Game& game = gameNamed("sokoban");
        const std::string pack =
            ":: hidden\nCollection: Tiny\nMade for this test.\n\nCaf\xe9\n\n6#|#@$-.#|6#\nAuthor: nobody\n"
            "Comment:\n#@$.#\nComment-End:\n\nSolution\n2r\n\n; 2\n#####\n#@$.#\n#####\nSolution: l\n";
        for (const char* name : {"pack.sok", "pack.txt"}) {
            const auto entries = readLevels(game, scratch.write(name, pack));
            QCOMPARE(std::ssize(entries), 2);
            QCOMPARE(entries[0].preface, std::string("Collection: Tiny\nMade for this test."));
            QCOMPARE(entries[0].title, std::string("Caf\u00e9"));
            QCOMPARE(entries[0].notes, std::string("Author: nobody\n#@$.#"));
            QCOMPARE(entries[0].solution, std::string("RR"));
            QCOMPARE(entries[1].title + entries[1].solution, std::string("2"));
            QCOMPARE(entries[1].notes, std::string("Solution: l"));
        }
    }

    void anyNotesSurviveTheFormatsThatKeepThem()
    {
        const FreshCache home;
        const Game& game = gameNamed("sokoban");
        const std::vector<std::string> lines{"Author: a", "Title: b", "#####",        "#@$.#", "; c",
                                             "lurd",      "Solution", "\u20ac <&\">", ":: d",  "3#"};
        Random random(2);
        std::vector<LevelEntry> entries(200, {levelOf(game, "######|#@$-.#|######")});
        for (LevelEntry& entry : entries) {
            entry.title = random.pick(lines);
            for (int count = random.below(4); count > 0; --count)
                entry.notes += random.pick(lines) + (count > 1 ? "\n" : "");
            entry.solution = random.chance(0.5) ? "RR" : "";
        }
        for (const LevelFormat* format : formatsFor(game)) {
            const auto read = format->read(game, format->writeAll(game, entries), "file");
            QCOMPARE(read.size(), entries.size());
            for (size_t i = 0; i < read.size(); ++i) {
                QCOMPARE(read[i].title, entries[i].title);
                QCOMPARE(read[i].notes, format->keepsNotes() ? entries[i].notes : "");
                QCOMPARE(read[i].solution, format->keepsSolutions() ? entries[i].solution : "");
            }
        }
    }

    void trailingSpacesAreFloorOnlyWhereTheyMustBe()
    {
        const Game& game = gameNamed("sokoban");
        const auto read = [&](const char* rows) { return textOf(game, levelOf(game, rows)); };
        QCOMPARE(read("###### |#@$ .# |###### "), std::string("######|#@$-.#|######"));
        QCOMPARE(read("@$-. |---- "), std::string("@$-.|----"));
        QCOMPARE(read("@$ . |#    "), std::string("@$-.-|#----"));
    }

    void aTitleCannotBreakOutOfItsLine()
    {
        const Game& game = gameNamed("zelda");
        const std::string text = textFormat().write(game, {levelOf(game, "A+g1"), "one\nwwww"}, 0);
        QCOMPARE(text, std::string("; one wwww\nA+g1\n"));
    }

    void jsonHasTheFixedFields()
    {
        const Game& game = gameNamed("sokoban");
        const Level level = levelOf(game, "@$-.");
        LevelEntry entry{.level = level, .analysis = game.analyse(level, Budget::quick())};
        const std::string start = "{\"rows\":[\"@$-.\"],\"verdict\":\"playable\",\"solution\":\"RR\",";
        QCOMPARE(jsonLinesFormat().write(game, entry, 0),
                 start +
                     "\"metrics\":{\"solution_length\":2,\"pushes\":2,\"crates\":1,\"pushed_crates\":1,"
                     "\"difficulty\":" +
                     std::to_string(static_cast<int>(entry.analysis->metrics.back())) + "}}\n");
        entry.analysis->optimal = false;
        VERIFY_CONTAINS(jsonLinesFormat().write(game, entry, 0), "\"optimal\":false");
    }

    void locksMustFitTheSketch()
    {
        const Scratch scratch;
        QCOMPARE(std::ssize(readLocks(scratch.write("l", "x.x\r\n...\r\n"), {3, 2}).find(Lock::Locked)), 2);
        VERIFY_CONTAINS(errorOf([&] { readLocks(scratch.write("l", "x.x\n"), {3, 2}); }),
                        "1 row, but the sketch is 3x2");
        VERIFY_CONTAINS(errorOf([&] { readLocks(scratch.write("l", "x.x\n.o.\n"), {3, 2}); }),
                        "l:2:2: unknown lock 'o'");
        VERIFY_CONTAINS(errorOf([&] { readLocks(scratch.write("l", "x.x\n..\n"), {3, 2}); }),
                        "l:2:1: this row of locks has 2 cells");
    }
};

QTEST_GUILESS_MAIN(FormatsTest)
#include "formatstest.moc"
