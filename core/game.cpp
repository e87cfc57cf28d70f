#include "core/game.h"

#include "compat/oldflags.h"
#include "core/craft/craft.h"
#include "core/craft/difficulty.h"
#include "core/craft/levelstyle.h"
#include "core/genres/genre.h"
#include "core/turnmodel.h"

#include <fmt/format.h>

namespace tilewright {

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released.
Game::Game(GameInfo info) : Game(info, compat::genreOfFlags(info)) {}

Game::Game(GameInfo info, const Genre& genre)
    : m_info(compat::withFlagsOf(genre, std::move(info)))
    , m_genre(&genre)
{
    assert(tileCount() <= mostTilesOfAnyGame);
    for (int tile = 0; tile < tileCount(); ++tile) {
        const TileInfo& each = m_info.tiles[tile];
        for (const std::string& symbol : each.wideSymbols)
            m_tileByWideSymbol[symbol] = static_cast<Tile>(tile);
        for (const char symbol : each.wideSymbols.empty() ? each.aliases + each.symbol : each.aliases)
            m_tileBySymbol[static_cast<unsigned char>(symbol)] = static_cast<Tile>(tile);
    }
}

std::optional<Tile> Game::tileWritten(std::string_view character) const
{
    if (character.size() == 1)
        return tileFor(character.front());
    const auto found = m_tileByWideSymbol.find(character);
    return found == m_tileByWideSymbol.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Tile> Game::tileFor(char symbol) const
{
    return m_tileBySymbol[static_cast<unsigned char>(symbol)];
}

Tile Game::firstTile(TileKind kind) const
{
    const auto found = std::ranges::find(m_info.tiles, kind, &TileInfo::kind);
    return found == m_info.tiles.end() ? 0 : static_cast<Tile>(found - m_info.tiles.begin());
}

TileMask Game::tilesOf(TileKind kind) const
{
    TileMask tiles = 0;
    for (Tile tile = 0; tile < tileCount(); ++tile)
        tiles |= m_info.tiles[tile].kind == kind ? maskOf(tile) : 0;
    return tiles;
}

std::string Game::symbols(TileMask tiles) const
{
    std::string characters;
    for (Tile tile = 0; tile < tileCount(); ++tile) {
        if (holds(tiles, tile) || tiles == ~TileMask{0})
            characters += m_info.tiles[tile].text();
    }
    return characters;
}

std::vector<std::string> Game::metricNames() const
{
    std::vector<std::string> names(m_info.metrics.size());
    std::ranges::transform(m_info.metrics, names.begin(), &MetricInfo::name);
    return names;
}

std::vector<std::string> Game::solverMetricNames() const
{
    std::vector<std::string> names = metricNames();
    names.resize(solverMetricCount());
    return names;
}

std::optional<int> Game::findMetric(std::string_view metric) const
{
    const auto found = std::ranges::find(m_info.metrics, metric, &MetricInfo::name);
    if (found == m_info.metrics.end())
        return std::nullopt;
    return static_cast<int>(found - m_info.metrics.begin());
}

Level Game::emptyLevel(Size size) const
{
    return genre().blankLevel(*this, size);
}

std::vector<std::string> Game::rows(const Level& level) const
{
    std::vector<std::string> result(level.height());
    for (int i = 0; i < level.area(); ++i)
        result[i / level.width()] += m_info.tiles[level[i]].text();
    return result;
}

Analysis Game::analyse(const Level& level, const Budget& budget, std::stop_token stop) const
{
    Analysis analysis = decide(level, budget, std::move(stop));
    rate(level, analysis);
    return analysis;
}

Analysis Game::decide(const Level& level, const Budget& budget, std::stop_token stop) const
{
    if (auto broken = checkCounts(countRules(level.size()), level))
        return *std::move(broken);
    Analysis analysis = solve(level, budget, std::move(stop));
    if (m_info.difficultyMetric && !analysis.metrics.empty())
        analysis.metrics.resize(metricCount());
    return analysis;
}

int Game::rate(const Level& level, Analysis& analysis) const
{
    if (!m_info.difficultyMetric || !analysis.playable())
        return 0;
    const Hardships hardships = hardshipsOf(*positions(level), analysis.solution);
    analysis.metrics[*m_info.difficultyMetric] = difficultyOf(hardships);
    return hardships.greedyEffort + hardships.alive + hardships.dead;
}

std::unique_ptr<Positions> Game::positions(const Level& /*level*/) const
{
    return nullptr;
}

std::unique_ptr<ForwardModel> Game::simulate(const Level& level) const
{
    return std::make_unique<TurnModel>(play(level), level);
}

LevelSurvey Game::survey(const CheckedLevel& playable) const
{
    return {.reachable = joinedToPlayer(*this, playable.level)};
}

bool Game::needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const
{
    const Level without = withTileReplaced(playable, tile, firstTile(TileKind::Floor));
    return decide(without, budget, std::move(stop)).verdict == Verdict::Unplayable;
}

std::unique_ptr<LevelStyle> Game::ownStyle(const Request& /*request*/) const
{
    return nullptr;
}

bool Game::needsRule(const Level& /*playable*/, int /*line*/, const Budget& /*budget*/,
                     std::stop_token /*stop*/) const
{
    return false;
}

int Game::cellsStillNeeded(const CountRules& rules, const TileCounts& counts) const
{
    int needed = 0;
    for (const CountRule& rule : rules) {
        if (rule.value(counts) > rule.most && rule.balancedBy.tiles.empty())
            return hopeless;
        needed += rule.violation(counts);
    }
    return needed;
}

TileMask Game::allowedTiles(const CountRules& rules, TileCounts counts, int freeCells) const
{
    TileMask allowed = 0;
    for (int tile = 0; tile < tileCount(); ++tile) {
        ++counts[tile];
        if (cellsStillNeeded(rules, counts) <= freeCells)
            allowed |= maskOf(static_cast<Tile>(tile));
        --counts[tile];
    }
    return allowed;
}

std::optional<std::string> Game::sizeProblem(Size size) const
{
    if (size.width > m_info.largestSize.width || size.height > m_info.largestSize.height) {
        return fmt::format("size {} is too large for {}: the limit is {}", toString(size), name(),
                           toString(m_info.largestSize));
    }
    if (const auto needed = roomNeeded(size))
        return fmt::format("size {} is too small for {}: {}", toString(size), name(), *needed);
    return std::nullopt;
}

} // namespace tilewright
