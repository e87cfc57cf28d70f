#include "core/formats/maps/writeback.h"
#include "core/formats/ldtk/autorules.h"
#include "core/formats/ldtk/chance.h"
#include "core/formats/ldtk/editedlevel.h"
#include "core/formats/maps/reloading.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/text.h"
#include "tests/support/maps.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <set>

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

class WriteBackTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        m_home.emplace();
        copyPark(*m_home);
        m_park = readText(m_home->path("park.tmx"));
    }

    void aMapThatIsNotChangedKeepsEveryByte()
    {
        const std::string windows =
            "\xef\xbb\xbf" + QByteArray::fromStdString(m_park).replace("\n", "\r\n").toStdString();
        QCOMPARE(edited("a.tmx", windows, parkRows), windows);
        QCOMPARE(edited("a.tmx", windows, replaced(parkRows, "w..+w", "w.+.w")),
                 replaced(windows, "x=\"112\" y=\"32\"", "x=\"96\" y=\"32\""));
    }

    void aMovedObjectKeepsAllThatItHas()
    {
        QCOMPARE(edited("a.tmx", m_park, replaced(replaced(parkRows, "wA.", "w.A"), ".gw", "g.w")),
                 replaced(replaced(m_park, "gid=\"4\" x=\"16\"", "gid=\"4\" x=\"32\""), "x=\"112\" y=\"80\"",
                          "x=\"96\" y=\"80\""));
    }

    void objectsAreCopiedAndRemoved()
    {
        const std::string bat = "<object id=\"4\" gid=\"7\" x=\"16\" y=\"96\" width=\"16\" height=\"16\"/>";
        const std::string copy = replaced(replaced(bat, "id=\"4\"", "id=\"6\""), "x=\"16\"", "x=\"32\"");
        QCOMPARE(
            edited("a.tmx", m_park, replaced(parkRows, "w1.", "w11")),
            replaced(replaced(m_park, bat, bat + "\n  " + copy), "nextobjectid=\"6\"", "nextobjectid=\"7\""));
        QCOMPARE(edited("a.tmx", m_park, replaced(parkRows, "w1.", "w..")),
                 replaced(m_park, "\n  " + bat, ""));
        VERIFY_CONTAINS(join(m_exported.notices), "removed the object 4 (Bat)");
    }

    void wallsFollowTheTerrainSetAndNothingElseChanges()
    {
        Random random(1);
        for (int round = 0; round < 20; ++round) {
            const Level level = withSomeWallsFlipped(levelOf(m_zelda.game(), parkRows), 1 + round, random);
            const std::string text = edited("a.tmx", m_park, textOf(m_zelda.game(), level));
            QVERIFY(idsOn(text, "Walls") == hedgesFor(level, 9));
            const size_t start = m_park.find("locked");
            const size_t rest = m_park.size() - m_park.find("<layer id=\"4\"");
            QCOMPARE(text.substr(0, start) + text.substr(text.size() - rest),
                     m_park.substr(0, start) + m_park.substr(m_park.size() - rest));
        }
    }

    void wallsFollowWhatTheMapItselfShows()
    {
        Random random(2);
        const Level model = withSomeWallsFlipped(Level({14, 14}), 300, random);
        const std::vector<std::uint32_t> pieces = hedgesFor(model, 9);
        QCOMPARE(std::set(pieces.begin(), pieces.end()).size(), size_t{17});
        std::string ids;
        for (const std::uint32_t id : hedgesFor(model, 9))
            ids += std::string(1, id == 0   ? '0'
                                  : id == 9 ? '9'
                                            : static_cast<char>('a' + id - 10)) +
                   (ids.size() % 15 == 13 ? "|" : "");
        const Level level = withSomeWallsFlipped(model, 12, random);
        const std::string map = tiledMap("", tileLayer("Walls", ids.substr(0, ids.size() - 1)));
        QVERIFY(idsOn(edited("a.tmx", map, textOf(m_zelda.game(), level)), "Walls") == hedgesFor(level, 9));
    }

    void variantsThatMeanNothingStay()
    {
        const std::string tiles = std::string(namedTiles) + "<tile id='6' type='Wall'/>";
        const std::string text =
            edited("a.tmx", tiledMap(tiles, tileLayer("L", "27272|71317|27222")), "wwwww|wAw.w|ww.ww");
        QCOMPARE(text, tiledMap(tiles, tileLayer("L", "27272|73217|27122")));
    }

    void hiddenCollisionsBringTheirArt()
    {
        const auto map = [](const char* art, const char* collisions) {
            return tiledMap("", tileLayer("Ground", art) + tileLayer("Collision", collisions, "visible='0'"));
        };
        QCOMPARE(edited("a.tmx", map("7711|7111", "9900|9000"), "w...|w.w."), map("7111|7171", "9000|9090"));
    }

    void aRectangleIsCutAndAPolygonIsAQuestion()
    {
        const std::string ground = tileLayer("Ground", "11111");
        const auto map = [&](const std::string& objects) {
            return tiledMap("", ground + "<objectgroup name='Collision'>" + objects + "</objectgroup>",
                            "nextobjectid='9'");
        };
        QCOMPARE(edited("a.tmx", map("<object id='3' x='2' y='1' width='60' height='14'/>"), "w.ww."),
                 replaced(map("<object id='3' x='2' y='1' width=\"14\" height='14'/><object id=\"9\" "
                              "x=\"32\" y='1' width=\"30\" height='14'/>"),
                          "'9'>", "\"10\">"));
        const std::string polygon = map("<object id='3'><polygon points='0,0 48,0 48,16 0,16'/></object>");
        VERIFY_CONTAINS(errorOf([&] { edited("a.tmx", polygon, "w.w.."); }),
                        "a part of the object 3 must go, and it is no rectangle");
        QVERIFY(edited("a.tmx", polygon, "w.w..", true).find("polygon") == std::string::npos);
    }

    void aTileThatTheMapLacksIsAQuestion()
    {
        const std::string rows = replaced(parkRows, "w1.", "w12");
        VERIFY_CONTAINS(errorOf([&] { edited("a.tmx", m_park, rows); }),
                        "nothing in the map means \"spider\" (row 6, column 3)");
        QVERIFY(!std::filesystem::exists(m_home->path("out.tmx")));
        VERIFY_CONTAINS(edited("a.tmx", m_park, rows, true),
                        "<object id=\"6\" type=\"Spider\" x=\"32\" y=\"80\" width=\"16\" height=\"16\"/>");
        m_zelda.open(m_home->path("a.tmx"), {.tiles = {"park:7=2"}});
        VERIFY_CONTAINS(edited("a.tmx", m_park, rows),
                        "<object id=\"6\" gid=\"8\" x=\"32\" y=\"96\" width=\"16\" height=\"16\"/>");
    }

    void cratesMoveOverTheirGoals()
    {
        const Engine engine("sokoban");
        const auto map = [](const char* goals, const char* things) {
            return tiledMap("<tile id='0' type='Floor'/><tile id='1' type='Goal'/><tile id='2' "
                            "type='Crate'/><tile id='3' type='Player'/>",
                            tileLayer("A", goals) + tileLayer("B", things));
        };
        std::vector<LevelEntry> entries = engine.open(m_home->write("a.tmx", map("11212", "43003")));
        entries[0].level = levelOf(engine.game(), "-@*$.");
        engine.write(m_home->path("out.tmx"), entries, {.keepsMaps = true});
        QCOMPARE(readText(m_home->path("out.tmx")), map("11212", "04330"));
    }

    void everyEncodingAndDialectTakesAnyChange_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<int>("encoding");
        for (const char* name : {"a.tmx", "a.tmj"}) {
            for (int encoding = 0; encoding < std::ssize(tiled::encodingNames()); ++encoding)
                QTest::addRow("%s %d", name, encoding) << name << encoding;
        }
    }

    void everyEncodingAndDialectTakesAnyChange()
    {
        QFETCH(QString, name);
        QFETCH(int, encoding);
        Random random(encoding);
        for (const bool infinite : {false, true}) {
            const auto level = [&] { return randomLevel(m_zelda.game(), {18, 5}, 0.3, 4, random); };
            const auto path = m_home->path(name.toStdString());
            const auto other = m_home->path(name == "a.tmx" ? "other.tmj" : "other.tmx");
            const ExportOptions ours{.tiled = {static_cast<tiled::Encoding>(encoding), false, infinite}};
            m_zelda.write(path, std::vector<LevelEntry>{{level()}}, ours);
            std::vector<LevelEntry> entries = m_zelda.open(path);
            entries[0].level = level();
            m_zelda.write(other, entries, {.keepsMaps = true});
            QVERIFY(m_zelda.read(other).front().level == entries[0].level);
            m_zelda.write(path, entries, {.keepsMaps = true});
            const std::string changed = readText(path);
            m_zelda.write(path, entries, ours);
            QCOMPARE(changed, readText(path));
        }
    }

    void anInfiniteMapGetsTheChunksThatItNeeds()
    {
        const auto layer = [](const char* name, const char* chunks) {
            return fmt::format("<layer name='{}' width='9' height='9'><data encoding='csv'>{}</data></layer>",
                               name, chunks);
        };
        const std::string map =
            tiledMap("",
                     layer("Ground", "<chunk x='-2' y='0' width='2' height='1'>1,1</chunk><chunk x='0' y='0' "
                                     "width='2' height='1'>1,1</chunk>") +
                         layer("Walls", "<chunk x='0' y='0' width='2' height='1'>0,5</chunk>"),
                     "infinite='1'");
        VERIFY_CONTAINS(edited("a.tmx", map, ".w.w"),
                        "<chunk x=\"-2\" y=\"0\" width=\"2\" height=\"1\">\n0,5\n</chunk>");
    }

    void aCopyInAnotherFolderStillFindsItsTileset()
    {
        createFolder(m_home->path("sub"));
        m_zelda.write(m_home->path("sub/out.tmx"), m_zelda.open(m_home->path("park.tmx")),
                      {.keepsMaps = true});
        QCOMPARE(readText(m_home->path("sub/out.tmx")), replaced(m_park, "\"park.tsx", "\"../park.tsx"));
    }

    void ldtkGetsItsValuesEntitiesAndAutoTiles()
    {
        const std::string before = readText(m_home->path("park.ldtk"));
        const std::string rows =
            replaced(replaced(replaced(parkRows, "w..+w", "w.+.w"), "w.......w", "w.w.....w"), "w1.", "w12");
        const std::string text = edited("a.ldtk", before, rows);
        const auto from = [](const std::string& whole) { return whole.substr(whole.find("\"East\"")); };
        QCOMPARE(from(text), from(before));
        const QJsonObject root = QJsonDocument::fromJson(QByteArray::fromStdString(text)).object();
        const QJsonValue layers = root["levels"][0]["layerInstances"];
        const QJsonValue key = layers[0]["entityInstances"][1];
        QCOMPARE(key["px"], QJsonArray({104, 32}));
        QCOMPARE(key["__grid"], QJsonArray({6, 1}));
        QCOMPARE(key["iid"].toString() + key["fieldInstances"][0]["__value"].toString(), "e202of Key");
        QCOMPARE(key["__worldX"].toInt(), 204);
        QCOMPARE(root["toc"][0]["instancesData"][0]["worldX"].toInt(), 204);
        QCOMPARE(layers[0]["entityInstances"][4]["fieldInstances"][0]["__value"].toInt(), 2);

        const Level level = levelOf(m_zelda.game(), rows);
        Grid<int> wanted(level.size());
        Grid<int> drawn(level.size());
        for (const Cell cell : level.find(wall))
            wanted[cell] = level.valueOr(cell - Cell{0, 1}, 0) == wall ? 13 : 12;
        for (const QJsonValue tile : layers[1]["autoLayerTiles"].toArray())
            drawn[Cell{tile["px"][0].toInt() / 16, tile["px"][1].toInt() / 16}] += tile["t"].toInt();
        QVERIFY(drawn == wanted);
    }

    void ldtksRulesGiveWhatLdtkStored()
    {
        const auto folder = referencePath("data/ldtk");
        if (folder.empty() || !ldtk::hasNoise())
            QSKIP("LDtk's samples are not beside the checkout, or this build has no libnoise");
        size_t compared = 0;
        for (const QFileInfo& sample : QDir(folder).entryInfoList({"*.ldtk"})) {
            ldtk::LdtkSource source(
                MapFiles(sample.filePath().toStdString(), readText(sample.filePath().toStdString())));
            ldtk::readLevels(gameNamed("vault"), source, {});
            for (const ldtk::SourceLevel& level : source.levels) {
                for (int i = 0; i < std::ssize(level.layers); ++i) {
                    const ldtk::AutoRules rules(source.definitions, level, level.layers[i]);
                    if (level.layers[i].type != "IntGrid")
                        continue;
                    const auto values = level.codesOn(level.layers[i]);
                    Grid<std::vector<ldtk::AutoTile>> stored(values.size());
                    for (const auto& [tile, json] : ldtk::EditedLevel(source, level, {}).tilesOn(i).list)
                        stored[tile.cell].push_back(tile);
                    for (int cell = 0; cell < values.area(); compared += stored[cell++].size())
                        QVERIFY(rules.tilesAt(values, values.cellAt(cell)) == stored[cell]);
                }
            }
        }
        QCOMPARE_GT(compared, size_t{1000});
    }

    void aCopyOfAProjectGetsLevelFilesOfItsOwn()
    {
        const std::string whole = readText(m_home->path("park.ldtk"));
        const size_t east = whole.find("{\"identifier\": \"East\"");
        const std::string level = whole.substr(east, whole.rfind(']') - east);
        createFolder(m_home->path("a"));
        m_home->write("a/East.ldtkl", level);
        std::vector<LevelEntry> entries = m_zelda.open(m_home->write(
            "a.ldtk",
            replaced(whole, level, "{\"identifier\": \"East\", \"externalRelPath\": \"a/East.ldtkl\"}")));
        entries[1].level = levelOf(m_zelda.game(), replaced(parkRows, "wA.", "w.A"));
        m_zelda.write(m_home->path("b.ldtk"), entries, {.keepsMaps = true});
        QCOMPARE(readText(m_home->path("a/East.ldtkl")), level);
        QVERIFY(std::filesystem::exists(m_home->path("b/East.ldtkl")) &&
                m_zelda.open(m_home->path("b.ldtk"))[1].level == entries[1].level);
    }

    void aProjectHoldsItsMapsWhole()
    {
        const auto project = m_home->path("p.tilewright");
        m_zelda.write(project, m_zelda.open(m_home->path("park.tmx")));
        for (const char* name : {"park.tmx", "park.tsx"})
            std::filesystem::remove(m_home->path(name));
        m_zelda.write(m_home->path("out.tmx"), m_zelda.open(project), {.keepsMaps = true});
        QCOMPARE(readText(m_home->path("out.tmx")), m_park);

        m_zelda.write(m_home->path("out.tmx"), m_zelda.open(fixturePath("project-v3.tilewright")),
                      {.keepsMaps = true});
        VERIFY_CONTAINS(readText(m_home->path("out.tmx")), "<object id=\"2\" gid=\"2147483653\" x=\"96\"");
    }

    void aMapThatHasChangedSinceIsCopiedFirst()
    {
        const std::vector<LevelEntry> entries = m_zelda.open(m_home->path("park.tmx"));
        m_home->write("park.tmx", "newer");
        m_zelda.write(m_home->path("park.tmx"), entries, {.keepsMaps = true});
        QCOMPARE(readText(m_home->path("park.tmx.~1~")), std::string("newer"));
    }

    void readingAgainMergesCellByCell()
    {
        const Game& game = m_zelda.game();
        const auto source = std::make_shared<const MapSource>();
        const auto mine = [&](const char* id, const char* rows) {
            return ProjectLevel{
                .name = id, .sketch = Sketch(levelOf(game, rows)), .map = source, .idInMap = id};
        };
        const auto theirs = [&](const char* id, const char* rows) {
            return LevelEntry{.level = levelOf(game, rows), .title = id, .idInMap = id};
        };
        const Level before = levelOf(game, "...");
        const Reloaded reloaded =
            reloadedLevels(std::vector{mine("both", "w.A"), mine("gone", "..."), mine("resized", "w..")},
                           {source,
                            {{"both", before}, {"gone", before}, {"resized", before}},
                            {theirs("both", ".+g"), theirs("resized", "gg"), theirs("new", "1")},
                            true,
                            true});
        std::vector<std::string> all;
        all.reserve(reloaded.levels.size());
        for (const ProjectLevel& level : reloaded.levels)
            all.push_back(level.name + ":" + textOf(game, level.sketch.level));
        QCOMPARE(join(all), std::string("both:w+A, gone:..., resized (my version):w.., resized:gg, new:1"));
        VERIFY_CONTAINS(join(reloaded.notices), "1 cell was changed in both");
    }

private:
    static constexpr Tile wall = 1;

    static Level withSomeWallsFlipped(Level level, int count, Random& random)
    {
        for (int i = 0; i < count; ++i) {
            Tile& tile = level[random.below(level.area())];
            tile = tile > wall ? tile : wall - tile;
        }
        return level;
    }

    /// The hedges stand in the sheet in the order of their joined sides: up, right, down and left are 1, 2, 4
    /// and 8.
    static std::vector<std::uint32_t> hedgesFor(const Level& level, std::uint32_t first)
    {
        std::vector<std::uint32_t> ids(level.area());
        for (const Cell cell : level.find(wall)) {
            const auto joins = [&](int x, int y) {
                return level.valueOr(cell + Cell{x, y}, 0) == wall ? 1 : 0;
            };
            ids[level.indexOf(cell)] =
                first + joins(0, -1) + 2 * joins(1, 0) + 4 * joins(0, 1) + 8 * joins(-1, 0);
        }
        return ids;
    }

    /// What the map becomes when its first level is changed to these rows.
    std::string edited(const std::string& name, const std::string& bytes, const std::string& rows,
                       bool adapts = false)
    {
        std::vector<LevelEntry> entries = m_zelda.open(m_home->write(name, bytes));
        entries[0].level = levelOf(m_zelda.game(), rows);
        const auto out = m_home->path("out" + extensionOf(name));
        m_exported = m_zelda.write(out, entries, {.keepsMaps = true, .adaptsMaps = adapts});
        return readBytes(out, largestTextFile);
    }

    const Engine m_zelda{"zelda"};
    std::optional<FreshCache> m_home;
    std::string m_park;
    Exported m_exported;
};

QTEST_GUILESS_MAIN(WriteBackTest)
#include "writebacktest.moc"
