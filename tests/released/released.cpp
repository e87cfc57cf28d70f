#include "app/registration.h"
#include "core/boards/board.h"
#include "core/evaluation/protocol.h"
#include "core/experiments/measuring.h"
#include "core/io/installation.h"
#include "core/pipeline/repair.h"
#include "core/pipeline/stretches.h"
#include "core/playthrough.h"
#include "core/rooms/roomgenerator.h"
#include "core/workers.h"
#include "games/defined/search.h"
#include "games/rooms/carving.h"
#include "generators/cvae/lessons.h"
#include "generators/examples/projection.h"
#include "generators/gan/model.h"
#include "generators/neural/imitator.h"
#include "generators/sturgeon/stripformula.h"
#include "generators/trp/logbook.h"

#include <iostream>

using namespace tilewright;

namespace {

template <typename... Types>
constexpr bool areComplete = (std::is_destructible_v<Types> && ...);
static_assert(areComplete<Allowance, RoomOrder, Scatter, SlotWish, cvae::Lessons, defined::Errand,
                          defined::Findings, experiments::Measuring, gan::Lessons, neural::Blueprint,
                          rooms::Errand, sturgeon::CountWish, trp::Logbook, trp::Spread>);
static_assert(defined::Goal().kind == defined::Goal::Kind::Reach);
static_assert(std::is_same_v<decltype(std::declval<gan::Model>().lessons()), const gan::Lessons&>);

/// A side-scroller that is won if its bottom row has no gap.
class Bridge : public Game
{
public:
    Bridge()
        : Game({.name = "bridge",
                .tiles = {{'-', "Air", TileKind::Floor}, {'#', "Plank", TileKind::Solid}},
                .metrics = {{"planks"}},
                .defaultSize = {6, 3},
                .scrolls = true,
                .gist = Gist{.hasGravity = true}})
    {}

    CountRules countRules(Size /*size*/) const override { return {}; }
    Range metricBounds(int /*metric*/, Size size) const override { return {0, 1.0 * size.area()}; }
    std::unique_ptr<Playthrough> play(const Level& /*level*/) const override { return nullptr; }

protected:
    Analysis solve(const Level& level, const Budget& /*budget*/, std::stop_token /*stop*/) const override
    {
        for (Cell cell{0, level.height() - 1}; cell.x < level.width(); ++cell.x) {
            if (level[cell] == 0)
                return Analysis::unplayable("a gap", {cell}, 1);
        }
        return {.verdict = Verdict::Playable, .metrics = {static_cast<double>(level.find(1).size())}};
    }

    std::optional<std::string> roomNeeded(Size /*size*/) const override { return std::nullopt; }
};

class OnePlankMore : public Generator, public Proposer
{
public:
    explicit OnePlankMore(const Game& game) : m_game(game) {}

    const Game& game() const override { return m_game; }
    Pace pace() const override { return {.batch = 1}; }

    std::unique_ptr<Proposer> prepare(const Request& /*request*/, const Job& /*job*/) const override
    {
        return std::make_unique<OnePlankMore>(m_game);
    }

    std::optional<Reach> reachNear(Size size) const override
    {
        return reachOf(m_game, std::array{m_game.emptyLevel(size)});
    }

    std::vector<Level> propose(std::span<Order> orders) const override
    {
        std::vector<Level> levels;
        for (Order& order : orders) {
            levels.push_back(m_game.emptyLevel(order.sketch.size()));
            levels.back()[order.random.below(order.sketch.size().width)] = 1;
        }
        return levels;
    }

private:
    const Game& m_game;
};

class Planks : public Method
{
public:
    Planks() : Method({.name = "planks", .usesBoards = true}) {}

    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& /*source*/) const override
    {
        return std::make_unique<OnePlankMore>(game);
    }

    bool visitTrainingLevels(const Game& /*game*/, const GeneratorSource& /*source*/,
                             const std::function<void(const Level&)>& /*visit*/) const override
    {
        return false;
    }

    TrainingEnd train(const Game& /*game*/, const TrainingTask& /*task*/, const Job& /*job*/) const override
    {
        return TrainingEnd::Finished;
    }
};

void useOwnGame(const Job& job)
{
    const Bridge game;
    const Planks method;
    const auto generator = method.load(game, {});
    const Size size = game.info().defaultSize;
    for (const std::string& row : game.rows(game.emptyLevel(size)))
        std::cout << row << ' ';
    Sketch gap(game.emptyLevel(size));
    gap.level[Cell{2, 2}] = 0;
    std::cout << "\nlevels " << suggest(*generator, {.sketch = Sketch(size), .count = 6}, job).levels.size()
              << ", planks " << generator->reachNear(size)->metrics[0].high << ", repaired "
              << repairLevel(game, gap, 0, job).changed.size() << ", paper "
              << experiments::hasPaperMeasures(method) << '\n';
}

void useShippedGames(const Job& job)
{
    const Registry& registry = builtInRegistry();
    for (const char* name : {"zelda", "floe", "mario", "crypt", "garden"}) {
        const GameInfo& info = registry.game(name).info();
        std::cout << name << ' ' << info.gist.has_value() << info.scrolls << info.hasRooms() << info.hasBoards
                  << info.takesTileEdits() << info.lettersPerMove() << ' ';
    }
    for (const char* name : {"gflownet", "trp", "cvae", "gan", "marahel", "random"}) {
        const MethodInfo& info = registry.method(name).info();
        std::cout << name << ' ' << info.usesExamples << info.usesCorpus << info.usesBoards
                  << info.usesScripts << info.needsNothing << ' ';
    }
    const auto generator = registry.method("gflownet").load(registry.game("zelda"), {});
    const Protocol protocol(*generator, {.sketch = Sketch(Size{7, 7})}, job, [](double /*done*/) {});
    Random random(1);
    std::cout << "\nplayable " << protocol.quality(10, false, nullptr).statistics.playable() << ", codes "
              << orderAround({}, {}, 0, 1, 3, random).codes.size() << '\n';
}

} // namespace

int main()
{
    try {
        useInstallation(TILEWRIGHT_PREFIX);
        Workers workers(2);
        const Job job{workers};
        useOwnGame(job);
        useShippedGames(job);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
