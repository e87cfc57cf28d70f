#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

class RestrictionsTest : public QObject
{
    Q_OBJECT

private slots:
    void forbiddenTilesStayOut_data()
    {
        QTest::addColumn<QString>("forbid");
        QTest::newRow("sokoban") << "*+";
        QTest::newRow("zelda") << "12";
        QTest::newRow("dave") << "*";
        QTest::newRow("floe") << "sO";
        QTest::newRow("vault") << "bB";
    }

    void forbiddenTilesStayOut()
    {
        QFETCH(QString, forbid);
        const Engine engine(QTest::currentDataTag());
        const auto holdsAny = [&](const Suggestion& made) {
            return engine.text(made.level).find_first_of(forbid.toStdString()) != std::string::npos;
        };
        QVERIFY(std::ranges::any_of(engine.generate({.count = 20, .seed = 1}).levels, holdsAny));
        const Suggestions made = engine.generate({.count = 20, .seed = 1, .forbid = forbid.toStdString()});
        QCOMPARE(made.outcome.onTarget, 20);
        for (const Suggestion& each : made.levels) {
            QVERIFY(!holdsAny(each));
            QVERIFY(
                naive::wins(engine.game().name(), engine.game().rows(each.level), each.analysis.solution));
        }
    }

    void aLevelCannotBeWonWithoutWhatItNeeds_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("tile");
        QTest::addColumn<QString>("instead");
        QTest::newRow("an enemy that bars the way") << "zelda" << "2" << "w";
        QTest::newRow("a crate that must leave its goal") << "sokoban" << "*" << "#";
        QTest::newRow("snow to stop on") << "floe" << "s" << ".";
        QTest::newRow("a second key") << "vault" << "b" << ".";
        QTest::newRow("a second door") << "vault" << "B" << "#";
    }

    void aLevelCannotBeWonWithoutWhatItNeeds()
    {
        QFETCH(QString, game);
        QFETCH(QString, tile);
        QFETCH(QString, instead);
        const Engine engine(gameNamed(game));
        const auto canBeWonWithout = [&](const Suggestion& made) {
            const Level without = engine.parse(
                QString::fromStdString(engine.text(made.level)).replace(tile, instead).toStdString());
            return engine.game().play(without)->finish(Budget::normal(), {}).has_value();
        };
        QVERIFY(std::ranges::any_of(engine.generate({.count = 10, .seed = 1}).levels, canBeWonWithout));
        const GenerateOptions options{.count = 10, .seed = 1, .needs = {tile.toStdString()}};
        const Suggestions made = engine.generate(options, {1});
        QCOMPARE(made.outcome.onTarget, 10);
        QVERIFY(std::ranges::none_of(made.levels, canBeWonWithout));
        QCOMPARE(made.levels.front().analysis.metrics, engine.check(made.levels.front().level).metrics);
        QVERIFY(std::ranges::equal(made.levels, engine.generate(options, {3}).levels, {}, &Suggestion::level,
                                   &Suggestion::level));
    }

    void theyHoldTogetherWithLocksAndTargets()
    {
        const Engine engine("zelda");
        Sketch sketch(engine.parse("A......\n.......\n..www..\n.......\n......g\n"));
        for (const Cell cell : sketch.level.where([](Tile tile) { return tile != 0; }))
            sketch.locks[cell] = Lock::Locked;
        const Suggestions made = engine.generate({.count = 4,
                                                  .seed = 2,
                                                  .targets = {"path_length=14"},
                                                  .forbid = "13",
                                                  .needs = {"Spider"},
                                                  .sketch = sketch});
        QCOMPARE(made.outcome.onTarget, 4);
        for (const Suggestion& each : made.levels) {
            QVERIFY(sketch.enforce(each.level) == each.level);
            QCOMPARE(naive::fewestMoves("zelda", engine.game().rows(each.level)).value_or(0), 14);
        }
    }

    void aNeedThatCannotBeMetGivesTheNearestLevelsAndAReason()
    {
        const Engine engine("zelda");
        Sketch sketch(engine.parse("A+g\n...\n"));
        for (int x = 0; x < 3; ++x)
            sketch.locks[x] = Lock::Locked;
        const Suggestions made =
            engine.generate({.count = 2, .seed = 1, .needs = {"1"}, .sketch = sketch, .effort = 0.01});
        QCOMPARE(made.levels.size(), 2);
        VERIFY_CONTAINS(made.outcome.shortfall->reason, "needs '1' (bat)");
        QCOMPARE(missedTargetsAndNeeds(engine.game(), {}, made.levels.front()),
                 std::vector<std::string>{"needs=1"});
    }

    void aLockedForbiddenTileIsPointedOut()
    {
        const Engine engine("zelda");
        Sketch sketch(engine.parse("..1.\n....\n"));
        sketch.locks[2] = Lock::Locked;
        const Suggestions made = engine.generate({.forbid = "1", .sketch = sketch});
        VERIFY_CONTAINS(made.outcome.shortfall->reason, "1 forbidden tile");
        QVERIFY((made.outcome.shortfall->locks == std::vector{Cell{2, 0}}));
    }

    void whatCannotBeAskedIsRefused()
    {
        const auto errorFor = [](const GenerateOptions& options) {
            return errorOf([&] { Engine("dave").generate(options); });
        };
        VERIFY_CONTAINS(errorFor({.forbid = "?"}), "expected characters of tiles");
        VERIFY_CONTAINS(errorFor({.forbid = "+"}), "forbidding + leaves no key");
        VERIFY_CONTAINS(errorFor({.forbid = "*", .raw = true}), "raw samples");
        VERIFY_CONTAINS(errorFor({.forbid = "$", .needs = {"$"}}), "both forbidden and needed");
        VERIFY_CONTAINS(errorFor({.needs = {"spike"}}), "cannot be asked to need '*' (spike)");
        VERIFY_CONTAINS(errorFor({.needs = {"diamnod"}}), "did you mean");
    }
};

QTEST_GUILESS_MAIN(RestrictionsTest)
#include "restrictionstest.moc"
