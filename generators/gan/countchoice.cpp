#include "generators/gan/countchoice.h"

#include "core/genres/boards/boardmeasures.h"

#include <numeric>

namespace tilewright::gan {
namespace {

using namespace boards;

/// The value itself if it lies within the limits; else any that does, so that a range is used from end to
/// end.
int within(int value, int least, int most, Random& random)
{
    return value >= least && value <= most ? value : random.between(least, most);
}

std::optional<PieceCounts> chooseWithin(const CountLimits& way, int cells, const PieceCounts& like,
                                        const std::function<bool(int)>& blockersAllowed, Random& random)
{
    const auto sum = [](const PieceCounts& counts, Tile first) {
        return std::accumulate(counts.begin() + first, counts.end(), 0);
    };
    const auto scaled = [&](Tile tile) {
        return static_cast<int>(std::lround(1.0 * like[tile] * cells / sum(like, Empty)));
    };
    const int fewestPieces = sum(way.least, FirstColour);
    const int mostPieces = sum(way.most, FirstColour);

    // Cells are left empty to make up the numbers only if the targets leave no other way.
    const int fewestBlockers = std::max(way.least[Blocker], cells - mostPieces - way.most[Empty]);
    const int mostBlockers = std::min(way.most[Blocker], cells - fewestPieces - way.least[Empty]);
    const int usual =
        std::max(scaled(Blocker), cells - mostPieces - std::max(scaled(Empty), way.least[Empty]));
    const int wanted =
        way.most[Blocker] < cells ? within(usual, fewestBlockers, mostBlockers, random) : usual;
    std::optional<int> blockers;
    for (int count = fewestBlockers; count <= mostBlockers; ++count) {
        if (blockersAllowed(count) && (!blockers || std::abs(count - wanted) < std::abs(*blockers - wanted)))
            blockers = count;
    }
    if (!blockers)
        return std::nullopt;

    PieceCounts counts = way.least;
    counts[Blocker] = *blockers;
    const int rest = cells - *blockers;
    const double emptyShare = 1.0 * like[Empty] / std::max(1, sum(like, Empty) - like[Blocker]);
    counts[Empty] =
        std::clamp(static_cast<int>(emptyShare * rest), std::max(way.least[Empty], rest - mostPieces),
                   std::min(way.most[Empty], rest - fewestPieces));

    // Each further piece goes to the colour that is furthest behind its share.
    std::vector<int> usualCounts(like.begin() + FirstColour, like.end());
    std::erase(usualCounts, 0);
    std::array<double, NoCell> shares{};
    for (double& share : shares)
        share = usualCounts.empty() ? 1 : random.pick(usualCounts) + random.uniform();
    for (int left = cells - sum(counts, Empty); left > 0; --left) {
        const auto need = [&](Tile tile) {
            return counts[tile] < way.most[tile] ? shares[tile] / (counts[tile] + 1) : 0;
        };
        Tile neediest = FirstColour;
        for (Tile colour = FirstColour; colour < NoCell; ++colour)
            neediest = need(colour) > need(neediest) ? colour : neediest;
        ++counts[neediest];
    }
    return counts;
}

} // namespace

std::optional<PieceCounts> chooseCounts(const CountLimits& limits, int cells, const PieceCounts& like,
                                        const std::function<bool(int)>& blockersAllowed, Random& random)
{
    std::vector<CountLimits> ways = limits.waysToFill(cells);
    random.shuffle(ways);
    std::ranges::stable_sort(ways, {}, [&, usual = coloursIn(like)](const CountLimits& way) {
        const bool leavesCellsOver = std::accumulate(way.most.begin() + FirstColour, way.most.end(), 0) <
                                     cells - limits.least[Blocker];
        return std::pair(leavesCellsOver, std::abs(way.fewestColours - usual));
    });
    for (const CountLimits& way : ways) {
        if (const auto counts = chooseWithin(way, cells, like, blockersAllowed, random))
            return counts;
    }
    return std::nullopt;
}

} // namespace tilewright::gan
