#include "core/craft/tidying.h"

#include "core/craft/smoothing.h"
#include "core/distances.h"

#include <deque>
#include <utility>

namespace tilewright {
namespace {

Level withTile(Level level, std::span<const Cell> cells, Tile tile)
{
    for (const Cell cell : cells)
        level[cell] = tile;
    return level;
}

/// Holds a playable level, and takes only edits that leave it so.
class Tidier
{
public:
    Tidier(CheckedLevel playable, const TidyingRules& rules, Verifier& verifier)
        : m_game(verifier.game())
        , m_rules(rules)
        , m_locks(rules.locks)
        , m_verifier(verifier)
        , m_walls(m_game.tilesOf(TileKind::Solid))
        , m_wall(m_game.firstTile(TileKind::Solid))
        , m_floor(m_game.firstTile(TileKind::Floor))
        , m_current(std::move(playable))
    {}

    Tidied run()
    {
        constexpr int mostSmoothings = 4;
        if (!m_rules.keepsOutside)
            wallUpOutside();
        Tidied best = cleared();
        for (int round = 0; round < mostSmoothings && smooth(); ++round) {
            Tidied smoother = cleared();
            if (smoother.result.level == best.result.level || (best.left.empty() && !smoother.left.empty()))
                break;
            best = std::move(smoother);
        }
        return best;
    }

private:
    enum class Length { MustStay, ShouldStay };

    const Level& level() const { return m_current.level; }
    bool isWall(Cell cell) const { return !level().contains(cell) || holds(m_walls, level()[cell]); }

    bool isAsGood(const Analysis& edited) const
    {
        const Analysis& current = m_current.analysis;
        return edited.solution.size() == current.solution.size() &&
               targetDistance(m_rules.targets, edited.metrics) <=
                   targetDistance(m_rules.targets, current.metrics);
    }

    /// Takes the first of the edits that keeps the solution's length or, if allowed, the first that is
    /// playable.
    bool adopt(std::vector<Level> edits, Length length)
    {
        std::optional<CheckedLevel> taken;
        for (size_t i = 0; i < edits.size() && m_verifier.mayGoOn(); ++i) {
            if (edits[i] == level())
                continue;
            CheckedLevel checked = m_verifier.check(std::move(edits[i]));
            const bool keepsLength = checked.analysis.playable() && isAsGood(checked.analysis);
            if (!checked.analysis.playable() || (!keepsLength && (taken || length == Length::MustStay)))
                continue;
            taken = std::move(checked);
            if (keepsLength)
                break;
        }
        if (!taken)
            return false;
        m_current = *std::move(taken);
        return true;
    }

    void wallUpOutside()
    {
        std::vector<Cell> outside = m_game.survey(m_current).outside.find(1);
        std::erase_if(outside, [this](Cell cell) { return m_locks[cell] == Lock::Locked; });
        adopt({withTile(level(), outside, m_wall)}, Length::ShouldStay);
    }

    /// One change can make more clutter, as when a crate that becomes wall cuts off a corner.
    Tidied cleared()
    {
        for (;;) {
            Clutter clutter = clutterOf(m_game, m_current, m_locks);
            if (!closePockets(clutter.sealed) && !removeIdle(clutter.idle))
                return {m_current, std::move(clutter)};
        }
    }

    bool closePockets(const std::vector<Cell>& sealed)
    {
        if (sealed.empty() || m_walls == 0)
            return false;
        if (adopt({withTile(level(), sealed, m_wall)}, Length::ShouldStay))
            return true;
        // The rules may limit walls, or need something that is in a pocket. That pocket is then opened.
        for (std::vector<Cell> rest = sealed; !rest.empty() && m_verifier.mayGoOn();) {
            const Grid<int> within = walkingDistances(level(), rest.front(), m_walls);
            const auto others = std::ranges::stable_partition(
                rest, [&within](Cell cell) { return within[cell] != unreachable; });
            std::vector<Level> edits{withTile(level(), {rest.begin(), others.begin()}, m_wall)};
            for (const std::vector<Cell>& way : waysOutOf(within))
                edits.push_back(withTile(level(), way, m_floor));
            if (adopt(std::move(edits), Length::ShouldStay))
                return true;
            rest.erase(rest.begin(), others.begin());
        }
        return false;
    }

    /// The few shortest runs of free walls between a pocket and any other open cell.
    std::vector<std::vector<Cell>> waysOutOf(const Grid<int>& pocket) const
    {
        constexpr size_t mostWays = 6;
        const auto isWithin = [](int steps) { return steps != unreachable; };
        Grid<std::uint8_t> seen(level().size());
        std::deque<std::pair<Cell, std::vector<Cell>>> queue;
        for (const Cell cell : pocket.where(isWithin))
            queue.emplace_back(cell, std::vector<Cell>());
        std::vector<std::vector<Cell>> ways;
        for (; !queue.empty() && ways.size() < mostWays; queue.pop_front()) {
            const auto [cell, way] = queue.front();
            for (const Cell step : directionSteps) {
                const Cell next = cell + step;
                if (!level().contains(next) || isWithin(pocket[next]))
                    continue;
                if (!isWall(next) && (ways.empty() || ways.back() != way)) {
                    ways.push_back(way);
                } else if (isWall(next) && m_locks[next] == Lock::Free && std::exchange(seen[next], 1) == 0) {
                    queue.emplace_back(next, way).second.push_back(next);
                }
            }
        }
        return ways;
    }

    /// Floor and wall, with the one that suits the surroundings first.
    std::array<Tile, 2> replacementsAt(Cell cell) const
    {
        const auto walls =
            std::ranges::count_if(directionSteps, [&](Cell step) { return isWall(cell + step); });
        return walls >= 2 ? std::array{m_wall, m_floor} : std::array{m_floor, m_wall};
    }

    bool removeIdle(const std::vector<Cell>& idle)
    {
        Level without = level();
        for (const Cell cell : idle)
            without[cell] = replacementsAt(cell).front();
        if (idle.size() > 1 && adopt({without}, Length::MustStay))
            return true;
        return std::ranges::any_of(idle, [this](Cell cell) {
            const auto [first, second] = replacementsAt(cell);
            return adopt({withTile(level(), {&cell, 1}, first), withTile(level(), {&cell, 1}, second)},
                         Length::ShouldStay);
        });
    }

    bool smooth()
    {
        const CheckedLevel before = m_current;
        const Speckle speckle(m_game, before, m_locks);
        adopt({speckle.withBackgroundEvened()}, Length::MustStay);
        int excess = speckle.excess();
        const auto nooks = std::span(speckle.nooks())
                               .first(std::clamp<std::int64_t>(excess, 0, std::ssize(speckle.nooks())));
        if (adopt({withTile(level(), nooks, m_wall)}, Length::MustStay))
            excess -= static_cast<int>(nooks.size());
        // Without a proven length, nothing shows that a wall does not matter.
        for (const std::vector<Cell>& speck : speckle.specks()) {
            if (excess > 0 && m_current.analysis.optimal &&
                adopt({withTile(level(), speck, m_floor)}, Length::MustStay))
                --excess;
        }
        return level() != before.level;
    }

    const Game& m_game;
    const TidyingRules& m_rules;
    const Locks& m_locks;
    Verifier& m_verifier;
    TileMask m_walls;
    Tile m_wall;
    Tile m_floor;
    CheckedLevel m_current;
};

} // namespace

Tidied tidyPuzzle(CheckedLevel playable, const TidyingRules& rules, Verifier& verifier)
{
    return Tidier(std::move(playable), rules, verifier).run();
}

} // namespace tilewright
