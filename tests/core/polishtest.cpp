#include "core/threadpool.h"
#include "tests/support/naivecraft.h"
#include "tests/support/support.h"

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

/// Walls at random, so that its levels are full of pockets and idle crates.
class Noise : public Generator, public Proposer
{
public:
    explicit Noise(const Game& game) : m_game(game) {}

    const Game& game() const override { return m_game; }
    std::optional<MetricRanges> reachNear(Size /*size*/) const override { return std::nullopt; }
    std::unique_ptr<Proposer> prepare(const Request& /*request*/,
                                      const ExecutionContext& /*execution*/) const override
    {
        return std::make_unique<Noise>(m_game);
    }

    std::vector<Level> propose(std::span<SampleRequest> samples) const override
    {
        std::vector<Level> levels;
        for (SampleRequest& sample : samples)
            levels.push_back(randomLevel(m_game, sample.sketch.size(), 0.35, 4, sample.random));
        return levels;
    }

private:
    const Game& m_game;
};

Suggestions fromNoise(const Game& game, const Request& request, int threads = 2)
{
    ThreadPool workers(threads);
    return suggest(Noise(game), request, {workers});
}

int clutterIn(const Suggestions& made)
{
    int clutter = 0;
    for (const Suggestion& each : made.levels) {
        const naive::Rows rows = gameNamed("sokoban").rows(each.level);
        clutter += naive::sealedCells(rows, '#', "@+") +
                   naive::sokobanCraft(rows, each.analysis.solution).idleCrates;
    }
    return clutter;
}

/// The solution and its three mirror images.
std::set<std::string> imagesOf(const std::string& solution)
{
    std::set<std::string> images;
    for (const std::string_view letters : {"lurd", "ruld", "ldru", "rdlu"}) {
        std::string image = solution;
        for (char& letter : image)
            letter = letters[std::string_view("lurd").find(letter)];
        images.insert(image);
    }
    return images;
}

} // namespace

class PolishTest : public QObject
{
    Q_OBJECT

private slots:
    void deliveredLevelsAreTidyUnlessThatIsOff()
    {
        Request request{.sketch = Sketch(Size{6, 6}), .count = 30, .seed = 1};
        const Suggestions tidy = fromNoise(gameNamed("sokoban"), request);
        QCOMPARE(tidy.levels.size(), 30);
        QCOMPARE(clutterIn(tidy), 0);
        QCOMPARE_GT(tidy.outcome.counts.tidied, 10);
        QVERIFY(std::ranges::equal(tidy.levels, fromNoise(gameNamed("sokoban"), request, 1).levels, {},
                                   &Suggestion::level, &Suggestion::level));
        request.tidy = false;
        QCOMPARE_GT(clutterIn(fromNoise(gameNamed("sokoban"), request)), 10);
    }

    void rawStaysRaw()
    {
        const Game& game = gameNamed("zelda");
        const Suggestions made =
            fromNoise(game, {.sketch = Sketch(Size{8, 6}), .count = 40, .seed = 2, .raw = true});
        for (std::uint64_t i = 0; i < 40; ++i) {
            Random random(2, {i});
            QVERIFY(made.levels[i].level == randomLevel(game, {8, 6}, 0.35, 4, random));
        }
    }

    void targetsHoldForThePolishedLevel()
    {
        // The easy way to more crates is to put them on goals, where they are idle.
        const Game& game = gameNamed("sokoban");
        const Suggestions made = fromNoise(
            game, {.sketch = Sketch(Size{6, 6}),
                   .targets = {parseTarget(game, "crates=3"), parseTarget(game, "solution_length=15..18")},
                   .count = 5,
                   .seed = 3});
        QCOMPARE(made.outcome.onTarget, 5);
        QCOMPARE(clutterIn(made), 0);
        for (const Suggestion& each : made.levels) {
            const naive::Rows rows = game.rows(each.level);
            QCOMPARE(naive::countOf(rows, '$') + naive::countOf(rows, '*'), 3);
            QVERIFY((Range{15, 18}.contains(naive::fewestMoves("sokoban", rows).value())));
        }
    }

    void aLockedPocketStays()
    {
        const Game& game = gameNamed("zelda");
        Sketch sketch(levelOf(game, ".w....|ww....|......|......"));
        for (const Cell cell : {Cell{0, 0}, {1, 0}, {0, 1}, {1, 1}})
            sketch.locks[cell] = Lock::Locked;
        const Suggestions made = fromNoise(game, {.sketch = sketch, .count = 10, .seed = 4});
        QVERIFY(made.levels.size() == 10 && made.outcome.counts.untidy == 0);
        for (const Suggestion& each : made.levels)
            QCOMPARE(naive::sealedCells(game.rows(each.level), 'w', "A"), 1);
    }

    void aPlanIsRepeatedOnlyWhenNoOtherIsLeft()
    {
        const Game& game = gameNamed("zelda");
        const auto plansIn = [](const Suggestions& made) {
            std::set<std::set<std::string>> plans;
            for (const Suggestion& each : made.levels)
                plans.insert(imagesOf(each.analysis.solution));
            return plans.size();
        };
        Request request{.sketch = Sketch(Size{4, 3}), .count = 40, .seed = 5};
        QCOMPARE(plansIn(fromNoise(game, request)), 40);

        // Two steps go straight on, or turn, along either axis.
        request.targets = {parseTarget(game, "path_length=2")};
        request.count = 10;
        const Suggestions cramped = fromNoise(game, request);
        QCOMPARE(plansIn(cramped), 4);
        QVERIFY(cramped.levels.size() == 10 && cramped.outcome.counts.repeatedPlans == 6 &&
                !cramped.outcome.shortfall);
    }

    void aPoolGivesLevelsThatAreLessAlike()
    {
        const auto closestPair = [](int pool) {
            const std::vector<Suggestion> levels =
                Engine("maze").generate({.count = 30, .seed = 6, .pool = pool}).levels;
            int fewest = levels.size() == 30 ? levels.front().level.area() : 0;
            for (size_t i = 0; i < levels.size(); ++i) {
                for (size_t j = 0; j < i; ++j)
                    fewest = std::min(fewest, differingCells(levels[i].level, levels[j].level));
            }
            return fewest;
        };
        QCOMPARE_GT(closestPair(400), closestPair(0));
    }
};

QTEST_GUILESS_MAIN(PolishTest)
#include "polishtest.moc"
