#include "core/pipeline/nearby.h"

#include "core/craft/hardness.h"
#include "core/craft/neighbourbudget.h"
#include "core/genres/genre.h"
#include "core/pipeline/mutator.h"
#include "core/pipeline/restrictions.h"
#include "core/threadpool.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace tilewright {
namespace {

constexpr size_t mostNeighbours = 600;

/// Goes outwards from a level in rings: one cell changed, then one thing moved, then further edits of the
/// best.
class NeighbourSearch
{
public:
    NeighbourSearch(const Game& game, const Request& request, Slope slope, const ExecutionContext& execution)
        : m_game(game)
        , m_request(request)
        , m_execution(execution)
        , m_sign(slope == Slope::Harder ? 1 : -1)
        , m_start{request.sketch.level, game.analyse(request.sketch.level, Budget::normal(), execution.stop)}
        , m_rules(game.countRules(request.size()))
        , m_random(request.seed)
    {}

    Suggestions run()
    {
        constexpr int furtherRings = 3;
        if (!m_start.analysis.playable())
            return {{}, {.shortfall = Shortfall{"the level must be playable first"}}};
        m_clutter = clutterCount(m_start);
        m_tried.insert(fingerprint(m_start.level));
        std::vector<Suggestion> best;
        for (int ring = 0; ring < 2 + furtherRings && std::ssize(best) < m_request.count; ++ring) {
            // A game that has edits of its own knows better what keeps its levels in shape.
            if (std::vector<Level> nudged = nudges(); !nudged.empty())
                tryOut(std::move(nudged));
            else
                tryOut(ring == 0 ? retilings() : ring == 1 ? moves() : furtherEdits());
            best = ranked();
        }
        Outcome outcome{.delivered = static_cast<int>(best.size()),
                        .onTarget = static_cast<int>(best.size())};
        if (best.empty())
            outcome.shortfall = Shortfall{
                fmt::format("no small change was found that makes it {}", m_sign > 0 ? "harder" : "easier")};
        return {std::move(best), outcome};
    }

private:
    std::vector<Level> nudges()
    {
        constexpr int tries = 100;
        const int metric = hardnessMetric(m_game);
        const bool up = (m_sign > 0) != m_game.info().metrics[metric].higherIsEasier;
        std::vector<Level> levels;
        for (int i = 0; i < tries; ++i) {
            const Level& parent = m_playable.empty() ? m_start.level : m_random.pick(m_playable).level;
            if (auto edited = m_game.nudged({parent, m_request.sketch.locks}, metric, up, m_random))
                levels.push_back(*std::move(edited));
        }
        return levels;
    }

    std::vector<Level> retilings()
    {
        std::vector<Cell> cells = m_request.sketch.freeCells();
        m_random.shuffle(cells);
        cells.resize(std::min(cells.size(), mostNeighbours));
        std::vector<Level> levels;
        for (const Cell cell : cells) {
            for (Tile tile = 0; tile < m_game.tileCount(); ++tile)
                levels.emplace_back(m_start.level)[cell] = tile;
        }
        return levels;
    }

    std::vector<Level> moves()
    {
        const std::vector<Cell> cells = m_request.sketch.freeCells();
        std::vector<Cell> things = cells;
        std::erase_if(things, [this](Cell cell) {
            return !holds(m_game.tilesOf(TileKind::Object), m_start.level[cell]);
        });
        std::vector<Level> levels;
        for (size_t i = 0; i < 2 * mostNeighbours && !things.empty(); ++i) {
            Level& level = levels.emplace_back(m_start.level);
            const Cell from = m_random.pick(things);
            std::swap(level[from], level[m_random.pick(cells)]);
        }
        return levels;
    }

    std::vector<Level> furtherEdits()
    {
        constexpr size_t mostParents = 12;
        std::ranges::stable_sort(m_playable, std::greater(),
                                 [this](const Suggestion& each) { return gain(each); });
        Mutator mutator(m_game, m_request.sketch.locks, m_random);
        std::vector<Level> levels;
        for (size_t i = 0; i < mostNeighbours && !m_playable.empty(); ++i) {
            if (auto edited = mutator.vary(m_playable[i % std::min(mostParents, m_playable.size())].level))
                levels.push_back(*std::move(edited));
        }
        return levels;
    }

    void tryOut(std::vector<Level> levels)
    {
        std::erase_if(levels, [this](const Level& level) {
            return totalViolation(m_rules, countTiles(level)) > 0 || addsForbidden(level) ||
                   !m_tried.insert(fingerprint(level)).second;
        });
        m_random.shuffle(levels);
        levels.resize(std::min(levels.size(), mostNeighbours));
        const Budget budget = budgetForNeighbourOf(m_start.analysis);
        std::vector<std::optional<Suggestion>> kept(levels.size());
        m_execution.workers.forEach(static_cast<int>(levels.size()), [&](int i) {
            if (m_execution.stop.stop_requested())
                return;

            Suggestion checked{{levels[i], m_game.analyse(levels[i], budget, m_execution.stop)}};
            if (isAcceptable(checked, budget))
                kept[i] = std::move(checked);
        });
        for (std::optional<Suggestion>& each : kept) {
            if (each)
                m_playable.push_back(*std::move(each));
        }
    }

    bool addsForbidden(const Level& level) const
    {
        return std::ranges::any_of(changedCells(m_start.level, level),
                                   [&](Cell cell) { return holds(m_request.forbidden, level[cell]); });
    }

    bool isAcceptable(const CheckedLevel& checked, const Budget& budget) const
    {
        const Analysis& analysis = checked.analysis;
        const auto isLost = [&](const Target& target) {
            return target.metric != hardnessMetric(m_game) &&
                   target.range.contains(m_start.analysis.metrics[target.metric]) &&
                   !target.range.contains(analysis.metrics[target.metric]);
        };
        const auto needsTile = [&](Tile tile) {
            return m_game.needs(checked.level, tile, budget, m_execution.stop);
        };
        const auto needsRule = [&](int line) {
            return m_game.needsRule(checked.level, line, budget, m_execution.stop);
        };
        return analysis.playable() && analysis.caveat.empty() &&
               std::ranges::none_of(m_request.targets, isLost) && clutterCount(checked) <= m_clutter &&
               std::ranges::all_of(tilesIn(m_game, m_request.needed), needsTile) &&
               std::ranges::all_of(m_request.neededRules, needsRule);
    }

    size_t clutterCount(const CheckedLevel& playable) const
    {
        if (!m_game.info().difficultyMetric)
            return 0;
        const Clutter clutter = clutterOf(m_game, playable, m_request.sketch.locks);
        return clutter.sealed.size() + clutter.idle.size();
    }

    double gain(const Suggestion& level) const
    {
        return m_sign * hardnessGained(m_game, m_start.analysis, level.analysis);
    }

    std::vector<Suggestion> ranked() const
    {
        const double clearGain = m_game.info().difficultyMetric ? 3 : 1;
        std::vector<Suggestion> levels;
        std::ranges::copy_if(m_playable, std::back_inserter(levels),
                             [&](const Suggestion& each) { return gain(each) >= clearGain; });
        std::ranges::stable_sort(levels, {}, [this](const Suggestion& each) {
            return std::pair(differingCells(m_start.level, each.level), -gain(each));
        });
        std::set<std::string> plans;
        std::erase_if(levels, [&](const Suggestion& each) {
            const auto plan = m_game.genre().plan(m_game, each.analysis);
            return plan && !plans.insert(*plan).second;
        });
        levels.resize(std::min<size_t>(levels.size(), m_request.count));
        return levels;
    }

    const Game& m_game;
    const Request& m_request;
    const ExecutionContext& m_execution;
    int m_sign;
    CheckedLevel m_start;
    CountRules m_rules;
    Random m_random;
    size_t m_clutter = 0;
    std::set<std::uint64_t> m_tried;
    std::vector<Suggestion> m_playable;
};

} // namespace

Suggestions nearbyLevels(const Game& game, const Request& request, Slope slope,
                         const ExecutionContext& execution)
{
    return NeighbourSearch(game, request, slope, execution).run();
}

} // namespace tilewright
