#include "games/dave/dave.h"

#include "core/craft/difficulty.h"
#include "core/text.h"
#include "games/dave/davephysics.h"
#include "games/dave/daveplaythrough.h"
#include "games/dave/davepositions.h"

namespace tilewright::dave {
namespace {

GameInfo describeDave()
{
    return {
        .name = "dave",
        .title = "Danger Dave",
        .summary = "Jump to the key, then to the door, and keep off the spikes.",
        .tiles = {{'.', "Air", TileKind::Floor, {"dave/air"}},
                  {'W', "Wall", TileKind::Solid, {"dave/wall"}},
                  {'A', "Player", TileKind::Object, {"dave/air", "dave/player"}},
                  {'+', "Key", TileKind::Object, {"dave/air", "common/key"}},
                  {'g', "Door", TileKind::Object, {"dave/air", "common/door"}},
                  {'$', "Diamond", TileKind::Object, {"dave/air", "dave/diamond"}},
                  {'*', "Spike", TileKind::Object, {"dave/air", "dave/spike"}}},
        .metrics = {{"solution_length", "Solution length", "The fewest steps to the key and then the door",
                     "step", "steps"},
                    {"jumps", "Jumps", "Jumps in the first shortest solution found", "jump", "jumps"},
                    {"spikes", "Spikes", "How many spikes there are", "spike", "spikes"},
                    {"diamonds", "Diamonds", "How many diamonds there are", "diamond", "diamonds"}},
        .metricOrder = {{Jumps, SolutionLength}},
        .flips = {.horizontal = true},
        .defaultSize = {11, 7},
        .defaultMethod = "gflownet",
        .controls = "Left and Right move, Up jumps, Down or Space waits a step.",
        .layout = LayoutHints{.ground = LayoutHints::Ground::Ledges,
                              .jumpHeight = 2,
                              .player = maskOf(Player),
                              .landmarks = maskOf(Key) | maskOf(Door),
                              .pickups = maskOf(Diamond),
                              .threats = maskOf(Spike),
                              .standing = maskOf(Player) | maskOf(Door) | maskOf(Spike)},
    };
}

int mostSpikes(Size size)
{
    return (size.width - 1) * (size.height / 2) - 1;
}

} // namespace

Dave::Dave() : Game(withDifficulty(describeDave())) {}

CountRules Dave::countRules(Size size) const
{
    // Where a level is too thin for even zero spikes, solve() says so: a rule cannot have an empty range.
    return {{{"player", "players", {Player}}, 1, 1},
            {{"key", "keys", {Key}}, 1, 1},
            {{"door", "doors", {Door}}, 1, 1},
            {{"diamond", "diamonds", {Diamond}}, 1, size.longestSide()},
            {{"spike", "spikes", {Spike}}, 0, std::max(0, mostSpikes(size))}};
}

Range Dave::metricBounds(int metric, Size size) const
{
    if (metric == Difficulty)
        return difficultyBounds;
    // A shortest solution visits no state twice: three heights of a jump, with and without the key.
    constexpr double statesPerCell = 6;
    switch (metric) {
    case SolutionLength:
        return {2, statesPerCell * size.area()};
    case Jumps:
        return {0, static_cast<double>(size.area())};
    case Spikes:
        return {0, static_cast<double>(std::min(mostSpikes(size), size.area() - 4))};
    default:
        return {1, static_cast<double>(std::min(size.longestSide(), size.area() - 3))};
    }
}

std::vector<ControlTest> Dave::controlTests(Size size) const
{
    return {{Spikes, 1, size.longestSide(), 1000, 2},
            {Jumps, 1, size.area() / 4, 100, 2},
            {SolutionLength, 2, size.area(), 100, 10}};
}

std::unique_ptr<Playthrough> Dave::play(const Level& level) const
{
    return std::make_unique<DavePlaythrough>(level);
}

std::unique_ptr<Positions> Dave::positions(const Level& level) const
{
    return std::make_unique<DavePositions>(level);
}

LevelSurvey Dave::survey(const CheckedLevel& playable) const
{
    const Level& level = playable.level;
    LevelSurvey found{.reachable = explore(level, {level.find(Player).front()}).touched};
    std::ranges::copy_if(level.find(Spike), std::back_inserter(found.idle),
                         [&found](Cell spike) { return !found.isBesidePlayer(spike); });
    return found;
}

TileMask Dave::needableTiles() const
{
    return tilesOf(TileKind::Object) & ~maskOf(Spike);
}

bool Dave::needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const
{
    // A diamond is needed if there is no way round it.
    return tile != Diamond || !play(withTileReplaced(playable, tile, Wall))->finish(budget, std::move(stop));
}

Analysis Dave::solve(const Level& level, const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    if (const auto needed = roomNeeded(level.size()))
        return Analysis::unplayable("the level is too small: " + *needed, {}, 1);

    const Cell player = level.find(Player).front();
    const std::vector<Cell> diamonds = level.find(Diamond);
    const Exploration explored = explore(level, {player});

    std::vector<std::string> reasons;
    std::vector<Cell> faults;
    const auto fault = [&](Cell cell, const char* reason) {
        reasons.emplace_back(reason);
        faults.push_back(cell);
    };
    if (!standsOnGround(level, player))
        fault(player, "the player does not stand on a wall");
    const Cell key = level.find(Key).front();
    const bool keyLost = explored.touched[key] == 0;
    if (keyLost)
        fault(key, "the key cannot be reached");
    else if (!explored.solution)
        fault(level.find(Door).front(), "the door cannot be reached after the key");
    const size_t otherFaults = faults.size();
    std::ranges::copy_if(diamonds, std::back_inserter(faults),
                         [&](Cell cell) { return explored.touched[cell] == 0; });
    if (faults.size() > otherFaults)
        reasons.push_back(counted(static_cast<int>(faults.size() - otherFaults), "diamond") +
                          " cannot be reached");

    Analysis analysis;
    if (faults.empty()) {
        analysis = {.verdict = Verdict::Playable, .solution = *explored.solution};
        analysis.metrics = {static_cast<double>(analysis.solution.size()),
                            static_cast<double>(std::ranges::count(analysis.solution, 'j')),
                            static_cast<double>(std::ranges::count(level.cells(), Spike)),
                            static_cast<double>(diamonds.size())};
    } else {
        analysis = Analysis::unplayable(join(reasons, "; "), faults,
                                        static_cast<int>(faults.size()) + (keyLost ? 1 : 0));
    }
    analysis.nodes = explored.states;
    return analysis;
}

std::optional<std::string> Dave::roomNeeded(Size size) const
{
    if (mostSpikes(size) < 0)
        return "it must be at least 2 cells wide and 2 high";
    return std::nullopt;
}

} // namespace tilewright::dave
