#include "core/pipeline/pipeline.h"
#include "core/pipeline/ranking.h"
#include "core/pipeline/repair.h"
#include "core/threadpool.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <set>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

/// Proposes random levels and ignores locks and targets, so that all good in a result is the pipeline's
/// doing.
class NoiseGenerator : public Generator, public Proposer
{
public:
    explicit NoiseGenerator(const Game& game) : m_game(game) {}

    const Game& game() const override { return m_game; }
    std::optional<MetricRanges> reachNear(Size /*size*/) const override { return std::nullopt; }

    std::unique_ptr<Proposer> prepare(const Request& /*request*/,
                                      const ExecutionContext& /*execution*/) const override
    {
        return std::make_unique<NoiseGenerator>(m_game);
    }

    std::vector<Level> propose(std::span<SampleRequest> samples) const override
    {
        std::vector<Level> levels;
        for (SampleRequest& sample : samples)
            levels.push_back(randomLevel(m_game, sample.sketch.size(), 0.2, 1, sample.random));
        return levels;
    }

private:
    const Game& m_game;
};

Suggestions run(const Game& game, const Request& request, int threads)
{
    ThreadPool workers(threads);
    return suggest(NoiseGenerator(game), request, {workers, {}});
}

std::vector<std::string> textsOf(const Game& game, const Suggestions& result)
{
    std::vector<std::string> texts(result.levels.size());
    std::ranges::transform(result.levels, texts.begin(),
                           [&](const Suggestion& each) { return textOf(game, each.level); });
    return texts;
}

Sketch lockedExceptFloor(const Game& game, std::string_view rows)
{
    Sketch sketch(levelOf(game, rows));
    for (const Cell cell : sketch.level.where([](Tile tile) { return tile != 0; }))
        sketch.locks[cell] = Lock::Locked;
    return sketch;
}

} // namespace

class PipelineTest : public QObject
{
    Q_OBJECT

private slots:
    void aRepairCanBeWonInRealPlay()
    {
        const Game& game = gameNamed("zelda-gvgai");
        ThreadPool workers(1);
        const Repair repair = repairLevel(game, Sketch(levelOf(game, "wwwwww|w.gA.w|wwwwww")), 0, {workers});
        QCOMPARE(repair.failure + repair.result.analysis.caveat, std::string());
        QCOMPARE(repair.changed.size(), 1U);
        QCOMPARE_GT(repair.changed.front().x, 2);
    }

    void deliversDistinctWinnableLevelsThatKeepTheLocks_data() { addGameRows(); }
    void deliversDistinctWinnableLevelsThatKeepTheLocks()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        Request request{.sketch = Sketch(Size{6, 5}), .count = 300, .seed = 1};
        for (const Cell cell : {Cell{0, 0}, {2, 4}, {3, 2}}) {
            request.sketch.level[cell] = rules.firstTile(TileKind::Solid);
            request.sketch.locks[cell] = Lock::Locked;
        }
        const Suggestions result = run(rules, request, 1);
        QVERIFY(!result.outcome.shortfall);
        QCOMPARE_GT(result.outcome.counts.repaired, 0);
        const std::vector<std::string> texts = textsOf(rules, result);
        QCOMPARE(std::ssize(std::set(texts.begin(), texts.end())), 300);
        for (const Suggestion& suggestion : result.levels) {
            QVERIFY(naive::wins(rules.name(), rules.rows(suggestion.level), suggestion.analysis.solution));
            for (const Cell cell : request.sketch.lockedCells())
                QCOMPARE(suggestion.level[cell], request.sketch.level[cell]);
        }
        QCOMPARE(textsOf(rules, run(rules, request, 3)), texts);
        request.seed = 2;
        QVERIFY(textsOf(rules, run(rules, request, 2)) != texts);
    }

    void meetsTargets_data() { addTurnBasedGameRows(); }
    void meetsTargets()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        const Request request{.sketch = Sketch(Size{6, 5}), .targets = {{0, {17, 17}}}, .count = 10};
        const Suggestions result = run(rules, request, 2);
        QCOMPARE(result.outcome.onTarget, 10);
        for (const Suggestion& suggestion : result.levels)
            QCOMPARE(naive::fewestMoves(rules.name(), rules.rows(suggestion.level)).value_or(-1), 17);
        QCOMPARE(textsOf(rules, run(rules, request, 1)), textsOf(rules, result));
    }

    void rawModeOnlyVerifies()
    {
        const Game& game = gameNamed("sokoban");
        const Suggestions result =
            run(game, {.sketch = Sketch(Size{3, 2}), .targets = {{0, {5, 5}}}, .count = 333, .raw = true}, 2);
        const std::vector<std::string> texts = textsOf(game, result);
        QCOMPARE(std::ssize(texts), 333);
        QCOMPARE_LT(std::set(texts.begin(), texts.end()).size(), texts.size());
        QCOMPARE(result.outcome.counts.solverCalls, 333);
        QCOMPARE_LT(result.outcome.counts.playableAsProposed, 333);
        QVERIFY(!result.outcome.shortfall);
    }

    void saysWhenThereAreNoMoreLevels()
    {
        // "@$." and ".$@" are all there are.
        const Suggestions result =
            run(gameNamed("sokoban"), {.sketch = Sketch(Size{3, 1}), .count = 5, .effort = 0.02}, 2);
        QCOMPARE(std::ssize(result.levels), 2);
        VERIFY_CONTAINS(result.outcome.shortfall.value().reason, "found 2 of 5 levels");
    }

    void givesTheNearestForATargetOutOfReach()
    {
        const Game& game = gameNamed("zelda");
        const Request request{.sketch = Sketch(Size{3, 3}),
                              .targets = {parseTarget(game, "path_length=15")},
                              .count = 4,
                              .effort = 0.05};
        const Suggestions result = run(game, request, 2);
        QCOMPARE(std::ssize(result.levels), 4);
        QCOMPARE(result.outcome.onTarget, 0);
        QVERIFY(std::ranges::is_sorted(result.levels, {}, &Suggestion::distance));
        QCOMPARE(missedTargets(game, request.targets, result.levels[0].analysis),
                 std::vector<std::string>{"path_length=15"});
        VERIFY_CONTAINS(result.outcome.shortfall.value().reason, "path_length=15 was never reached");
    }

    void namesLocksThatCannotBeMet()
    {
        const Game& game = gameNamed("sokoban");
        const Outcome twoPlayers =
            run(game, {.sketch = lockedExceptFloor(game, "@--@|----|----")}, 1).outcome;
        VERIFY_CONTAINS(twoPlayers.shortfall.value().reason, "the locks cannot be met: they hold 2 players");
        QCOMPARE(std::ssize(twoPlayers.shortfall->locks), 2);

        const Outcome cornered =
            run(game, {.sketch = lockedExceptFloor(game, "----|----|---$"), .effort = 0.01}, 2).outcome;
        QCOMPARE(cornered.delivered, 0);
        VERIFY_CONTAINS(cornered.shortfall.value().reason, "row 3, column 4");
    }

    void refusesImpossibleRequests()
    {
        const Game& game = gameNamed("zelda");
        const auto error = [&](const char* target) {
            return errorOf([&] {
                run(game, {.sketch = Sketch(Size{5, 4}), .targets = {parseTarget(game, target)}}, 1);
            });
        };
        VERIFY_CONTAINS(error("enemies=6"), "enemies=6 is impossible: at 5x4, enemies lies between 1 and 5");
        VERIFY_CONTAINS(error("enemies=2.5"), "whole number");
        VERIFY_CONTAINS(error("enemys=2"), "did you mean \"enemies\"?");
        VERIFY_CONTAINS(error("enemies=4..2"), "above the high end");
        VERIFY_CONTAINS(error("enemies=nan"), "not a number");
        VERIFY_CONTAINS(errorOf([&] { run(game, {.sketch = Sketch(Size{3, 1})}, 1); }),
                        "size 3x1 is too small");
    }

    void cancellingKeepsWhatWasFinished()
    {
        std::stop_source source;
        ThreadPool workers(2);
        int previewed = 0;
        int delivered = 0;
        const PipelineListener listener{
            .deliver = [&](const Suggestion&) { ++delivered; },
            .preview = [&](const Suggestion&) { ++previewed == 40 && source.request_stop(); }};
        const Outcome outcome = runPipeline(NoiseGenerator(gameNamed("zelda")),
                                            {.sketch = Sketch(Size{7, 7}), .count = 1'000'000},
                                            {workers, source.get_token()}, listener);
        QCOMPARE(delivered, previewed);
        QCOMPARE_GE(delivered, 40);
        VERIFY_CONTAINS(outcome.shortfall.value().reason, "cancelled");
    }

    void rankingPutsTargetsFirstAndVarietySecond()
    {
        const Game& game = gameNamed("zelda");
        const auto at = [&](const char* rows, double distance) {
            return Suggestion{{levelOf(game, rows), {}}, distance};
        };
        const Suggestions ranked{
            rank({at("1111", 0.5), at("....", 0), at("...w", 0), at("www.", 0), at("2222", 0.2)}, 4), {}};
        QCOMPARE(textsOf(game, ranked), (std::vector<std::string>{"....", "www.", "...w", "2222"}));
    }

    void repairFindsOneChangeWhereOneIsEnough_data() { addTurnBasedGameRows(); }
    void repairFindsOneChangeWhereOneIsEnough()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        ThreadPool workers(2);
        Random random(5);
        int broken = 0;
        for (const Suggestion& good : run(rules, {.sketch = Sketch(Size{6, 5}), .count = 80}, 2).levels) {
            Sketch sketch(good.level);
            const int spoilt = random.below(sketch.level.area());
            sketch.level[spoilt] = static_cast<Tile>(random.below(rules.tileCount()));
            for (int i = 0; i < sketch.level.area(); ++i)
                sketch.locks[i] = i != spoilt && random.chance(0.5) ? Lock::Locked : Lock::Free;
            const bool playable = rules.analyse(sketch.level, Budget::normal()).playable();
            const Repair repair = repairLevel(rules, sketch, 0, {workers, {}});
            QVERIFY(
                naive::wins(rules.name(), rules.rows(repair.result.level), repair.result.analysis.solution));
            QCOMPARE(differingCells(repair.result.level, sketch.level), playable ? 0 : 1);
            QVERIFY(sketch.enforce(repair.result.level) == repair.result.level);
            broken += playable ? 0 : 1;
        }
        QCOMPARE_GT(broken, 15);
    }

    void repairMakesSeveralChangesOrSaysWhyNot()
    {
        const Game& game = gameNamed("zelda");
        ThreadPool workers(2);
        QCOMPARE(std::ssize(repairLevel(game, Sketch(levelOf(game, "Aw1w+wg")), 0, {workers, {}}).changed),
                 3);
        const Sketch sealed = lockedExceptFloor(game, "A.w+|.1wg");
        const Repair failed = repairLevel(game, sealed, 0, {workers, {}});
        VERIFY_CONTAINS(failed.failure, "outside the locks");
        QVERIFY(failed.result.level == sealed.level);
    }
};

QTEST_GUILESS_MAIN(PipelineTest)
#include "pipelinetest.moc"
