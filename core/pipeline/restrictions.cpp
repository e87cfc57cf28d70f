#include "core/pipeline/restrictions.h"

#include "core/characters.h"
#include "core/craft/levelstyle.h"
#include "core/craft/positions.h"
#include "core/error.h"
#include "core/genres/genre.h"
#include "core/text.h"

namespace tilewright {
namespace {

std::string describeTile(const Game& game, Tile tile)
{
    return fmt::format("'{}' ({})", game.info().tiles[tile].text(), lowerCase(game.info().tiles[tile].name));
}

GameInfo withMetricsOfNeeds(const Game& game, const Request& request)
{
    GameInfo info = game.info();
    for (const Tile tile : tilesIn(game, request.needed))
        info.metrics.push_back({.name = "needs " + describeTile(game, tile)});
    for (const int line : request.neededRules)
        info.metrics.push_back({.name = fmt::format("needs rule:{}", line)});
    return info;
}

class RestrictedGame : public Game
{
public:
    RestrictedGame(const Game& game, const Request& request)
        : Game(withMetricsOfNeeds(game, request), game.genre())
        , m_game(game)
        , m_forbidden(request.forbidden)
        , m_forbiddenTiles(tilesIn(game, request.forbidden))
        , m_needed(tilesIn(game, request.needed))
        , m_neededRules(request.neededRules)
    {}

    CountRules countRules(Size size) const override
    {
        CountRules rules = m_game.countRules(size);
        if (m_forbidden != 0)
            rules.push_back({{"forbidden tile", "forbidden tiles", m_forbiddenTiles}, 0, 0});
        return rules;
    }

    int cellsStillNeeded(const CountRules& rules, const TileCounts& counts) const override
    {
        const bool hasForbidden =
            std::ranges::any_of(m_forbiddenTiles, [&counts](Tile tile) { return counts[tile] > 0; });
        return hasForbidden ? hopeless : m_game.cellsStillNeeded(rules, counts);
    }

    Range metricBounds(int metric, Size size) const override
    {
        return metric < m_game.metricCount() ? m_game.metricBounds(metric, size) : Range{0, 1};
    }

    std::optional<Level> mended(const Sketch& sketch) const override
    {
        Level level = withStandIns(sketch.level);
        if (const auto further = m_game.mended({level, sketch.locks}))
            level = withStandIns(*further);
        return level == sketch.level ? std::nullopt : std::optional(std::move(level));
    }

    std::optional<Level> nudged(const Sketch& sketch, int metric, bool up, Random& random) const override
    {
        return metric < m_game.metricCount() ? m_game.nudged(sketch, metric, up, random) : std::nullopt;
    }

    std::unique_ptr<Playthrough> play(const Level& level) const override { return m_game.play(level); }
    std::unique_ptr<Positions> positions(const Level& level) const override
    {
        return m_game.positions(level);
    }
    LevelSurvey survey(const CheckedLevel& playable) const override { return m_game.survey(playable); }

    std::unique_ptr<LevelStyle> ownStyle(const Request& request) const override
    {
        Request stricter = request;
        stricter.forbidden = m_forbidden;
        return m_game.ownStyle(stricter);
    }

    /// As the game itself would have it.
    Suggestion unrestricted(Suggestion suggestion) const
    {
        for (size_t i = 0; i < m_needed.size(); ++i)
            suggestion.unneeded |=
                suggestion.analysis.metrics[m_game.metricCount() + i] == 0 ? maskOf(m_needed[i]) : 0;
        for (size_t i = 0; i < m_neededRules.size(); ++i) {
            if (suggestion.analysis.metrics[m_game.metricCount() + m_needed.size() + i] == 0)
                suggestion.unneededRules.push_back(m_neededRules[i]);
        }
        suggestion.analysis.metrics.resize(m_game.metricCount());
        return suggestion;
    }

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override
    {
        Analysis analysis = m_game.decide(level, budget, stop);
        for (size_t i = 0; i < m_needed.size() && analysis.playable(); ++i) {
            const bool isThere = std::ranges::count(level.cells(), m_needed[i]) > 0;
            analysis.metrics.push_back(isThere && m_game.needs(level, m_needed[i], budget, stop) ? 1 : 0);
        }
        for (size_t i = 0; i < m_neededRules.size() && analysis.playable(); ++i)
            analysis.metrics.push_back(m_game.needsRule(level, m_neededRules[i], budget, stop) ? 1 : 0);
        return analysis;
    }

    /// The game itself has been asked.
    std::optional<std::string> roomNeeded(Size /*size*/) const override { return std::nullopt; }

private:
    /// No locked cell holds a forbidden tile, or the request would have been given up.
    Level withStandIns(Level level) const
    {
        for (const Cell cell : level.where([this](Tile tile) { return holds(m_forbidden, tile); }))
            level[cell] =
                genre().standInFor(m_game, level[cell], maskOfAll(tileCount()) & ~m_forbidden, cell);
        return level;
    }

    const Game& m_game;
    TileMask m_forbidden;
    std::vector<Tile> m_forbiddenTiles;
    std::vector<Tile> m_needed;
    std::vector<int> m_neededRules;
};

/// Proposes as the generator does for the original request.
class RestrictedGenerator : public Generator
{
public:
    RestrictedGenerator(const Generator& generator, const Request& request)
        : m_generator(generator)
        , m_request(request)
        , m_game(generator.game(), request)
    {}

    const RestrictedGame& game() const override { return m_game; }
    std::span<const Example> examples() const override { return m_generator.examples(); }
    std::optional<MetricRanges> reachNear(Size /*size*/) const override { return std::nullopt; }

    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& execution) const override
    {
        m_framed = m_request;
        m_framed.sketch = request.sketch;
        return m_generator.prepare(m_framed, execution);
    }

    /// The frame goes without what is forbidden.
    Sketch framedSketch(const Request& /*request*/) const override
    {
        Sketch sketch = m_generator.framedSketch(m_request);
        for (const Cell cell :
             sketch.level.where([this](Tile tile) { return holds(m_request.forbidden, tile); }))
            sketch.locks[cell] = Lock::Free;
        return sketch;
    }

private:
    const Generator& m_generator;
    const Request& m_request;
    RestrictedGame m_game;
    /// A proposer may keep a reference to its request.
    mutable Request m_framed;
};

void requirePossible(const Game& game, const Request& request)
{
    if (request.raw)
        throw InputError(
            "raw samples are neither filtered nor repaired, so tiles cannot be forbidden or needed");
    if (const auto both = tilesIn(game, request.forbidden & request.needed); !both.empty())
        throw InputError("{} is both forbidden and needed", describeTile(game, both.front()));
    if (const auto odd = tilesIn(game, request.needed & ~game.needableTiles()); !odd.empty()) {
        throw InputError(
            "a level of {} cannot be asked to need {}{}", game.name(), describeTile(game, odd.front()),
            game.needableTiles() == 0 ? "" : "; it can need any of " + game.symbols(game.needableTiles()));
    }
    const TileMask allowed = maskOfAll(game.tileCount()) & ~request.forbidden;
    if (allowed == 0)
        throw InputError("every tile is forbidden");
    for (const CountRule& rule : game.countRules(request.size())) {
        if (rule.least > 0 && (maskOfEach(rule.group.tiles) & allowed) == 0)
            throw InputError("forbidding {} leaves {}", game.symbols(maskOfEach(rule.group.tiles)),
                             rule.describe({}));
    }
}

TileMask maskOfNamed(const Game& game, Tile tile, std::string_view what)
{
    if (tile >= maxTiles) {
        throw InputError("{} {}: only the {} tiles that the game's levels use most can be named here", what,
                         describeTile(game, tile), maxTiles);
    }
    return maskOf(tile);
}

Tile parseTileName(const Game& game, std::string_view text, std::string_view what)
{
    if (const auto tile = game.tileWritten(text))
        return *tile;
    std::vector<std::string> names;
    for (const TileInfo& tile : game.info().tiles) {
        if (names.emplace_back(lowerCase(tile.name)) == lowerCase(text))
            return static_cast<Tile>(names.size() - 1);
    }
    throw InputError("{}: {}", what, unknownName("tile", singleLine(text), names));
}

int parseRuleLine(const Game& game, std::string_view need, std::string_view number)
{
    const std::map<int, std::string>& rules = game.info().ruleLines;
    if (rules.empty())
        throw InputError("needs {}: {} has no rules that are lines of a PuzzleScript file", singleLine(need),
                         game.name());
    const int line = parseNumber<int>(number).value_or(0);
    if (!rules.contains(line)) {
        const auto nearest = std::ranges::min_element(
            rules, {}, [line](const auto& rule) { return std::abs(static_cast<double>(rule.first) - line); });
        throw InputError("needs {}: there is no rule on that line. The nearest is on line {}: {}",
                         singleLine(need), nearest->first, singleLine(nearest->second));
    }
    return line;
}

} // namespace

std::vector<Tile> tilesIn(const Game& game, TileMask mask)
{
    std::vector<Tile> tiles;
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        if (holds(mask, tile))
            tiles.push_back(tile);
    }
    return tiles;
}

TileMask parseTileCharacters(const Game& game, std::string_view characters, std::string_view what)
{
    TileMask tiles = 0;
    for (const std::string_view symbol : charactersOf(characters)) {
        const std::optional<Tile> tile = game.tileWritten(symbol);
        if (!tile)
            throw InputError("{} \"{}\": expected characters of tiles, which are {}", what,
                             singleLine(characters), game.symbols());
        tiles |= maskOfNamed(game, *tile, what);
    }
    return tiles;
}

void addNeed(const Game& game, std::string_view text, Request& request)
{
    constexpr std::string_view rulePrefix = "rule:";
    if (text.starts_with(rulePrefix))
        request.neededRules.push_back(parseRuleLine(game, text, text.substr(rulePrefix.size())));
    else
        request.needed |= maskOfNamed(game, parseTileName(game, text, "needs"), "needs");
}

Outcome runWithRestrictions(const Generator& generator, const Request& request,
                            const ExecutionContext& execution, const PipelineListener& listener)
{
    requirePossible(generator.game(), request);
    const RestrictedGenerator restricted(generator, request);
    Request stricter = request;
    stricter.forbidden = stricter.needed = 0;
    stricter.neededRules.clear();
    for (int metric = generator.game().metricCount(); metric < restricted.game().metricCount(); ++metric)
        stricter.targets.push_back({metric, {1, 1}});

    PipelineListener translating = listener;
    for (const auto receiver : {&PipelineListener::deliver, &PipelineListener::preview}) {
        if (listener.*receiver)
            translating.*receiver = [&, receiver](const Suggestion& made) {
                (listener.*receiver)(restricted.game().unrestricted(made));
            };
    }
    return runPipeline(restricted, stricter, execution, translating);
}

Repair repairWithout(const Game& game, const Sketch& sketch, TileMask forbidden, std::uint64_t seed,
                     const ExecutionContext& execution)
{
    if (forbidden == 0)
        return repairLevel(game, sketch, seed, execution);
    return repairLevel(RestrictedGame(game, {.forbidden = forbidden}), sketch, seed, execution);
}

} // namespace tilewright
