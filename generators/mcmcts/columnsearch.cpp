#include "generators/mcmcts/columnsearch.h"

namespace tilewright::mcmcts {
namespace {

constexpr int lookAhead = 12;
constexpr double explorationWeight = 0.3;

} // namespace

ColumnSearch::ColumnSearch(const ColumnChain& chain, const Sketch& sketch, int iterations, Random& random)
    : m_chain(chain)
    , m_sketch(sketch)
    , m_iterations(iterations)
    , m_random(random)
    , m_lockedRows(sketch.size().width)
    , m_fitting(sketch.size().width)
    , m_chosen(chain.meanFeatures().size())
{
    for (const Cell cell : sketch.lockedCells())
        m_lockedRows[cell.x].push_back(cell.y);
    for (int x = 0; x < sketch.size().width; ++x) {
        int fewest = sketch.size().height;
        for (int column = 0; column < chain.columnCount() && !m_lockedRows[x].empty(); ++column) {
            const int found = clashes(column, x);
            if (found < fewest)
                m_fitting[x].clear();
            fewest = std::min(fewest, found);
            if (found == fewest)
                m_fitting[x].push_back(column);
        }
    }
}

Level ColumnSearch::run()
{
    Level level(m_sketch.size());
    int column = ColumnChain::beginning;
    for (int x = 0; x < level.width(); ++x) {
        column = std::ssize(m_lockedRows[x]) == level.height() ? draw(column, x) : chooseColumn(column, x);
        count(m_chosen, column);
        for (int y = 0; y < level.height(); ++y)
            level[Cell{x, y}] = m_chain.tiles(column)[y];
    }
    return level;
}

int ColumnSearch::chooseColumn(int previous, int x)
{
    m_nodes.assign(1, {previous});
    for (int iteration = 0; iteration < m_iterations; ++iteration)
        iterate(x);
    const auto visits = [this](int node) { return m_nodes[node].visits; };
    // In proportion to the visits, so that levels differ even where one column is a little better.
    std::vector<double> weights(m_nodes[0].children.size());
    std::ranges::transform(m_nodes[0].children, weights.begin(), visits);
    return m_nodes[m_nodes[0].children[m_random.weighted(weights)]].column;
}

void ColumnSearch::iterate(int x)
{
    const int end = std::min(m_sketch.size().width, x + lookAhead);
    m_tried = m_chosen;
    std::vector<int> trail{0};
    int column = m_nodes[0].column;
    int clashing = 0;
    for (bool inTree = true; x < end; ++x) {
        if (inTree) {
            trail.push_back(childToVisit(trail.back(), x));
            inTree = m_nodes[trail.back()].visits > 0;
            column = m_nodes[trail.back()].column;
        } else {
            column = draw(column, x);
        }
        count(m_tried, column);
        clashing += clashes(column, x);
    }
    const double earned = reward(end, clashing);
    for (const int node : trail) {
        ++m_nodes[node].visits;
        m_nodes[node].rewards += earned;
    }
}

/// The chain proposes two columns. One that is new becomes a child; otherwise the one with the higher upper
/// confidence bound is taken. So likely columns stay likely.
int ColumnSearch::childToVisit(int parent, int x)
{
    int best = 0;
    double bestBound = -1;
    for (int proposal = 0; proposal < 2; ++proposal) {
        const int column = draw(m_nodes[parent].column, x);
        const std::vector<int>& children = m_nodes[parent].children;
        const auto known =
            std::ranges::find(children, column, [this](int node) { return m_nodes[node].column; });
        if (known == children.end()) {
            m_nodes[parent].children.push_back(static_cast<int>(m_nodes.size()));
            m_nodes.push_back({column});
            return m_nodes[parent].children.back();
        }
        const Node& child = m_nodes[*known];
        const double bound = child.rewards / child.visits +
                             explorationWeight * std::sqrt(std::log(m_nodes[parent].visits) / child.visits);
        if (bound > bestBound) {
            bestBound = bound;
            best = *known;
        }
    }
    return best;
}

/// A follower that agrees with the locks as well as any column can, or else any such column.
int ColumnSearch::draw(int previous, int x)
{
    constexpr int attempts = 4;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const int column = m_chain.next(previous, m_random);
        if (m_fitting[x].empty() || std::ranges::binary_search(m_fitting[x], column))
            return column;
    }
    return m_random.pick(m_fitting[x]);
}

int ColumnSearch::clashes(int column, int x) const
{
    return static_cast<int>(std::ranges::count_if(
        m_lockedRows[x], [&](int y) { return m_chain.tiles(column)[y] != m_sketch.level[Cell{x, y}]; }));
}

void ColumnSearch::count(std::vector<float>& totals, int column) const
{
    std::ranges::transform(totals, m_chain.features(column), totals.begin(), std::plus());
}

/// Each count is compared with what the examples have in as many columns, in units of its chance deviation.
double ColumnSearch::reward(int width, int clashing) const
{
    double miss = clashing;
    for (size_t i = 0; i < m_tried.size(); ++i) {
        const float mean = m_chain.meanFeatures()[i];
        miss += std::abs(m_tried[i] - mean * static_cast<float>(width)) / (1 + std::sqrt(mean * lookAhead));
    }
    return 1 / (1 + miss / static_cast<double>(m_tried.size()));
}

} // namespace tilewright::mcmcts
