#include "generators/gflownet/derivedrecipe.h"

#include "core/io/settings.h"
#include "core/text.h"

#include <fmt/format.h>

namespace tilewright::gflownet {
namespace {

/// Training time grows with the area, and a model also fills sizes that it has not seen.
constexpr int largestSide = 14;

/// Random edits would not keep to a style that is learned from a game's levels, so the search teaches more.
constexpr std::string_view forOwnStyle = "iterations: 1000\nreplay: {edits: 0}\nreward: {miss: 0.3}\n"
                                         "craft: {flaws: 1, well_made: 1.5, tidied: 0}\n";

/// From a size at which chance finds playable levels, up to the game's usual one.
std::vector<Size> ladderOfSizes(const Game& game)
{
    const Size usual = game.info().defaultSize;
    // A search shows what such a game's levels are like, and they make no sense much smaller.
    if (!game.info().ownLevels.empty())
        return {usual};
    Size last{std::min(usual.width, largestSide), std::min(usual.height, largestSide)};
    last = game.sizeProblem(last) ? usual : last;

    const auto isRoomy = [&game](Size size) {
        return !game.sizeProblem(size) && size.area() >= 3 * game.cellsStillNeeded(game.countRules(size), {});
    };
    Size first{std::min(4, last.width), std::min(3, last.height)};
    while (first != last && !isRoomy(first)) {
        const bool widens =
            first.height == last.height || (first.width < last.width && first.width <= first.height);
        ++(widens ? first.width : first.height);
    }

    std::vector<Size> sizes{first};
    for (const Size size :
         {Size{(first.width + last.width) / 2, (first.height + last.height + 1) / 2}, last}) {
        if (size != sizes.back() && !game.sizeProblem(size))
            sizes.push_back(size);
    }
    return sizes;
}

} // namespace

std::string recipeChangesFor(const Game& game)
{
    const std::vector<Size> ladder = ladderOfSizes(game);
    std::vector<std::string> sizes(ladder.size());
    std::ranges::transform(ladder, sizes.begin(), [](Size size) { return toString(size); });

    const RuleSummary& summary = *game.ruleSummary();
    std::vector<std::string> controls;
    std::vector<std::string> tuple;
    for (const int metric : summary.controls) {
        const bool counts = std::ranges::count(summary.counts, metric) > 0;
        // The first metric is the measure of difficulty, and has the widest range.
        const bool isLong = metric == 0 && !counts;
        const bool isWide = game.metricBounds(metric, ladder.back()).high > ladder.back().area() / 2.0;
        const std::string name = quotedForYaml(game.info().metrics[metric].name);
        controls.push_back(fmt::format("{{metric: {}, {}}}", name,
                                       isLong   ? "scale: area, noise: [-3, 6], tolerance: 0.7"
                                       : counts ? "scale: area, noise: [-1, 2], tolerance: 0.15"
                                                : "scale: longest_side, noise: [-1, 2], tolerance: 1.2"));
        tuple.push_back(fmt::format("{{metric: {}, step: {}}}", name,
                                    isLong || (counts && isWide) ? "mean_side" : "one"));
    }
    return fmt::format("sizes: [{}]\nseed_sizes: [{}]\ncontrols: [{}]\ndiversity: {{tuple: [{}]}}\n{}",
                       join(sizes), sizes.front(), join(controls), join(tuple),
                       game.info().ownLevels.empty() ? "" : forOwnStyle);
}

} // namespace tilewright::gflownet
