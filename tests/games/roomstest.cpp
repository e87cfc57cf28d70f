#include "core/pipeline/repair.h"
#include "core/playthrough.h"
#include "core/threadpool.h"
#include "games/rooms/survey.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

namespace {

/// Rooms of random tiles, each from one of the game's parts, and one start.
Level noise(const RoomGame& game, Size rooms, Random& random)
{
    Sketch sketch(Size{rooms.width * game.roomSize().width, rooms.height * game.roomSize().height});
    for (int i = 0; i < rooms.area(); ++i) {
        const int part = random.below(game.partCount());
        const RoomStyle& style = game.style(part);
        Level room(game.roomSize());
        for (int cell = 0; cell < room.area(); ++cell) {
            const auto any = static_cast<Tile>(random.below(std::ssize(style.tiles)));
            const bool plain = style.tiles[any].role != Role::Start && style.tiles[any].role != Role::Door &&
                               style.tiles[any].terrain != Terrain::Void;
            room[cell] = game.tileOf(part, random.chance(0.2) && plain ? any : random.chance(0.3) ? 1 : 0);
        }
        if (i == 0)
            room[Cell{7, 5}] = game.tileOf(part, *style.first(Role::Start));
        game.putRoom(sketch, {i % rooms.width, i / rooms.width}, room);
    }
    return sketch.level;
}

} // namespace

class RoomsTest : public QObject
{
    Q_OBJECT

private slots:
    void layoutsAreConnectedAndKeepTheWishes()
    {
        Random random(1);
        for (int i = 0; i < 300; ++i) {
            Grid<SlotConstraint> wishes({random.between(3, 7), random.between(3, 6)});
            const int rooms = random.between(1, wishes.area() - 1);
            const bool wishful = i % 2 == 0;
            if (wishful) {
                wishes[Cell{0, 0}] = {SlotConstraint::Need::Room, doorTo(2), doorTo(3)};
                wishes[Cell{2, 2}] = {SlotConstraint::Need::Room};
                wishes[Cell{2, 0}] = {SlotConstraint::Need::Nothing};
            }
            const Floorplan plan = growFloorplan(wishes, rooms, random.uniform(), random);
            const std::vector<Cell> present = roomsOf(plan);
            QCOMPARE(roomsFrom(plan, present.front()).size(), present.size());
            QVERIFY(std::ssize(present) == rooms || (wishful && std::ssize(present) > rooms));
            QVERIFY(!wishful ||
                    (plan[0].doors == doorTo(2) && hasRoom(plan, {2, 2}) && !hasRoom(plan, {2, 0})));
            for (const Cell slot : present) {
                for (int direction = 0; direction < 4; ++direction) {
                    const Slot next = plan.valueOr(slot + directionSteps[direction], {});
                    QCOMPARE((plan[slot].doors & doorTo(direction)) != 0,
                             next.present && (next.doors & doorTo(direction ^ 2)) != 0);
                }
            }
        }
    }

    void movesReachWhatAPlainSearchDoes()
    {
        const RoomGame& game = roomGame("crypt+cavern");
        Random random(2);
        for (int i = 0; i < 150; ++i) {
            const Level level = noise(game, {2, 2}, random);
            const auto survey = rooms::Survey::of(game, level);
            const auto reached = naive::reachedInRooms(game.rows(level));
            for (int cell = 0; cell < level.area(); ++cell)
                QCOMPARE(survey->explored.reaches(level.cellAt(cell)),
                         reached.contains({cell % 32, cell / 32}));
        }
    }

    void verdictsNameWhatIsWrong_data()
    {
        QTest::addColumn<QString>("rows");
        QTest::addColumn<QString>("reason");
        QTest::newRow("fine") << "##########|#...##...#|#.A.DD..$#|#...##...#|##########" << "";
        QTest::newRow("one room with ways out") << "##D##|#...#|D...#|#...#|#####" << "";
        QTest::newRow("blind") << "##########|#...##...#|#.A.D#...#|#...##...#|##########"
                               << "1 door has no opening on the other side; 1 room cannot be reached";
        QTest::newRow("askew") << "##########|#...#D...#|#.A.D#...#|#...##...#|##########"
                               << "2 doors have no opening on the other side; 1 room cannot be reached";
        QTest::newRow("gold") << "#####|#$#.#|##..#|#A..#|#####" << "1 piece of gold cannot be reached";
        QTest::newRow("nook") << "##########|#...##.#.#|#.A.DD#..#|#...##...#|##########"
                              << "1 room cannot be reached";
        QTest::newRow("door facing a wall") << "##########|#........#|#.A.D#...#|#...##...#|##########"
                                            << "1 door has no opening on the other side";
        QTest::newRow("two starts") << "#####|#A#.#|##..#|#A..#|#####"
                                    << "2 starts are too many; 1 room cannot be reached";
        QTest::newRow("size") << "####|#..#|#..#|#..#|####" << "4x5 is not a whole number of 5x5 rooms";
        QTest::newRow("void") << "_____|_____|_____|_____|_____" << "there is no room to start in";
    }
    void verdictsNameWhatIsWrong()
    {
        QFETCH(QString, rows);
        QFETCH(QString, reason);
        QCOMPARE(roomGame().analyse(levelOf(roomGame(), rows.toStdString()), Budget::quick()).reason,
                 reason.toStdString());
    }

    void zeldasDoorsPassThroughTheWallBehindThem()
    {
        const RoomGame& game = roomGame("zelda-rooms");
        Sketch sketch(Level({32, 11}, 1));
        for (int i = 0; i < 2 * 12 * 7; ++i)
            sketch.level[Cell{2 + i % 12 + 16 * (i / 84), 2 + i / 12 % 7}] = 0;
        ThreadPool workers(1);
        const Repair repair = repairLevel(game, sketch, 0, {workers, {}});
        QCOMPARE(game.rows(repair.result.level)[5], std::string("WWFFFFFFFFFFFFDWWDFFFFFFFFFFFFWW"));
        QCOMPARE(std::ssize(repair.changed), 6);
    }

    void lodeRunnerDigsAndClimbsButNeverJumps()
    {
        const RoomGame& game = roomGame("loderunner");
        const auto isPlayable = [&](const std::string& bottom) {
            const Level drawn = levelOf(game, bottom);
            return game.analyse(drawn.window({0, drawn.height() - 11}, {16, 11}), Budget::quick()).playable();
        };
        QVERIFY(isPlayable("M...............|BbBBBBBBBBBBBBBB|B.G.BBBBBBBBBBBB"));
        QVERIFY(!isPlayable("M...............|BBBBBBBBBBBBBBBB|B.G.BBBBBBBBBBBB"));
        QVERIFY(!isPlayable("..G.............|M.B............."));
        QVERIFY(isPlayable("..----G.........|.#....B.........|M#.............."));
        QVERIFY(!isPlayable("......G.........|.#....B.........|M#.............."));
    }

    void lodeRunnersGoldIsGatheredInOnePlay()
    {
        const RoomGame& game = roomGame("loderunner");
        const auto levelOn = [&](const std::string& bottom) {
            const Level drawn = levelOf(game, bottom);
            return drawn.window({0, drawn.height() - 11}, {32, 11});
        };
        const auto reason = [&](const Level& level) { return game.analyse(level, Budget::quick()).reason; };
        const Level pits = levelOn("..M..|.BBB.|GBBBG");
        VERIFY_CONTAINS(reason(pits), "1 piece of gold cannot be gathered");
        QCOMPARE(reason(levelOn("..M..|.#BB.|G#BBG")), std::string());
        QCOMPARE(reason(levelOn("..M..")), std::string("there is no gold to gather"));
        QCOMPARE(reason(*game.mended(Sketch(pits))), std::string());
        QCOMPARE(reason(*game.mended(Sketch(levelOn("..M..")))), std::string());
    }

    void aNewRoomIsOpenOnlyWhereItHasDoors()
    {
        const RoomGame& game = roomGame("megaman");
        for (Doors doors = 0; doors < doorCombinations; ++doors) {
            Sketch sketch(game.roomSize());
            game.connect(sketch, Floorplan({1, 1}, {true, doors, true}));
            QCOMPARE(game.labelOf(sketch.level), doors);
        }
    }

    void anyLevelIsMendedOutsideItsLocksAndItsSolutionWins()
    {
        Random random(3);
        for (const char* name :
             {"crypt", "cavern", "crypt+cavern", "metroid", "loderunner", "zelda-rooms+megaman"}) {
            const RoomGame& game = roomGame(name);
            int mended = 0;
            for (int i = 0; i < 30; ++i) {
                Sketch sketch(noise(game, {2, 2}, random));
                for (int cell = 0; cell < 6; ++cell)
                    sketch.locks[random.below(sketch.level.area())] = Lock::Locked;
                const Level level = *game.mended(sketch);
                QVERIFY(sketch.enforce(level) == level);
                const Analysis analysis = game.analyse(level, Budget::quick());
                if (!analysis.playable())
                    continue;
                ++mended;
                QVERIFY(name[0] != 'c' || naive::roomsAreConnected(game.rows(level)));
                const auto play = game.play(level);
                QCOMPARE(play->finish(Budget::quick(), {})->size(), analysis.solution.size());
                QVERIFY(
                    std::ranges::all_of(analysis.solution, [&](char letter) { return play->move(letter); }));
                QVERIFY(play->state() == Playthrough::State::Won);
            }
            QVERIFY2(mended >= 24, qPrintable(QString("%1: %2").arg(name).arg(mended)));
        }
    }
};

QTEST_GUILESS_MAIN(RoomsTest)
#include "roomstest.moc"
