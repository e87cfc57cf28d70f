#include "games/gvgaizelda/gvgaizelda.h"

#include "core/craft/difficulty.h"
#include "core/distances.h"
#include "core/text.h"
#include "games/gvgaizelda/dungeon.h"
#include "games/zelda/zelda.h"
#include "games/zelda/zeldaplaythrough.h"
#include "games/zelda/zeldapositions.h"

namespace tilewright::gvgaizelda {
namespace {

using zelda::Door;
using zelda::Key;
using zelda::Player;
using zelda::Wall;

GameInfo describeGvgaiZelda()
{
    return {
        .name = "zelda-gvgai",
        .title = "Zelda (GVGAI)",
        .summary = "Fetch a key and leave by a door, past monsters that roam.",
        .tiles = {{'.', "Floor", TileKind::Floor, {"gvgai/floor"}},
                  {'w', "Wall", TileKind::Solid, {"gvgai/wall"}},
                  {'A', "Player", TileKind::Object, {"gvgai/floor", "zelda/player"}},
                  {'+', "Key", TileKind::Object, {"gvgai/floor", "common/key"}},
                  {'g', "Door", TileKind::Object, {"gvgai/floor", "common/door"}},
                  {'1', "Quick monster", TileKind::Object, {"gvgai/floor", "zelda/bat"}},
                  {'2', "Normal monster", TileKind::Object, {"gvgai/floor", "zelda/spider"}},
                  {'3', "Slow monster", TileKind::Object, {"gvgai/floor", "zelda/scorpion"}}},
        .metrics = {{"path_length", "Path length", "The fewest steps to a key and on to a door", "step",
                     "steps"},
                    {"enemies", "Monsters", "How many monsters there are", "monster", "monsters"},
                    {"open_cells", "Open cells", "How many cells the player can reach", "cell", "cells"}},
        .flips = {true, true},
        .defaultSize = {13, 9},
        .defaultMethod = "trp",
        .rangeAxes = {PathLength, OpenCells},
        .controls = "Arrow keys turn and walk. Space strikes with the sword.",
        .frameMilliseconds = 110,
    };
}

} // namespace

GvgaiZelda::GvgaiZelda() : Game(withDifficulty(describeGvgaiZelda())) {}

CountRules GvgaiZelda::countRules(Size /*size*/) const
{
    return {
        {{"player", "players", {Player}}, 1, 1}, {{"key", "keys", {Key}}, 1}, {{"door", "doors", {Door}}, 1}};
}

Range GvgaiZelda::metricBounds(int metric, Size size) const
{
    if (metric == Difficulty)
        return difficultyBounds;
    switch (metric) {
    case PathLength:
        return {2, 2.0 * (size.area() - 1) - 1};
    case Enemies:
        return {0, size.area() - 3.0};
    default:
        return {3, static_cast<double>(size.area())};
    }
}

std::unique_ptr<Playthrough> GvgaiZelda::play(const Level& level) const
{
    // The playability test floods through doors, so its solutions may too.
    return std::make_unique<zelda::ZeldaPlaythrough>(level, zelda::ZeldaPlaythrough::LockedDoor::LetsThrough);
}

std::unique_ptr<Positions> GvgaiZelda::positions(const Level& level) const
{
    return std::make_unique<zelda::ZeldaPositions>(level, zelda::ZeldaPlaythrough::LockedDoor::LetsThrough);
}

std::unique_ptr<ForwardModel> GvgaiZelda::simulate(const Level& level) const
{
    return std::make_unique<Dungeon>(level);
}

Analysis GvgaiZelda::solve(const Level& level, const Budget& budget, std::stop_token stop) const
{
    const Grid<int> distances = walkingDistances(level, level.find(Player).front(), maskOf(Wall));
    const auto isReached = [&](Cell cell) { return distances[cell] != unreachable; };
    std::vector<std::string> reasons;
    std::vector<Cell> faults;
    for (const auto& [tile, name] : {std::pair(Key, "key"), {Door, "door"}}) {
        const std::vector<Cell> cells = level.find(tile);
        if (std::ranges::none_of(cells, isReached)) {
            reasons.push_back(std::string("the player cannot reach a ") + name);
            faults.insert(faults.end(), cells.begin(), cells.end());
        }
    }
    if (!reasons.empty())
        return Analysis::unplayable(join(reasons, "; "), faults, static_cast<int>(reasons.size()));

    // A way round the locked door is one that also works in real play.
    auto solution = zelda::ZeldaPlaythrough(level).finish(budget, stop);
    Analysis analysis{.verdict = Verdict::Playable,
                      .solution = solution ? *solution : *play(level)->finish(budget, stop)};
    if (!solution) {
        analysis.caveat = "the key lies behind the locked door";
        analysis.faults = level.find(Key);
    }
    analysis.metrics = {
        static_cast<double>(analysis.solution.size()),
        static_cast<double>(
            std::ranges::count_if(level.cells(), [](Tile tile) { return tile >= zelda::Bat; })),
        static_cast<double>(level.area() - std::ranges::count(distances.cells(), unreachable))};
    return analysis;
}

std::optional<std::string> GvgaiZelda::roomNeeded(Size size) const
{
    if (size.area() < 3)
        return "a player, a key and a door need 3 cells";
    return std::nullopt;
}

} // namespace tilewright::gvgaizelda
