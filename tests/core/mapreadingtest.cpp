#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/text.h"
#include "tests/support/maps.h"

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

class MapReadingTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void wallsAreFoundHoweverTheyAreMarked_data()
    {
        QTest::addColumn<std::string>("tiles");
        QTest::addColumn<std::string>("layers");
        const std::string plain = tileLayer("Tile Layer 1", "121|121");
        const std::string ground = tileLayer("Tile Layer 1", "111|111");
        const auto row = [](const char* name, const std::string& tiles, const std::string& layers) {
            QTest::newRow(name) << tiles << layers;
        };
        const auto property = [](const char* name, const char* value) {
            return fmt::format("<properties><property name='{}' value='{}'/></properties>", name, value);
        };
        row("a shape", "<tile id='1'><objectgroup><object width='9' height='9'/></objectgroup></tile>",
            plain);
        row("collides", "<tile id='1'>" + property("collides", "true") + "</tile>", plain);
        row("not walkable", "<tile id='1'>" + property("isWalkable", "false") + "</tile>", plain);
        row("a class", "<tile id='1' class='solid'/>", plain);
        row("a kind", "<tile id='1'>" + property("kind", "obstacle") + "</tile>", plain);
        row("a hidden layer", "", ground + tileLayer("Collision", "030|030", "visible='0'"));
        row("the floor's tile on it", "<tile id='0' type='Floor'/>",
            ground + tileLayer("collisions", "010|010", "visible='0'"));
        row("a layer of walls", "", ground + tileLayer("Walls", "010|050"));
        row("a layer under the ground", "", tileLayer("Blocked", "010|050") + ground);
        row("a layer's property", "",
            ground + replaced(tileLayer("B", "040|040"), "<data", property("collidable", "true") + "<data"));
        row("a hidden group", "",
            ground + "<group name='Collision' visible='0'>" + tileLayer("a", "030|030") + "</group>");
        row("a rectangle", "",
            ground + "<objectgroup name='Collisions'><object name='door frame' x='16' width='16' "
                     "height='32'/></objectgroup>");
        row("a turned one", "",
            ground + "<objectgroup><object type='collision' x='32' width='32' height='16' "
                     "rotation='90'/></objectgroup>");
        row("a polygon", "",
            ground + "<objectgroup name='Walls'><object x='16'><polygon points='0,0 16,0 16,32 "
                     "0,32'/></object></objectgroup>");
        row("an object's property", "",
            ground + "<objectgroup><object x='16' width='16' height='32'>" + property("solid", "true") +
                "</object></objectgroup>");
        row("decoration on top", namedTiles, plain + tileLayer("Tufts", "010|111"));
        row("floor on a backdrop", namedTiles, tileLayer("Rock", "222|222") + tileLayer("Rooms", "101|101"));
        row("a hidden draft", namedTiles, plain + tileLayer("Old walls", "222|000", "visible='0'"));
    }

    void wallsAreFoundHoweverTheyAreMarked()
    {
        QFETCH(std::string, tiles);
        QFETCH(std::string, layers);
        const LevelEntry entry = open(tiledMap(tiles, layers));
        QCOMPARE(rowsOf(entry), std::string(".w.|.w."));
        VERIFY_CONTAINS(join(entry.notices), "the map has no player, no key, no door, no enemy");
    }

    void aMapThatMarksNothingIsAQuestion()
    {
        const std::string map = tiledMap("", tileLayer("Ground", "121|121"));
        VERIFY_CONTAINS(errorOf([&] { open(map); }), "unknown tile art:0");
        QCOMPARE(rowsOf(open(map, {.tiles = {"art:1=w", "others=."}})), std::string(".w.|.w."));
    }

    void guessesAreToldAndLayersCanBeChosen()
    {
        const std::string map =
            tiledMap("", tileLayer("Ground", "111") + tileLayer("Collision", "020", "visible='0'") +
                             tileLayer("Trees", "300"));
        VERIFY_CONTAINS(join(open(map).notices), "guessed to be wall: art:1");
        VERIFY_CONTAINS(errorOf([&] { open(map, {.layers = {"Tres=walls"}}); }), "did you mean \"Trees\"");
        QCOMPARE(rowsOf(open(map, {.layers = {"Trees=walls", "Collision=skip"}})), std::string("w.."));
        QCOMPARE(rowsOf(open(map)), std::string("w.."));
        QCOMPARE(rowsOf(open(map, {.layers = {"Collision=auto"}})), std::string("ww."));
    }

    void objectsStandWhereTiledShowsThem_data()
    {
        QTest::addColumn<QString>("object");
        QTest::addColumn<QString>("rows");
        QTest::newRow("tall") << "<object type='Player' x='16' width='16' height='32'/>" << "...|.A.|...";
        QTest::newRow("a tall tile") << "<object gid='6' x='16' y='48' width='16' height='40'/>"
                                     << "...|...|.1.";
        QTest::newRow("turned") << "<object gid='4' x='16' y='16' width='16' height='16' rotation='180'/>"
                                << "...|+..|...";
        QTest::newRow("an ellipse")
            << "<object type='Wall' x='4' y='4' width='40' height='40'><ellipse/></object>" << ".w.|www|.w.";
        QTest::newRow("a triangle") << "<object type='Wall'><polygon points='0,0 44,0 0,44'/></object>"
                                    << "ww.|w..|...";
        QTest::newRow("by its name")
            << "<object type='Location' name='player-start' x='40' y='8'><point/></object>" << "..A|...|...";
        QTest::newRow("not by a sentence")
            << "<object type='event' name='Talk of the key' x='8' y='8'/>" << "...|...|...";
        QTest::newRow("a template's own tileset")
            << "<object template='sub/door.tx' x='16' y='16'/>" << "...|.g.|...";
        QTest::newRow("overruled") << "<object template='sub/door.tx' type='Key' x='16' y='16'/>"
                                   << "...|.+.|...";
        QTest::newRow("hidden by its template")
            << "<object template='ghost.tj' x='16' y='16'/>" << "...|...|...";
        QTest::newRow("shown after all")
            << "<object template='ghost.tj' visible='1' x='16' y='16'/>" << "...|.ww|...";
    }

    void objectsStandWhereTiledShowsThem()
    {
        QFETCH(QString, object);
        QFETCH(QString, rows);
        createFolder(m_home->path("sub"));
        m_home->write("sub/doors.tsx", "<tileset name='art' tilewidth='16' tileheight='16' "
                                       "objectalignment='topleft'><tile id='1' type='Door'/></tileset>");
        m_home->write("sub/door.tx",
                      "<template><tileset firstgid='1' source='doors.tsx'/><object gid='2'/></template>");
        m_home->write("ghost.tj", "{\"type\": \"template\", \"object\": {\"type\": \"Wall\", \"visible\": "
                                  "false, \"width\": 32, \"height\": 16}}");
        QCOMPARE(rowsOf(open(tiledMap(namedTiles, tileLayer("L", "111|111|111") + "<objectgroup>" +
                                                      object.toStdString() + "</objectgroup>"))),
                 rows.toStdString());
    }

    void stackedTilesBecomeTheGamesCombinedOne()
    {
        const std::string tiles = "<tile id='0' type='Goal'/><tile id='1' type='Crate'/><tile id='2' "
                                  "type='Player'/><tile id='3' type='Wall'/>";
        const std::string map = tiledMap(tiles, tileLayer("A", "12111") + tileLayer("B", "21304"));
        for (const Game* game : {&gameNamed("sokoban"), &templateGame("sokoban")}) {
            const LevelEntry entry = Engine(*game).open(m_home->write("a.tmx", map)).front();
            QCOMPARE(textOf(*game, entry.level), std::string("**+.#"));
            VERIFY_CONTAINS(join(entry.notices), "the goal on 1 cell is under something else");
        }
    }

    void tilesetsOfOneNameStayApart()
    {
        const std::string second = "<tileset firstgid='20' name='art'><tile id='0' type='Wall'/></tileset>";
        QCOMPARE(rowsOf(open(tiledMap(namedTiles, second + tileLayer("L", "1k")))), std::string(".w"));
    }

    void aGamesOwnSheetIsRecognised()
    {
        std::filesystem::copy(fixturePath("maps/park.png"), m_home->path("sheet.png"));
        std::filesystem::copy(fixturePath("maps/park.png"), m_home->path("copy.png"));
        std::string yaml =
            "tilewright_game: 1\nname: sheeted\nsize: 5x5\nmovement: walk\ngoals:\n  - reach: gate\ntiles:\n";
        for (const auto& [tile, corner] : {std::pair("'.', name: Lawn, is: floor", "0, 0"),
                                           {"'#', name: Hedge, is: wall", "0, 16"},
                                           {"A, name: Gardener, is: player", "48, 0"},
                                           {"E, name: Gate, is: exit", "80, 0"}})
            yaml += fmt::format("  - {{symbol: {}, sprite: sheet.png, part: [{}, 16, 16]}}\n", tile, corner);
        const auto game = m_home->write("game.yaml", yaml);
        const std::string map =
            replaced(replaced(tiledMap("", tileLayer("L", "4196")), "art.png", "copy.png"), "columns='6'",
                     "columns='8'");
        const Engine engine(game.string());
        QCOMPARE(textOf(engine.game(), engine.read(m_home->write("a.tmx", map)).front().level),
                 std::string("A.#E"));
    }

    void ldtkEntitiesHaveTheirSizesAndHiddenWallsCount()
    {
        copyPark(*m_home);
        std::string text = readText(m_home->path("park.ldtk"));
        text = replaced(text, "\"__type\": \"IntGrid\", \"__gridSize\"",
                        "\"visible\": false, \"__type\": \"IntGrid\", \"__gridSize\"");
        text = replaced(text, "\"entityInstances\": [",
                        "\"entityInstances\": [{\"__identifier\": \"Wall\", \"px\": [72, 96], \"__pivot\": "
                        "[0.5, 1], \"width\": 16, \"height\": 48},");
        text = replaced(text, "\"e201\", \"width\": 16, \"height\": 16",
                        "\"e201\", \"width\": 16, \"height\": 32");
        QCOMPARE(rowsOf(Engine("zelda").open(m_home->write("a.ldtk", text)).front()),
                 std::string("wwwwwwwww|wA..w..+w|w...w...w|w...w...w|w.w.w...w|w1..w..gw|wwwwwwwww"));
    }

    void oneBadLevelBlocksNoOther()
    {
        copyPark(*m_home);
        const std::string text = readText(m_home->path("park.ldtk"));
        for (const char* fault : {"\"pxWid\": 4000", "\"pxWid\": \"wide\""}) {
            const auto entries =
                Engine("zelda").open(m_home->write("a.ldtk", replaced(text, "\"pxWid\": 144", fault)));
            QCOMPARE(entries.size(), size_t{1});
            QCOMPARE(entries.front().title, std::string("East"));
            VERIFY_CONTAINS(join(entries.front().leftOut), "the level \"West\", which was skipped");
        }
    }

    void choicesBelongToATilesetOrAFolder()
    {
        const Engine maze("maze");
        const auto rows = [&](const Imported& imported) {
            return textOf(maze.game(), imported.levels.front().level);
        };
        maze.import(m_home->write("first.csv", "0,1\n"), {.tiles = {"csv:0=#", "csv:1=."}});
        QVERIFY(maze.import(m_home->path("first.csv")).levels.front().notices.empty());
        const Imported beside = maze.import(m_home->write("second.csv", "1,0\n"));
        QCOMPARE(rows(beside), std::string(".#"));
        VERIFY_CONTAINS(join(beside.levels.front().notices),
                        "using the choices that were remembered for " + m_home->path("first.csv").string());
        createFolder(m_home->path("other"));
        const Imported elsewhere = maze.import(m_home->write("other/third.csv", "1,0\n"));
        QCOMPARE(rows(elsewhere), std::string("#."));
        VERIFY_CONTAINS(join(elsewhere.levels.front().notices), "not using the choices");

        const std::string map = tiledMap("", tileLayer("L", "12"));
        open(map, {.tiles = {"art:0=w", "art:1=."}});
        const auto noticesOf = [&](const char* name) {
            return join(Engine("zelda").open(m_home->write(name, map)).front().notices);
        };
        QVERIFY(noticesOf("b.tmx").find("remembered") == std::string::npos);
        VERIFY_CONTAINS(noticesOf("other/b.tmx"), "remembered for " + m_home->path("art.png").string());
        QCOMPARE(rowsOf(Engine("zelda")
                            .open(m_home->write("other/c.tmx", tiledMap(namedTiles, tileLayer("L", "12"))))
                            .front()),
                 std::string(".w"));
    }

    void aMappingOfVersionTwoIsFollowed()
    {
        const std::string map = tiledMap("", tileLayer("Ground", "12") + tileLayer("Trees", "03"));
        QCOMPARE(rowsOf(open(map, {.mappingFile = fixturePath("mapping-v2.yaml")})), std::string("+w"));
    }

private:
    LevelEntry open(const std::string& map, const MappingOptions& options = {}) const
    {
        return Engine("zelda").open(m_home->write("a.tmx", map), options).front();
    }
    static std::string rowsOf(const LevelEntry& entry) { return textOf(gameNamed("zelda"), entry.level); }

    std::optional<FreshCache> m_home;
};

QTEST_GUILESS_MAIN(MapReadingTest)
#include "mapreadingtest.moc"
