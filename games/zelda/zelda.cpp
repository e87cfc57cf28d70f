#include "games/zelda/zelda.h"

#include "core/craft/difficulty.h"
#include "core/distances.h"
#include "core/text.h"
#include "games/zelda/zeldaplaythrough.h"
#include "games/zelda/zeldapositions.h"

namespace tilewright::zelda {
namespace {

GameInfo describeZelda()
{
    return {
        .name = "zelda",
        .title = "Zelda",
        .summary = "Fetch the key, then leave by the door.",
        .tiles = {{'.', "Floor", TileKind::Floor, {"zelda/floor"}},
                  {'w', "Wall", TileKind::Solid, {"zelda/wall"}},
                  {'A', "Player", TileKind::Object, {"zelda/floor", "zelda/player"}},
                  {'+', "Key", TileKind::Object, {"zelda/floor", "common/key"}},
                  {'g', "Door", TileKind::Object, {"zelda/floor", "common/door"}},
                  {'1', "Bat", TileKind::Object, {"zelda/floor", "zelda/bat"}},
                  {'2', "Spider", TileKind::Object, {"zelda/floor", "zelda/spider"}},
                  {'3', "Scorpion", TileKind::Object, {"zelda/floor", "zelda/scorpion"}}},
        .metrics = {{"path_length", "Path length", "Steps to the key, plus steps from the key to the door",
                     "step", "steps"},
                    {"nearest_enemy_distance", "Nearest enemy", "Steps from the player to the nearest enemy",
                     "to an enemy", "to an enemy"},
                    {"enemies", "Enemies", "How many enemies there are", "enemy", "enemies"}},
        .flips = {true, true},
        .defaultSize = {11, 7},
        .defaultMethod = "gflownet",
        .controls = "Arrow keys walk. Walking into an enemy defeats it.",
        .layout = LayoutHints{.player = maskOf(Player),
                              .landmarks = maskOf(Key) | maskOf(Door),
                              .threats = maskOf(Bat) | maskOf(Spider) | maskOf(Scorpion)},
    };
}

} // namespace

Zelda::Zelda() : Game(withDifficulty(describeZelda())) {}

CountRules Zelda::countRules(Size size) const
{
    return {{{"player", "players", {Player}}, 1, 1},
            {{"key", "keys", {Key}}, 1, 1},
            {{"door", "doors", {Door}}, 1, 1},
            {{"enemy", "enemies", {Bat, Spider, Scorpion}}, 1, size.longestSide()}};
}

Range Zelda::metricBounds(int metric, Size size) const
{
    if (metric == Difficulty)
        return difficultyBounds;
    switch (metric) {
    case PathLength:
        return {2, 2.0 * (size.area() - 1) - 1};
    case NearestEnemyDistance:
        return {1, size.area() - 1.0};
    default:
        return {1, static_cast<double>(std::min(size.longestSide(), size.area() - 3))};
    }
}

std::vector<ControlTest> Zelda::controlTests(Size size) const
{
    return {{Enemies, 1, size.longestSide(), 1000, 2},
            {NearestEnemyDistance, 1, size.area() / 2, 100, 10},
            {PathLength, 2, size.area(), 100, 10}};
}

std::unique_ptr<Playthrough> Zelda::play(const Level& level) const
{
    return std::make_unique<ZeldaPlaythrough>(level);
}

std::unique_ptr<Positions> Zelda::positions(const Level& level) const
{
    return std::make_unique<ZeldaPositions>(level);
}

TileMask Zelda::needableTiles() const
{
    return tilesOf(TileKind::Object);
}

bool Zelda::needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const
{
    // An enemy is needed if there is no way round it.
    return tile < Bat || !play(withTileReplaced(playable, tile, Wall))->finish(budget, std::move(stop));
}

Analysis Zelda::solve(const Level& level, const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    const Cell player = level.find(Player).front();
    const Cell key = level.find(Key).front();
    const Cell door = level.find(Door).front();
    const std::vector<Cell> enemies = level.where([](Tile tile) { return tile >= Bat; });
    const Grid<int> beforeKey = walkingDistances(level, player, maskOf(Wall) | maskOf(Door));
    const Grid<int> fromKey = walkingDistances(level, key, maskOf(Wall));
    const Grid<int> fromPlayer = walkingDistances(level, player, maskOf(Wall));

    std::vector<std::string> reasons;
    std::vector<Cell> faults;
    int nearestEnemy = level.area();
    for (const Cell enemy : enemies) {
        if (fromPlayer[enemy] == unreachable)
            faults.push_back(enemy);
        else
            nearestEnemy = std::min(nearestEnemy, fromPlayer[enemy]);
    }
    const auto walledIn = std::ssize(faults);
    if (beforeKey[key] == unreachable) {
        reasons.emplace_back(fromPlayer[key] == unreachable ? "the player cannot reach the key"
                                                            : "the key lies behind the locked door");
        faults.push_back(key);
    }
    if (fromKey[door] == unreachable) {
        reasons.emplace_back("the door cannot be reached from the key");
        faults.push_back(door);
    }
    if (walledIn > 0)
        reasons.push_back(counted(walledIn, "enemy", "enemies") + " cannot reach the player");
    if (!faults.empty())
        return Analysis::unplayable(join(reasons, "; "), faults, static_cast<int>(faults.size()));

    Analysis analysis{.verdict = Verdict::Playable,
                      .solution = walkTo(beforeKey, key) + walkTo(fromKey, door)};
    analysis.metrics = {static_cast<double>(analysis.solution.size()), static_cast<double>(nearestEnemy),
                        static_cast<double>(enemies.size())};
    return analysis;
}

std::optional<std::string> Zelda::roomNeeded(Size size) const
{
    if (size.area() < 4)
        return "a player, a key, a door and an enemy need 4 cells";
    return std::nullopt;
}

} // namespace tilewright::zelda
