#include "games/defined/definedgame.h"

#include "core/craft/difficulty.h"
#include "core/error.h"
#include "core/io/installation.h"
#include "core/io/settings.h"
#include "core/text.h"
#include "games/defined/definedplaythrough.h"
#include "games/defined/definedpositions.h"
#include "games/defined/footing.h"
#include "games/defined/judge.h"
#include "games/defined/needing.h"
#include "games/defined/surveying.h"

namespace tilewright::defined {
namespace {

constexpr double largestMetric = 1e9;

/// The tile that brings a broken rule nearer, and harms the others least. None may exceed a limit.
std::optional<Tile> bestAddition(const CountRules& rules, const CountRule& broken, TileCounts counts)
{
    const int before = broken.violation(counts);
    std::optional<Tile> best;
    int least = Game::hopeless;
    for (const Tile tile : (broken.value(counts) < broken.least ? broken.group : broken.balancedBy).tiles) {
        ++counts[tile];
        const bool exceeds = std::ranges::any_of(rules, [&](const CountRule& rule) {
            return rule.balancedBy.tiles.empty() && rule.value(counts) > rule.most;
        });
        if (const int violation = totalViolation(rules, counts);
            !exceeds && broken.violation(counts) < before && violation < least) {
            least = violation;
            best = tile;
        }
        --counts[tile];
    }
    return best;
}

} // namespace

DefinedGame::DefinedGame(Definition definition)
    : Game(definition.info)
    , m_definition(std::move(definition))
    , m_checker(m_definition)
{
    TileMask seen = 0;
    for (const CountDefinition& count : m_definition.counts) {
        const TileMask own = maskOfEach(count.group.tiles) | maskOfEach(count.balancedBy.tiles);
        m_rulesOverlap = m_rulesOverlap || (seen & own) != 0;
        seen |= own;
    }
}

CountRules DefinedGame::countRules(Size size) const
{
    CountRules rules;
    rules.reserve(m_definition.counts.size());
    // A rule cannot have an empty range. At a size where it would, solve() says so.
    for (const auto& [group, bounds, balancedBy] : m_definition.counts) {
        const int least = std::clamp(bounds.least.valueAt(size), 0, size.area() + 1);
        rules.push_back({group, least, std::max(least, bounds.most.valueAt(size)), balancedBy});
    }
    return rules;
}

int DefinedGame::cellsStillNeeded(const CountRules& rules, const TileCounts& counts) const
{
    const int separately = Game::cellsStillNeeded(rules, counts);
    if (!m_rulesOverlap || separately == hopeless || separately == 0)
        return separately;
    // Each tile that is added can upset every other rule once, unless the rules chase each other for ever.
    const int mostSteps = separately * static_cast<int>(rules.size());
    TileCounts grown = counts;
    for (int added = 0; added <= mostSteps; ++added) {
        const auto broken =
            std::ranges::find_if(rules, [&](const CountRule& rule) { return rule.violation(grown) > 0; });
        if (broken == rules.end())
            return added;
        const auto tile = bestAddition(rules, *broken, grown);
        if (!tile)
            break;
        ++grown[*tile];
    }
    return hopeless;
}

Range DefinedGame::countBounds(TileMask tiles, Size size) const
{
    Range bounds{0, static_cast<double>(size.area())};
    for (const CountRule& rule : countRules(size)) {
        const TileMask own = maskOfEach(rule.group.tiles);
        if (rule.balancedBy.tiles.empty() && (own & ~tiles) == 0)
            bounds.low = std::max<double>(bounds.low, rule.least);
        if (rule.balancedBy.tiles.empty() && (tiles & ~own) == 0)
            bounds.high = std::min<double>(bounds.high, rule.most);
    }
    return bounds;
}

Range DefinedGame::metricBounds(int metric, Size size) const
{
    if (metric == info().difficultyMetric)
        return difficultyBounds;
    const auto [kind, tiles] = m_definition.measures[metric];
    Range bounds{kind == Measure::Kind::Moves ? 1.0 : 0.0, static_cast<double>(size.area())};
    if (kind == Measure::Kind::Count) {
        bounds = countBounds(tiles, size);
    } else if (kind == Measure::Kind::Doors) {
        bounds.high = countBounds(m_definition.tilesWith(Role::Door), size).high;
    } else if (kind == Measure::Kind::Checker ||
               (kind != Measure::Kind::Distance && m_definition.tilesWith(Role::Crate) != 0)) {
        bounds.high = kind == Measure::Kind::Checker ? largestMetric : Budget::quick().nodes;
    } else if (kind != Measure::Kind::Distance) {
        // Between one change to the level and the next, a shortest solution repeats no pose.
        const TileMask things = ruleSummary()->essentials | m_definition.tilesWith(Role::Item);
        bounds.high *= static_cast<double>(m_definition.movement.arc.size() + 1) *
                       (countBounds(things, size).high + static_cast<double>(m_definition.goals.size()));
    }
    for (const Requirement& each : m_definition.requirements) {
        if (each.kind == Requirement::Kind::Metric && each.metric == metric)
            bounds = {std::max<double>(bounds.low, each.bounds.least.valueAt(size)),
                      std::min<double>(bounds.high, each.bounds.most.valueAt(size))};
    }
    return {bounds.low, std::max(bounds.low, bounds.high)};
}

std::vector<ControlTest> DefinedGame::controlTests(Size size) const
{
    std::vector<ControlTest> tests;
    for (const int metric : ruleSummary()->controls) {
        const Range bounds = metricBounds(metric, size);
        const bool isLong = m_definition.measures[metric].kind == Measure::Kind::Moves;
        const double last = bounds.clamp(isLong ? size.area() / 2 : size.longestSide());
        tests.push_back({metric, static_cast<int>(bounds.low), static_cast<int>(last), isLong ? 100 : 1000,
                         isLong ? 10.0 : 2.0});
    }
    return tests;
}

std::unique_ptr<Playthrough> DefinedGame::play(const Level& level) const
{
    if (!info().hasPlay)
        throw InputError("{} cannot be played here, since its file has no \"movement\"", name());
    return std::make_unique<DefinedPlaythrough>(m_definition, level);
}

std::unique_ptr<Positions> DefinedGame::positions(const Level& level) const
{
    return info().hasPlay ? std::make_unique<DefinedPositions>(m_definition, level) : nullptr;
}

LevelSurvey DefinedGame::survey(const CheckedLevel& playable) const
{
    return surveyOf(m_definition, playable, Game::survey(playable).reachable);
}

TileMask DefinedGame::needableTiles() const
{
    return needableTilesOf(m_definition);
}

bool DefinedGame::needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const
{
    return isNeeded(m_definition, playable, tile, budget, stop);
}

std::optional<Level> DefinedGame::mended(const Sketch& sketch) const
{
    Level level = settled(m_definition, sketch);
    return level == sketch.level ? std::nullopt : std::optional(std::move(level));
}

Analysis DefinedGame::solve(const Level& level, const Budget& budget, std::stop_token stop) const
{
    for (const auto& [group, bounds, balancedBy] : m_definition.counts) {
        if (bounds.most.valueAt(level.size()) < std::max(0, bounds.least.valueAt(level.size())))
            return Analysis::unplayable("the level is too small: " + *roomNeeded(level.size()), {}, 1);
    }
    Analysis analysis = judge(m_definition, level, budget, stop);
    if (analysis.playable() && info().checker)
        analysis = m_checker.ask(rows(level), std::move(analysis), budget, stop);
    if (auto refusal =
            analysis.playable() ? checkMetrics(m_definition, level.size(), analysis) : std::nullopt)
        return *std::move(refusal);
    return analysis;
}

std::optional<std::string> DefinedGame::roomNeeded(Size size) const
{
    for (const auto& [group, bounds, balancedBy] : m_definition.counts) {
        if (bounds.most.valueAt(size) < std::max(0, bounds.least.valueAt(size)))
            return fmt::format("no number of {} is allowed", group.plural);
    }
    const int needed = cellsStillNeeded(countRules(size), {});
    if (needed == hopeless)
        return "the count rules contradict each other";
    if (needed > size.area())
        return fmt::format("the count rules need at least {} cells", needed);
    return std::nullopt;
}

std::unique_ptr<Game> gameFrom(const Settings& root, const std::filesystem::path& file)
{
    auto game = std::make_unique<DefinedGame>(Definition::read(root, file));
    if (const auto problem = game->sizeProblem(game->info().defaultSize))
        (root.has("counts") ? root["counts"] : root).fail(*problem);
    return game;
}

std::unique_ptr<Game> shippedGame(const std::string& name)
{
    const std::filesystem::path file = dataFolder() / "games" / (name + ".yaml");
    std::error_code missing;
    if (!std::filesystem::exists(file, missing))
        return nullptr;
    Definition definition = Definition::read(Settings::read(file), file);
    definition.info.source.clear();
    definition.info.files.clear();
    return std::make_unique<DefinedGame>(std::move(definition));
}

} // namespace tilewright::defined
