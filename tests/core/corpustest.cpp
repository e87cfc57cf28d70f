#include "core/io/files.h"
#include "core/text.h"
#include "research/evaluation/roommeasures.h"
#include "tests/support/support.h"

#include <set>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

std::string labelsOf(const std::vector<Segment>& segments)
{
    std::vector<std::string> labels(segments.size());
    std::ranges::transform(segments, labels.begin(),
                           [](const Segment& each) { return Correction{each.source, each.doors}.text(); });
    return join(labels, " ");
}

} // namespace

class CorpusTest : public QObject
{
    Q_OBJECT

private slots:
    void aFolderOfLevelsIsCutAndLabelled()
    {
        const std::vector<Segment> segments = readCorpus(roomGame(), {{fixturePath("rooms-v1")}});
        QCOMPARE(labelsOf(segments),
                 std::string("cells/level.txt:1:1=DR cells/level.txt:1:6=L cells/level.txt:6:1=U"));
        QCOMPARE(textOf(roomGame(), segments[1].level), std::string("#####|#.$.#|D...#|#...#|#####"));
    }

    void correctionsOverrideTheRule()
    {
        CorpusOptions options{{fixturePath("rooms-v1")}};
        options.corrections = {*Correction::parse("cells/level.txt:1:1=ru"),
                               *Correction::parse("cells/level.txt:6:1=skip")};
        QCOMPARE(labelsOf(readCorpus(roomGame(), options)),
                 std::string("cells/level.txt:1:1=UR cells/level.txt:1:6=L"));
        const Settings settings = builtInRegistry().method("cvae").trainingSettings(
            roomGame(), {.overrides = options.asOverrides()});
        QCOMPARE(CorpusOptions::read(settings).corrections[1].text(),
                 std::string("cells/level.txt:6:1=skip"));
        options.corrections = {*Correction::parse("cells/level.txt:2:2=U")};
        VERIFY_CONTAINS(errorOf([&] { readCorpus(roomGame(), options); }), "no segment there");
        QVERIFY(!Correction::parse("a=UU") && !Correction::parse("a") && !Correction::parse("a=X"));
    }

    void aSkippedRoomGoesWithItsTwinsAndMirrorImages()
    {
        const Scratch scratch;
        const RoomGame& game = roomGame("crypt");
        const Segment first = readCorpus(game, {}).front();
        const Segment last = readCorpus(game, {.plain = true}).back();
        const auto linesOf = [&](const Segment& segment) {
            return join(game.rows(segment.level), "\n") + "\n\n";
        };
        const auto file = scratch.write("a.txt", linesOf(first) + linesOf(first) + linesOf(last));
        const auto segments = readCorpus(game, {{file.parent_path()}, false, {{"crypt/a.txt:1:1"}}});
        QVERIFY(!segments.empty());
        for (const Segment& segment : segments)
            QCOMPARE(segment.source, std::string("crypt/a.txt:25:1"));
    }

    void everyFolderCountsAndTitlesHoldLabels()
    {
        const Scratch scratch;
        const auto folder =
            scratch.write("b.txt", "; seen=UD\n#####\n#...#\nD...#\n#...#\n#####\n").parent_path();
        const auto segments = readCorpus(roomGame(), {{fixturePath("rooms-v1"), folder}});
        QCOMPARE(std::ssize(segments), 4);
        QCOMPARE(doorsText(segments.back().doors), std::string("UD"));
        VERIFY_CONTAINS(errorOf([&] { readCorpus(roomGame("crypt+cavern"), {{folder}}); }),
                        "a folder called crypt");
    }

    void mirrorImagesTakeMirroredLabels()
    {
        for (const char* name : {"crypt", "cavern"}) {
            const std::vector<Segment> segments = readCorpus(roomGame(name), {});
            QCOMPARE_GT(segments.size(), readCorpus(roomGame(name), {.plain = true}).size());
            for (const Segment& segment : segments) {
                QCOMPARE(segment.doors, roomGame(name).labelOf(segment.level));
                QVERIFY2(roomGame(name).analyse(segment.level, Budget::quick()).playable(),
                         segment.source.c_str());
            }
        }
    }

    void filesAsPeopleSaveThemGiveTheSameOrAnError()
    {
        const Scratch scratch;
        const std::string clean = readText(fixturePath("rooms-v1/level.txt"));
        createFolder(scratch.path("my levels é/cells"));
        scratch.write("my levels é/cells/A.TXT",
                      "\xef\xbb\xbf" +
                          QString::fromStdString(clean).trimmed().replace("\n", " \r\n").toStdString());
        QCOMPARE(std::ssize(readCorpus(roomGame(), {{scratch.path("my levels é")}})), 3);
        scratch.write("my levels é/cells/b.txt", "#####\n###\n");
        VERIFY_CONTAINS(errorOf([&] { readCorpus(roomGame(), {{scratch.path("my levels é")}}); }),
                        "b.txt:2:4");
        VERIFY_CONTAINS(errorOf([&] { readCorpus(roomGame("metroid"), {}); }), "metroid_*.txt");
        VERIFY_CONTAINS(errorOf([&] { readCorpus(roomGame(), {{scratch.path("nowhere")}}); }),
                        "no such folder");
    }

    void charactersThatCollideStayDistinct()
    {
        const RoomGame& game = roomGame("zelda-rooms+metroid+megaman");
        std::set<char> symbols;
        for (const TileInfo& tile : game.info().tiles)
            symbols.insert(tile.symbol);
        QCOMPARE(std::ssize(symbols),
                 game.part(0).tileCount() + game.part(1).tileCount() + game.part(2).tileCount() - 2);
        const Tile door = *game.part(0).tileFor('D');
        QVERIFY(game.tileFor('D') == game.tileOf(0, door) &&
                game.tileOf(1, *game.part(1).tileFor('D')) != game.tileOf(0, door));
        VERIFY_CONTAINS(errorOf([] { roomGame("loderunner+metroid"); }), "cannot be blended");
        VERIFY_CONTAINS(errorOf([] { roomGame("crypt+crypt"); }), "different games");
    }

    void aLowRoomIsStretchedByItsRows()
    {
        const RoomGame& game = roomGame("zelda-rooms+metroid");
        Level room({16, 11});
        for (int y = 0; y < room.height(); ++y)
            room[Cell{y, y}] = 1;
        const Level adopted = game.adopt(0, room);
        std::vector<int> rows;
        for (const Cell cell : adopted.find(1))
            rows.push_back(cell.x);
        QCOMPARE(rows, (std::vector{0, 1, 2, 2, 2, 3, 4, 5, 6, 7, 8, 8, 8, 9, 10}));
        QVERIFY(game.disown(0, adopted) == room);
    }

    void aBadDefinitionIsNamed_data()
    {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QString>("to");
        QTest::addColumn<QString>("message");
        QTest::newRow("version") << "rooms: 1" << "rooms: 2" << "use a newer one";
        QTest::newRow("key") << "movement" << "movment" << "did you mean \"movement\"";
        QTest::newRow("twice") << "\"$\"" << "\"#\"" << "game.yaml:8:5: tiles: '#' stands for another tile";
        QTest::newRow("void") << "is: void" << "is: solid" << "a tile that is void";
        QTest::newRow("door") << "width: 1" << "width: 4" << "from 1 to 3";
    }
    void aBadDefinitionIsNamed()
    {
        QFETCH(QString, from);
        QFETCH(QString, to);
        QFETCH(QString, message);
        const Scratch scratch;
        const auto path =
            scratch.write("game.yaml", QString::fromStdString(readText(fixturePath("rooms-v1/cells.yaml")))
                                           .replace(from, to)
                                           .toStdString());
        VERIFY_CONTAINS(errorOf([&] { roomGame(path); }), message.toStdString());
    }

    void thePublicCorporaGiveThePapersFigures_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<bool>("plain");
        // Segments, distinct ones, tile kinds and labels; then density and both symmetries, in thousandths.
        QTest::addColumn<QString>("figures");
        QTest::newRow("zelda") << "zelda-rooms" << false << "502 502 9 16 589 754 939";
        QTest::newRow("metroid") << "metroid" << false << "414 149 7 14 386 673 746";
        QTest::newRow("megaman") << "megaman" << false << "143 115 15 11 376 652 677";
        QTest::newRow("loderunner") << "loderunner" << false << "600 599 8 4 405 519 526";
        QTest::newRow("plain zelda") << "zelda-rooms" << true << "417 251 ";
        QTest::newRow("plain metroid") << "metroid" << true << "435 163 7 15 385 675 753";
        QTest::newRow("plain megaman") << "megaman" << true << "166 121 15 11 421 680 703";
    }
    void thePublicCorporaGiveThePapersFigures()
    {
        QFETCH(QString, game);
        QFETCH(bool, plain);
        QFETCH(QString, figures);
        if (referencePath("data/vglc").empty() || referencePath("data/metroid").empty())
            QSKIP("the public corpora are not beside this checkout");
        const RoomGame& rooms = roomGame(game.toStdString());
        const CorpusFigures found = measureCorpus(
            rooms, readCorpus(rooms, {{referencePath("data/vglc"), referencePath("data/metroid")}, plain}),
            0);
        VERIFY_CONTAINS(fmt::format("{} {} {} {} {:.0f} {:.0f} {:.0f}", found.segments, found.distinct,
                                    found.tileKinds, doorCombinations - std::ranges::count(found.labels, 0),
                                    1000 * found.density.mean, 1000 * found.symmetry.mean,
                                    1000 * found.mirrorSymmetry.mean),
                        figures.toStdString());
    }
};

QTEST_GUILESS_MAIN(CorpusTest)
#include "corpustest.moc"
