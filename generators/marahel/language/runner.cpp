#include "generators/marahel/language/runner.h"

#include "core/text.h"
#include "generators/marahel/language/regions.h"

namespace tilewright::marahel {
namespace {

using Walk = Explorer::Walk;

Cell anyCell(Size size, Random& random)
{
    return {random.below(size.width), random.below(size.height)};
}

/// One step along a line of cells, and from its end to the start of the next.
void advance(int& along, int length, int& line, int lines)
{
    if (++along == length) {
        along = 0;
        line = line + 1 == lines ? 0 : line + 1;
    }
}

/// The step that ends nearest to a goal.
Cell stepTowards(const Pass& pass, Cell from, Cell goal)
{
    Cell best = from;
    int nearest = std::numeric_limits<int>::max();
    int ties = 0;
    for (const Cell step : pass.program.offsetsOf(pass.explorer.directions)) {
        const Cell to = from + step;
        const int distance = std::abs(to.x - goal.x) + std::abs(to.y - goal.y);
        if (distance > nearest || !pass.surface.size().contains(to))
            continue;
        ties = distance < nearest ? 1 : ties + 1;
        nearest = distance;
        if (ties == 1 || (pass.program.asIn2020 && pass.random.below(ties) == 0))
            best = to;
    }
    return best;
}

} // namespace

void Runner::run(const Program& program, Map& map, Random& random, const Options& options)
{
    m_surface.begin(program, map, options.locks);
    m_visits = options.visits;
    m_regions.clear();
    if (program.divider)
        divide(*program.divider, map.size(), random, m_regions);
    const std::uint64_t noiseField = random.next();
    const Region whole{{}, map.size()};
    int done = 0;
    const auto report = [&] {
        if (options.onStep) {
            m_surface.flush();
            options.onStep(done);
        }
    };
    const auto fail = [&](const std::string& cause) {
        return program.errorAt(program.explorers[done].offset, 1,
                               fmt::format("explorer {}: {}", done + 1, cause));
    };
    try {
        report();
        for (const Explorer& explorer : program.explorers) {
            for (int repeat = 0; repeat < explorer.repeats; ++repeat) {
                const Pass pass{program,           explorer,     m_surface,  random,
                                options.stepLimit, options.stop, noiseField, repeat};
                for (const int index : explorer.regions) {
                    if (index >= std::ssize(m_regions))
                        throw fail(fmt::format("there is no region {}: this map has room for only {}", index,
                                               m_regions.size()));
                    for (const Region& region : index == Explorer::eachRegion
                                                    ? regions()
                                                    : std::span(index < 0 ? &whole : &m_regions[index], 1))
                        explore(pass, region);
                }
            }
            ++done;
            report();
        }
    } catch (const Pass::OutOfTime&) {
        if (!options.stop.stop_requested())
            throw fail(fmt::format("the script has taken more than {} steps for one map; make the map "
                                   "smaller, or lower repeats or tiles",
                                   options.stepLimit));
    }
    m_surface.flush();
}

/// `move` gives the cell after a visit, or nothing to end the pass.
template <typename Move>
void Runner::walk(Pass& pass, Cell cell, const Move& move)
{
    while (true) {
        m_surface.charge(pass.explorer.stepsPerVisit);
        pass.requireTime();
        pass.applyRules(cell);
        if (m_visits != nullptr)
            ++(*m_visits)[m_origin + cell];
        if (pass.explorer.walk != Walk::Connect && ++pass.visits == pass.visitLimit)
            return;
        const std::optional<Cell> next = pass.changes < pass.changeLimit ? move(cell) : std::optional<Cell>();
        if (!next)
            return;
        cell = *next;
    }
}

void Runner::explore(Pass pass, const Region& region)
{
    const Explorer& explorer = pass.explorer;
    const Size size = region.size;
    Random& random = pass.random;
    m_origin = region.origin;
    m_surface.beginPass(explorer, region);
    pass.requireTime();
    pass.visitLimit = explorer.tiles.value_or(size.area());
    pass.changeLimit = explorer.changes.value_or(size.area());
    if (pass.changeLimit == 0 || (pass.visitLimit == 0 && explorer.walk != Walk::Connect))
        return;

    switch (explorer.walk) {
    case Walk::Horizontal:
        walk(pass, anyCell(size, random), [size](Cell cell) {
            advance(cell.x, size.width, cell.y, size.height);
            return cell;
        });
        break;
    case Walk::Vertical:
        walk(pass, anyCell(size, random), [size](Cell cell) {
            advance(cell.y, size.height, cell.x, size.width);
            return cell;
        });
        break;
    case Walk::Random:
        walk(pass, anyCell(size, random), [&](Cell) { return anyCell(size, random); });
        break;
    case Walk::Drunk: {
        const std::span<const Cell> steps = pass.program.offsetsOf(explorer.directions);
        Cell heading = random.pick(steps);
        walk(pass, anyCell(size, random), [&](Cell cell) {
            if (random.chance(explorer.turnChance) || !size.contains(cell + heading))
                heading = random.pick(steps);
            return size.contains(cell + heading) ? cell + heading : cell;
        });
        break;
    }
    case Walk::Greedy:
        walk(pass, anyCell(size, random), [&](Cell cell) { return greedyStep(pass, cell); });
        break;
    case Walk::Connect:
        connect(pass);
        break;
    case Walk::Wide:
        m_ranking.begin(pass);
        walk(pass, *m_ranking.takeBest(pass), [&](Cell) { return m_ranking.takeBest(pass); });
        m_surface.reportChangesTo(nullptr);
        break;
    case Walk::RandomOrder: {
        m_cells.clear();
        for (Cell cell; std::ssize(m_cells) < size.area(); advance(cell.x, size.width, cell.y, size.height))
            m_cells.push_back(cell);
        int left = size.area();
        const auto takeAny = [&](Cell) -> std::optional<Cell> {
            if (left == 0)
                return std::nullopt;
            Cell& drawn = m_cells[random.below(left--)];
            return std::exchange(drawn, m_cells[left]);
        };
        walk(pass, *takeAny({}), takeAny);
        break;
    }
    }
    m_surface.endPass();
}

void Runner::connect(Pass& pass)
{
    const std::span<const Cell> tour = m_waypoints.plan(pass);
    if (tour.empty())
        return;
    pass.visitLimit = static_cast<int>(tour.size());
    // Some sets of steps can never reach a waypoint, which is then given up.
    const int longestLeg = 2 * (m_surface.size().width + m_surface.size().height);
    int leg = 0;
    walk(pass, tour.front(), [&](Cell cell) -> std::optional<Cell> {
        if (cell == tour[pass.visits] || ++leg > longestLeg) {
            leg = 0;
            if (++pass.visits == pass.visitLimit)
                return std::nullopt;
        }
        return stepTowards(pass, cell, tour[pass.visits]);
    });
}

Cell Runner::greedyStep(const Pass& pass, Cell from)
{
    m_cells.clear();
    for (const Cell step : pass.program.offsetsOf(pass.explorer.directions)) {
        if (m_surface.size().contains(from + step))
            m_cells.push_back(from + step);
    }
    for (const Estimator& heuristic : pass.explorer.heuristics) {
        m_surface.charge(std::ssize(m_cells) * (1 + heuristic.neighbourhood.size));
        double lowest = std::numeric_limits<double>::infinity();
        size_t tied = 0;
        for (const Cell cell : m_cells) {
            const double key = pass.estimate(heuristic, cell, m_surface.placeOf(cell));
            tied = key < lowest ? 0 : tied;
            lowest = std::min(lowest, key);
            m_cells[tied] = cell;
            tied += static_cast<size_t>(key == lowest);
        }
        m_cells.resize(tied);
    }
    return m_cells.empty() ? from : pass.random.pick(m_cells);
}

} // namespace tilewright::marahel
