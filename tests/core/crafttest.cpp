#include "core/craft/craft.h"
#include "core/pipeline/mutator.h"
#include "games/sokoban/depth.h"
#include "tests/support/naivecraft.h"
#include "tests/support/support.h"

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

constexpr const char* cellarRules = "tilewright_game: 1\n"
                                    "name: cellar\n"
                                    "movement: push\n"
                                    "tiles:\n"
                                    "  - {symbol: '.', name: Floor, is: floor}\n"
                                    "  - {symbol: '#', name: Wall, is: wall}\n"
                                    "  - {symbol: 'A', name: Player, is: player}\n"
                                    "  - {symbol: 'k', name: Key, is: key}\n"
                                    "  - {symbol: 'D', name: Door, is: door, key: key}\n"
                                    "  - {symbol: 'c', name: Crate, is: crate}\n"
                                    "  - {symbol: 'E', name: Exit, is: exit}\n"
                                    "goals: [{reach: exit}]\n";

CheckedLevel checkedLevel(const Game& game, std::string_view rows)
{
    const Level level = levelOf(game, rows);
    return {level, game.analyse(level, Budget::normal())};
}

/// Generated levels, worn by random edits that leave them playable, so that they have plenty of clutter.
std::vector<Suggestion> wornLevels(const Engine& engine, int count)
{
    std::vector<Suggestion> levels = engine.generate({.count = count, .seed = 1, .raw = true}).levels;
    std::erase_if(levels, [](const Suggestion& each) { return !each.analysis.playable(); });
    Random random(1);
    for (Suggestion& each : levels) {
        Mutator mutator(engine.game(), Locks(each.level.size()), random);
        for (int edits = random.below(120); edits > 0; --edits) {
            const Level edited = mutator.vary(each.level).value_or(each.level);
            if (Analysis analysis = engine.game().decide(edited, Budget::quick()); analysis.playable())
                each = {{edited, std::move(analysis)}};
        }
    }
    return levels;
}

int sealedIn(const Game& game, const Level& level)
{
    return naive::sealedCells(game.rows(level), game.symbols(game.tilesOf(TileKind::Solid)).front(),
                              game.name() == "sokoban" ? "@+" : "A");
}

} // namespace

class CraftTest : public QObject
{
    Q_OBJECT

private slots:
    void clutterIsFound_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("rows");
        QTest::addColumn<QString>("clutter");
        const auto add = [](const char* game, const char* rows, const char* clutter) {
            QTest::newRow(rows) << game << rows << clutter;
        };
        add("sokoban", "@$.", "");
        add("sokoban", "@$.#-|*--#-", "2 sealed cells and 1 idle object");
        add("zelda", "A1+gw.|....ww", "1 sealed cell");
        add("dave", "....*|.....|.....|.....|A$+g*", "1 idle object");
        add("floe", "A..f.#|#.....|O#....|#E...#", "1 sealed cell and 1 idle object");
    }

    void clutterIsFound()
    {
        QFETCH(QString, game);
        QFETCH(QString, rows);
        const CheckedLevel checked = checkedLevel(gameNamed(game), rows.toStdString());
        QVERIFY2(checked.analysis.playable(), checked.analysis.reason.c_str());
        QTEST(QString::fromStdString(clutterOf(gameNamed(game), checked).describe()), "clutter");
        QVERIFY(clutterOf(gameNamed(game), checked, Locks(checked.level.size(), Lock::Locked)).empty());
    }

    void aKeyWithoutADoorAndAnUnpushedCrateAreIdleInAYamlGame()
    {
        const Scratch scratch;
        const Game& game = openGame(scratch.write("game.yaml", cellarRules).string());
        const auto idleIn = [&game](const char* rows) {
            return toString(clutterOf(game, checkedLevel(game, rows)).idle);
        };
        QCOMPARE(idleIn("AkDE"), std::string());
        QCOMPARE(idleIn("Ak.E"), toString(Cell{1, 0}));
        QCOMPARE(idleIn("Ac..|##E#"), std::string());
        QCOMPARE(idleIn("A..E|.c.."), toString(Cell{1, 1}));
    }

    void theUsedFloorIsWhatThePlayerAndTheCratesPass()
    {
        const Game& game = gameNamed("sokoban");
        QCOMPARE(craftOf(game, checkedLevel(game, "@$-.|----")).usedFloor, 0.5);
    }

    void mirrorImagesShareAPlan()
    {
        QCOMPARE(planOf("rrDlU"), planOf("llDrU"));
        QCOMPARE(planOf("rrDlU"), planOf("llUrD"));
        QCOMPARE(planOf("rj.r"), planOf("lj.l"));
        QVERIFY(planOf("rrDlU") != planOf("rrDrU"));
        QVERIFY(planOf("rrDlU") != planOf("rRDlU"));
    }

    void sokobansMeasuresMatchAPlainCount()
    {
        const Engine engine("sokoban");
        int deep = 0;
        int idle = 0;
        for (const Suggestion& made : wornLevels(engine, 100)) {
            if (made.analysis.metrics[*engine.game().findMetric("crates")] > 6)
                continue;
            const naive::SokobanCraft plain =
                naive::sokobanCraft(engine.game().rows(made.level), made.analysis.solution);
            const sokoban::Depth depth = sokoban::depthOf(made.level, made.analysis.solution);
            QCOMPARE(depth.crateChanges, plain.crateChanges);
            QCOMPARE(depth.pushesAway, plain.pushesAway);
            QCOMPARE(depth.isDeep(), plain.returnsToACrate && plain.pushesAway > 0);
            QCOMPARE(std::ssize(clutterOf(engine.game(), made).idle), plain.idleCrates);
            deep += depth.isDeep() ? 1 : 0;
            idle += plain.idleCrates;
        }
        QVERIFY(deep > 5 && idle > 5);
    }

    void tidyingLeavesAPlayableLevelAndKeepsTheLocks_data()
    {
        QTest::addColumn<QString>("game");
        for (const char* game : {"sokoban", "zelda", "dave", "floe", "vault", "belfry"})
            QTest::newRow(game) << game;
    }

    void tidyingLeavesAPlayableLevelAndKeepsTheLocks()
    {
        QFETCH(QString, game);
        const Engine engine(gameNamed(game));
        const std::vector<Suggestion> levels = wornLevels(engine, 60);
        Random random(1);
        int changed = 0;
        int failed = 0;
        for (const Suggestion& made : levels) {
            QCOMPARE(std::ssize(clutterOf(engine.game(), made).sealed), sealedIn(engine.game(), made.level));
            const Repair tidied = engine.tidy(Sketch(made.level));
            const CheckedLevel& result = tidied.result;
            QVERIFY(naive::wins(engine.game().name(), engine.game().rows(result.level),
                                result.analysis.solution));
            QVERIFY(!tidied.failure.empty() || sealedIn(engine.game(), result.level) == 0);
            QCOMPARE(tidied.failure.empty(), clutterOf(engine.game(), result).empty());
            changed += tidied.changed.empty() ? 0 : 1;
            failed += tidied.failure.empty() ? 0 : 1;

            Sketch locked(made.level);
            for (int i = 0; i < made.level.area(); ++i)
                locked.locks[i] = random.chance(0.4) ? Lock::Locked : Lock::Free;
            const Level kept = engine.tidy(locked).result.level;
            QVERIFY(locked.enforce(kept) == kept);
        }
        QVERIFY(changed > 0);
        QVERIFY2(10 * failed <= std::ssize(levels), qPrintable(QString::number(failed)));
    }

    void theGroundBeyondALevelsOwnWallIsLeftAlone()
    {
        const Engine engine("sokoban");
        const Level drawn = levelOf(engine.game(), "#####--|#@$.#--|#######|--#-#--|--###--");
        QCOMPARE(toString(engine.tidy(Sketch(drawn)).changed), toString(Cell{3, 3}));
    }

    void falseLeadsStay()
    {
        const Engine engine("zelda");
        const Sketch sketch(levelOf(engine.game(), "A.+.g....|.wwww.ww.|.w..w.w..|...1w.www"));
        const Repair tidied = engine.tidy(sketch);
        QVERIFY(tidied.failure.empty() && tidied.changed.empty());
    }

    void speckleIsThinnedAndTheSolutionKeepsItsLength()
    {
        const Engine engine("zelda");
        const Sketch sketch(
            levelOf(engine.game(), "A1..+....g|..........|.w.w.w.w..|..........|..w.w.w.w.|.........."));
        const CheckedLevel result = engine.tidy(sketch).result;
        const int walls = naive::countOf(engine.game().rows(result.level), 'w');
        QVERIFY(walls > 0 && walls < 8);
        QCOMPARE(result.analysis.solution.size(), 9);
    }

    void whatCannotBeTidiedIsLeftAloneWithAReason()
    {
        const Engine engine("sokoban");
        const Repair stuck = engine.tidy(Sketch(levelOf(engine.game(), "$@.#-")));
        VERIFY_CONTAINS(stuck.failure, "proven playable");
        QVERIFY(stuck.changed.empty());
        VERIFY_CONTAINS(errorOf([] { Engine("mario").tidy(Sketch(marioLevel("M------F"))); }),
                        "takes a puzzle game");
    }
};

QTEST_GUILESS_MAIN(CraftTest)
#include "crafttest.moc"
