#include "games/sokoban/sokoban.h"

#include "core/craft/difficulty.h"
#include "core/distances.h"
#include "games/sokoban/depth.h"
#include "games/sokoban/slcformat.h"
#include "games/sokoban/sokobanplaythrough.h"
#include "games/sokoban/sokobanpositions.h"
#include "games/sokoban/solution.h"
#include "games/sokoban/solver.h"
#include "games/sokoban/xsbformat.h"

namespace tilewright::sokoban {
namespace {

GameInfo describeSokoban()
{
    return {
        .name = "sokoban",
        .title = "Sokoban",
        .summary = "Push every crate onto a goal.",
        .tiles = {{'-', "Floor", TileKind::Floor, {"sokoban/floor"}, " _"},
                  {'#', "Wall", TileKind::Solid, {"sokoban/wall"}},
                  {'@', "Player", TileKind::Object, {"sokoban/floor", "sokoban/player"}, "p"},
                  {'$', "Crate", TileKind::Object, {"sokoban/floor", "sokoban/crate"}, "b"},
                  {'.', "Goal", TileKind::Object, {"sokoban/floor", "sokoban/goal"}},
                  {'*', "Crate on goal", TileKind::Object, {"sokoban/floor", "sokoban/crate-on-goal"}, "B"},
                  {'+',
                   "Player on goal",
                   TileKind::Object,
                   {"sokoban/floor", "sokoban/goal", "sokoban/player"},
                   "P"}},
        .metrics = {{"solution_length", "Solution length", "The fewest moves, pushes included", "move",
                     "moves"},
                    {"pushes", "Pushes", "Pushes in that solution", "push", "pushes"},
                    {"crates", "Crates", "How many crates there are", "crate", "crates"},
                    {"pushed_crates", "Pushed crates", "How many different crates that solution moves",
                     "pushed", "pushed"}},
        .metricOrder = {{PushedCrates, Crates},
                        {PushedCrates, Pushes},
                        {PushedCrates, SolutionLength},
                        {Pushes, SolutionLength}},
        .flips = {true, true},
        .defaultSize = {7, 7},
        .defaultMethod = "gflownet",
        .rangeAxes = {SolutionLength, PushedCrates},
        .hasSignatures = true,
        .controls = "Arrow keys walk and push.",
        .layout = LayoutHints{.ground = LayoutHints::Ground::Warehouse,
                              .player = maskOf(Player),
                              .crates = maskOf(Crate),
                              .targets = maskOf(Goal)},
    };
}

/// Collections draw a level with its own wall, and leave the corners of its rectangle bare.
Grid<std::uint8_t> groundOutside(const Level& level)
{
    const Grid<int> fromEdge =
        walkingDistances(level.framed(Floor), {0, 0}, maskOf(Wall)).window({1, 1}, level.size());
    Grid<std::uint8_t> outside(level.size());
    const std::vector<Cell> cells = fromEdge.where([](int steps) { return steps != unreachable; });
    if (cells.empty() || std::ranges::any_of(cells, [&level](Cell cell) { return level[cell] != Floor; }))
        return {};
    for (const Cell cell : cells)
        outside[cell] = 1;
    return outside;
}

} // namespace

Sokoban::Sokoban() : Game(withDifficulty(describeSokoban())) {}

CountRules Sokoban::countRules(Size /*size*/) const
{
    return {{{"player", "players", {Player, PlayerOnGoal}}, 1, 1},
            {{"crate", "crates", {Crate, CrateOnGoal}},
             0,
             0,
             {"goal", "goals", {Goal, CrateOnGoal, PlayerOnGoal}}},
            {{"crate off its goal", "crates off their goals", {Crate}}, 1}};
}

int Sokoban::cellsStillNeeded(const CountRules& /*rules*/, const TileCounts& counts) const
{
    const int missingPlayers = 1 - counts[Player] - counts[PlayerOnGoal];
    if (missingPlayers < 0)
        return hopeless;
    const int emptyGoals = counts[Goal] + counts[PlayerOnGoal];
    const int looseCrates = std::max({1, counts[Crate], emptyGoals});
    // The player can stand on one of the goals that are still to come.
    return looseCrates - counts[Crate] + std::max(looseCrates - emptyGoals, missingPlayers);
}

Range Sokoban::metricBounds(int metric, Size size) const
{
    if (metric == Difficulty)
        return difficultyBounds;
    // A push needs a cell for the player and an empty one.
    const int mostCrates = size.area() - 2;
    if (metric == Crates || metric == PushedCrates)
        return {1, static_cast<double>(mostCrates)};
    // A shortest solution repeats no position, and the solver cannot follow more pushes than it has nodes.
    const double positions = size.area() * std::exp2(std::min(size.area() - 1, 30));
    return {1, std::min(positions, static_cast<double>(Budget::quick().nodes))};
}

std::vector<ControlTest> Sokoban::controlTests(Size /*size*/) const
{
    return {{PushedCrates, 1, 10, 1000, 2}, {SolutionLength, 1, 100, 100, 10}};
}

std::unique_ptr<Playthrough> Sokoban::play(const Level& level) const
{
    return std::make_unique<SokobanPlaythrough>(level);
}

std::unique_ptr<Positions> Sokoban::positions(const Level& level) const
{
    return std::make_unique<SokobanPositions>(level);
}

LevelSurvey Sokoban::survey(const CheckedLevel& playable) const
{
    LevelSurvey found = Game::survey(playable);
    found.idle = unpushedCrates(playable.level, playable.analysis.solution);
    found.outside = groundOutside(playable.level);
    return found;
}

std::vector<CraftFigure> Sokoban::craftFigures(const CheckedLevel& playable) const
{
    const Depth depth = depthOf(playable.level, playable.analysis.solution);
    return {{"crate_changes", 1.0 * depth.crateChanges},
            {"pushes_away", 1.0 * depth.pushesAway},
            {"dead_positions",
             hardshipsOf(SokobanPositions(playable.level), playable.analysis.solution).deadShare(), true},
            {"deep", depth.isDeep() ? 1.0 : 0.0, true, true}};
}

std::optional<bool> Sokoban::isDeep(const CheckedLevel& playable) const
{
    return depthOf(playable.level, playable.analysis.solution).isDeep();
}

std::vector<const LevelFormat*> Sokoban::ownFormats() const
{
    return {&xsbFormat(), &sokFormat(), &slcFormat()};
}

TileMask Sokoban::needableTiles() const
{
    return maskOf(Player) | maskOf(Crate) | maskOf(Goal) | maskOf(CrateOnGoal) | maskOf(PlayerOnGoal);
}

bool Sokoban::needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const
{
    // A crate that starts on a goal is needed if it has to move.
    return tile != CrateOnGoal ||
           decide(withTileReplaced(playable, tile, Wall), budget, std::move(stop)).verdict ==
               Verdict::Unplayable;
}

Analysis Sokoban::solve(const Level& level, const Budget& budget, std::stop_token stop) const
{
    Analysis analysis = findSolution(level, budget, stop);
    if (analysis.playable()) {
        analysis.metrics = {static_cast<double>(analysis.solution.size()),
                            static_cast<double>(std::ranges::count_if(analysis.solution, isPush)),
                            static_cast<double>(std::ranges::count_if(level.cells(), hasCrate)),
                            static_cast<double>(countPushedCrates(level, analysis.solution))};
        analysis.signature = signatureOf(analysis.solution);
    }
    return analysis;
}

std::optional<std::string> Sokoban::roomNeeded(Size size) const
{
    if (size.longestSide() < 3)
        return "a push needs 3 cells in a line";
    return std::nullopt;
}

} // namespace tilewright::sokoban
