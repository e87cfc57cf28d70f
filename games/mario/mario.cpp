#include "games/mario/mario.h"

#include "core/genres/sidescroller/sidescrollergenre.h"
#include "games/mario/mending.h"
#include "games/mario/nudging.h"
#include "games/mario/tileplaythrough.h"
#include "games/mario/tilesearch.h"
#include "games/mario/world.h"

#include <fmt/format.h>

namespace tilewright::mario {
namespace {

GameInfo describeMario(Rules rules)
{
    const bool strict = rules == Rules::Strict;
    return {
        .name = strict ? "mario" : "mario-paper",
        .title = strict ? "Mario" : "Mario (paper's test)",
        .summary = strict ? "Run and jump to the right edge."
                          : "The same, judged by the looser test behind the TRP paper's figures.",
        .tiles = describeTiles(),
        .metrics = {{"jumps", "Jumps", "Jumps on the cheapest way to the right edge", "jump", "jumps"},
                    {"enemies", "Enemies", "Enemies, plants and cannons", "enemy", "enemies"},
                    {"gaps", "Gaps", "Holes in the bottom row", "gap", "gaps"},
                    {"rewards", "Rewards", "Coins, and blocks that hold something", "reward", "rewards"}},
        .defaultSize = {120, 16},
        .largestSize = {1000, 32},
        .defaultMethod = "trp",
        .controls = "Left and Right move, Up or Space jumps, Shift runs and shoots, Down ducks.",

        .frameMilliseconds = 33,
        .rules = strict ? "strict" : "paper",
        .variantOf = strict ? "" : "mario",
    };
}

std::vector<double> measure(const Level& level, const std::string& solution)
{
    std::vector<double> metrics(4);
    metrics[Jumps] = static_cast<double>(std::ranges::count_if(
        solution, [](char letter) { return jumpLetters.find(letter) != std::string_view::npos; }));
    for (int i = 0; i < level.area(); ++i) {
        const Tile tile = level[i];
        if (tile == Air || tile == Ground)
            continue;
        const Cell cell = level.cellAt(i);
        metrics[Enemies] += holds(enemies, tile) || firesAt(level, cell) || hasPlantAt(level, cell) ? 1 : 0;
        metrics[Rewards] += tile == Coin || holds(filledBlocks, tile) ? 1 : 0;
    }
    for (int x = 0; x < level.width(); ++x)
        metrics[Gaps] += isHoleAt(level, x) && !isHoleAt(level, x - 1) ? 1 : 0;
    return metrics;
}

bool walksTo(const TileRules& rules, Cell from, Cell to)
{
    for (; from.y == to.y && from != to && rules.isFree(from) && rules.stands(from);
         from.x += from.x < to.x ? 1 : -1) {
    }
    return from == to;
}

/// The test ignores the markers, but real play begins and ends at them.
void noteCaveat(const TileRules& rules, Cell testStart, Analysis& analysis)
{
    const std::vector<Cell> starts = rules.level().find(Start);
    const std::vector<Cell> flags = rules.level().find(Flag);
    if (starts.size() > 1 || flags.size() > 1) {
        analysis.caveat = starts.size() > 1 ? "it has several starts" : "it has several flags";
        analysis.faults = starts.size() > 1 ? starts : flags;
    } else if (!starts.empty() && !flags.empty() && flags[0].x <= starts[0].x) {
        analysis.caveat = "the flag is not beyond the start";
        analysis.faults = flags;
    } else if (!starts.empty() && !walksTo(rules, starts[0], testStart) &&
               !searchTiles(rules, starts[0]).solution) {
        analysis.caveat = "no way leads on from the start";
        analysis.faults = starts;
    }
}

} // namespace

Mario::Mario(Rules rules) : Game(describeMario(rules), sideScrollerGenre()), m_rules(rules) {}

Range Mario::metricBounds(int metric, Size size) const
{
    const int mostGaps = (size.width + 1) / 2;
    return {0, static_cast<double>(metric == Gaps ? mostGaps : size.area())};
}

std::unique_ptr<Playthrough> Mario::play(const Level& level) const
{
    return std::make_unique<TilePlaythrough>(level, m_rules);
}

std::unique_ptr<ForwardModel> Mario::simulate(const Level& level) const
{
    return std::make_unique<World>(level);
}

std::optional<Level> Mario::mended(const Sketch& sketch) const
{
    return roomNeeded(sketch.size()) ? std::nullopt : openWay(sketch, m_rules);
}

std::optional<Level> Mario::nudged(const Sketch& sketch, int metric, bool up, Random& random) const
{
    return nudge(sketch, metric, up, random);
}

std::span<const std::string_view> Mario::spritesAt(const Level& level, Cell cell) const
{
    return joinedSprites(level, cell);
}

Analysis Mario::solve(const Level& level, const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    if (const auto needed = roomNeeded(level.size()))
        return Analysis::unplayable("the level is too small: " + *needed, {}, 1);
    const TileRules rules(level, m_rules);
    const auto start = rules.start();
    if (!start) {
        return Analysis::unplayable(fmt::format("column {} has no ground to start on", startColumn + 1),
                                    {{startColumn, level.height() - 1}}, level.width());
    }
    TileSearch search = searchTiles(rules, *start);
    Analysis analysis;
    if (search.solution) {
        analysis = {.verdict = Verdict::Playable, .solution = *std::move(search.solution)};
        analysis.metrics = measure(level, analysis.solution);
        noteCaveat(rules, *start, analysis);
    } else {
        analysis = Analysis::unplayable(fmt::format("no way leads on from column {}", search.furthest.x + 1),
                                        {search.furthest}, level.width() - search.furthest.x);
    }
    analysis.nodes = search.nodes;
    return analysis;
}

std::optional<std::string> Mario::roomNeeded(Size size) const
{
    if (size.width <= startColumn || size.height < 3)
        return "it must be at least 3 cells wide and 3 high";
    return std::nullopt;
}

} // namespace tilewright::mario
