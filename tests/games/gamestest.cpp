#include "core/playthrough.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

namespace {

bool canBeCompleted(const Game& game, const CountRules& rules, TileCounts counts, int freeCells,
                    Tile first = 0)
{
    if (freeCells == 0)
        return totalViolation(rules, counts) == 0;
    for (Tile tile = first; tile < game.tileCount(); ++tile) {
        ++counts[tile];
        if (canBeCompleted(game, rules, counts, freeCells - 1, tile))
            return true;
        --counts[tile];
    }
    return false;
}

} // namespace

class GamesTest : public QObject
{
    Q_OBJECT

private slots:
    void verdictsMatchExhaustiveSearch_data() { addTurnBasedGameRows(); }
    void verdictsMatchExhaustiveSearch()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        Random random(1);
        int playable = 0;
        for (int i = 0; i < 4000; ++i) {
            const Size size{random.between(3, 6), random.between(2, 5)};
            const Level level = randomLevel(rules, size, random.uniform(0, 0.3), random.below(4), random);
            const Analysis analysis = rules.analyse(level, Budget::normal());
            const auto fewest = naive::fewestMoves(rules.name(), rules.rows(level));
            const std::string shown = textOf(rules, level) + " " + analysis.reason;
            if (!analysis.playable()) {
                QVERIFY2(analysis.verdict == Verdict::Unplayable && analysis.defects > 0, shown.c_str());
                // These faults make a level unplayable although it can be won.
                const bool sideRule = QString::fromStdString(analysis.reason)
                                          .contains(QRegularExpression("enem|diamond|stand"));
                QVERIFY2(sideRule || !fewest, shown.c_str());
                continue;
            }
            ++playable;
            QVERIFY2(fewest == std::ssize(analysis.solution) && fewest == analysis.metrics[0], shown.c_str());
            QVERIFY2(naive::wins(rules.name(), rules.rows(level), analysis.solution), shown.c_str());
            for (int metric = 0; metric < rules.metricCount(); ++metric)
                QVERIFY2(rules.metricBounds(metric, size).contains(analysis.metrics[metric]), shown.c_str());
        }
        QCOMPARE_GT(playable, 200);
    }

    void declaredFlipsKeepTheVerdict_data() { addGameRows(); }
    void declaredFlipsKeepTheVerdict()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        Random random(2);
        for (int i = 0; i < 1000; ++i) {
            const Level level = randomLevel(rules, {6, 5}, 0.15, 2, random);
            const Analysis plain = rules.analyse(level, Budget::normal());
            const Analysis flipped = rules.analyse(level.flipped(rules.info().flips), Budget::normal());
            QVERIFY(plain.verdict == flipped.verdict);
            QCOMPARE(plain.solution.size(), flipped.solution.size());
        }
    }

    void masksAllowExactlyWhatCanBeCompleted_data() { addGameRows(); }
    void masksAllowExactlyWhatCanBeCompleted()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        const CountRules countRules = rules.countRules({3, 2});
        Random random(3);
        for (int i = 0; i < 400; ++i) {
            TileCounts counts{};
            for (int placed = random.below(5); placed > 0; --placed)
                ++counts[random.below(rules.tileCount())];
            const int freeCells = random.below(5);
            TileMask expected = 0;
            for (Tile tile = 0; tile < rules.tileCount(); ++tile) {
                TileCounts with = counts;
                ++with[tile];
                expected |= canBeCompleted(rules, countRules, with, freeCells) ? maskOf(tile) : 0;
            }
            QCOMPARE(rules.allowedTiles(countRules, counts, freeCells), expected);
        }
    }

    void hintsFinishAGameInProgress_data() { addGameRows(); }
    void hintsFinishAGameInProgress()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        Random random(4);
        int finished = 0;
        for (int i = 0; i < 1500 || (finished <= 30 && i < 20'000); ++i) {
            const Level level = randomLevel(rules, {5, 4}, 0.15, 1, random);
            if (!rules.analyse(level, Budget::quick()).playable())
                continue;
            const auto play = rules.play(level);
            for (int step = 0; step < 3; ++step) {
                if (const auto letter = play->moveFor(static_cast<Input>(random.below(5))))
                    play->move(*letter);
            }
            const auto rest = play->finish(Budget::normal(), {});
            if (!rest)
                continue;
            for (const char letter : *rest)
                QVERIFY(play->move(letter));
            QVERIFY(play->state() == Playthrough::State::Won);
            ++finished;
        }
        QCOMPARE_GT(finished, 30);
    }

    void reasonsNameTheFault_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("rows");
        QTest::addColumn<QString>("reason");
        QTest::addColumn<QPoint>("fault");
        const auto row = [](const char* game, const char* rows, const char* reason, QPoint fault) {
            QTest::newRow(reason) << game << rows << reason << fault;
        };
        row("sokoban", "@$$$-..", "3 crates, 2 goals", {1, 0});
        row("sokoban", "@$.@", "2 players", {0, 0});
        row("sokoban", "@-$|-.-", "a crate is stuck", {2, 0});
        row("sokoban", "@-$--|-----|--.--", "a crate cannot be pushed to any goal", {2, 0});
        row("sokoban", "@$-#.", "cut off", {4, 0});
        row("zelda", "A1g+", "behind the locked door", {3, 0});
        row("zelda", "A+gw2", "1 enemy cannot reach", {4, 0});
        row("zelda", "A+g1|2311", "5 enemies: there must be at most 4", {3, 0});
        row("dave", "A...|.+g$", "does not stand", {0, 0});
        row("dave", "...$|....|....|A+g.", "1 diamond cannot be reached", {3, 0});
        row("dave", "WWWWW|A$*+g", "the key cannot be reached", {3, 1});
    }

    void reasonsNameTheFault()
    {
        QFETCH(QString, game);
        QFETCH(QString, rows);
        QFETCH(QString, reason);
        QFETCH(QPoint, fault);
        const Analysis analysis =
            gameNamed(game).analyse(levelOf(gameNamed(game), rows.toStdString()), Budget::quick());
        QVERIFY(analysis.verdict == Verdict::Unplayable);
        VERIFY_CONTAINS(analysis.reason, reason.toStdString());
        QVERIFY(analysis.faults.at(0) == (Cell{fault.x(), fault.y()}));
    }

    void metricsOfKnownLevels()
    {
        const auto metrics = [](const char* game, const char* rows) {
            return solverMetrics(gameNamed(game),
                                 gameNamed(game).analyse(levelOf(gameNamed(game), rows), Budget::quick()));
        };
        QCOMPARE(metrics("sokoban", "@$-.|*---"), (std::vector<double>{2, 2, 2, 1}));
        QCOMPARE(metrics("zelda", "Ag1.|..+3"), (std::vector<double>{5, 2, 2}));
        QCOMPARE(metrics("dave", ".....|.....|A$*+g"), (std::vector<double>{6, 1, 1, 1}));
    }
};

QTEST_GUILESS_MAIN(GamesTest)
#include "gamestest.moc"
