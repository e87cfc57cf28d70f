#include "games/maze/maze.h"

#include "games/maze/mazeplaythrough.h"
#include "games/maze/paths.h"

#include "core/craft/difficulty.h"
#include "games/maze/mazepositions.h"
#include <fmt/format.h>

namespace tilewright::maze {
namespace {

GameInfo describeMaze()
{
    return {.name = "maze",
            .title = "Maze",
            .summary = "All empty cells are joined; walk the longest way across.",
            .tiles = {{'.', "Empty", TileKind::Floor, {"maze/gravel"}},
                      {'#', "Solid", TileKind::Solid, {"maze/hedge"}}},
            .metrics = {{"longest_path", "Longest path",
                         "Steps between the two cells that are farthest apart", "step", "steps"},
                        {"regions", "Regions", "Separate areas of empty cells; a playable maze has one",
                         "region", "regions", true, true},
                        {"walls", "Walls", "How many cells are solid", "wall", "walls"}},
            .flips = {true, true},
            .defaultSize = {14, 14},
            .defaultMethod = "marahel",
            .rangeAxes = {LongestPath, Walls},
            .controls = "Arrow keys walk. Reach the flag.",
            .layout = LayoutHints{.ground = LayoutHints::Ground::Maze}};
}

} // namespace

Maze::Maze() : Game(withDifficulty(describeMaze())) {}

CountRules Maze::countRules(Size /*size*/) const
{
    return {{{"empty cell", "empty cells", {Empty}}, 1}};
}

Range Maze::metricBounds(int metric, Size size) const
{
    if (metric == Difficulty)
        return difficultyBounds;
    return metric == Regions ? Range{1, 1} : Range{0, size.area() - 1.0};
}

std::vector<ControlTest> Maze::controlTests(Size size) const
{
    return {{LongestPath, size.width + size.height, size.area() / 2, 100, 10}};
}

std::unique_ptr<Playthrough> Maze::play(const Level& level) const
{
    return std::make_unique<MazePlaythrough>(level);
}

std::unique_ptr<Positions> Maze::positions(const Level& level) const
{
    return std::make_unique<MazePositions>(level);
}

LevelSurvey Maze::survey(const CheckedLevel& playable) const
{
    LevelSurvey found = Game::survey(playable);
    found.mayBeSmoothed = false;
    return found;
}

std::optional<Level> Maze::mended(const Sketch& sketch) const
{
    return joined(sketch);
}

Analysis Maze::solve(const Level& level, const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    const std::vector<std::vector<Cell>> regions = regionsOf(level);
    const Path longest = longestPath(level, regions);
    const auto count = static_cast<int>(regions.size());
    Analysis analysis{.verdict = Verdict::Playable};
    if (count == 1) {
        analysis.solution = wayBetween(level, longest.start, longest.end);
    } else {
        analysis = Analysis::unplayable(
            fmt::format("the empty cells form {} regions, and must form one", count), {}, count - 1);
        for (const std::vector<Cell>& region : std::span(regions).subspan(1))
            analysis.faults.push_back(region.front());
    }
    analysis.metrics = {static_cast<double>(longest.steps), static_cast<double>(count),
                        static_cast<double>(std::ranges::count(level.cells(), Solid))};
    return analysis;
}

} // namespace tilewright::maze
