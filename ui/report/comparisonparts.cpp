#include "ui/report/comparisonparts.h"

#include "core/text.h"
#include "ui/art/rangeimage.h"
#include "ui/art/sheet.h"

namespace tilewright::ui {
namespace {

using namespace experiments;

Html testNote(const FigureSummary::Test& test)
{
    constexpr double significant = 0.05;
    constexpr double leastShown = 0.001;
    const double p = test.result.p;
    return Html::element("small",
                         fmt::format("A = {:.2f}, {}", test.result.superiority,
                                     p < leastShown ? "p < 0.001" : fmt::format("p = {:.3f}", p)),
                         {{"class", test.baselineAdjustedP < significant ? "significant" : ""}});
}

Html summaryCell(const FigureSummary& summary, size_t condition, int usualCount)
{
    const FigureSummary::Cell& cell = summary.cells[condition];
    if (cell.count == 0)
        return Html::element("td", "–");
    Html content = summary.figure.format(cell.mean);
    const Html fewer =
        cell.count < usualCount ? Html::element("small", fmt::format("n = {}", cell.count)) : Html();
    // There is nothing to say of a figure that is the same throughout.
    const auto isSame = [&cell](const FigureSummary::Cell& other) {
        return other.mean == cell.mean && other.deviation.value_or(0) == 0;
    };
    if (std::ranges::all_of(summary.cells, isSame))
        return Html::element("td", content + fewer);
    if (cell.deviation)
        content += Html::element("span", " ± " + summary.figure.format(*cell.deviation));
    if (const FigureSummary::Test* test = summary.testAgainstBaseline(condition))
        content += testNote(*test);
    return Html::element("td", content + fewer);
}

/// The first playable levels, so that they are not picked for their looks.
Html sampleLevels(const Game& game, std::span<const CheckedLevel> levels, const std::string& title)
{
    constexpr int sheetWidth = 1100;
    const Size size = levels.front().level.size();
    const int columns = size.width > 4 * size.height ? 1 : size.width > 20 ? 2 : 4;
    const size_t count = columns == 1 ? 3 : columns;
    const bool anyPlayable = std::ranges::any_of(levels, &Analysis::playable, &CheckedLevel::analysis);
    std::vector<CheckedLevel> shown;
    for (size_t i = 0; i < levels.size() && shown.size() < count; ++i) {
        if (levels[i].analysis.playable() || !anyPlayable)
            shown.push_back({levels[i].level});
    }
    const int tileSize = std::clamp(sheetWidth / (columns * size.width), 4, 40);
    return Html::image(renderSheet(game, shown, tileSize, columns), "Levels of " + title, "levels") +
           Html::element("small",
                         anyPlayable ? "The first playable levels" : "The first levels; none is playable");
}

} // namespace

Html summaryTable(const Comparison& comparison, const std::vector<FigureSummary>& summaries,
                  std::string_view unit, std::span<const Published> published)
{
    Html head = Html::element("th", {});
    std::vector<int> counts(comparison.conditions.size());
    for (size_t i = 0; i < counts.size(); ++i) {
        int& count = counts[i];
        for (const FigureSummary& summary : summaries)
            count = std::max(count, summary.cells[i].count);
        head += Html::element("th",
                              comparison.conditions[i].title + Html::element("small", counted(count, unit)));
    }
    for (const Published& other : published)
        head += Html::element("th", other.title + Html::element("small", "not measured here"),
                              {{"class", "published"}});

    Html rows = Html::element("tr", head);
    for (const FigureSummary& summary : summaries) {
        Html row = Html::element("th", summary.figure.title());
        for (size_t i = 0; i < summary.cells.size(); ++i)
            row += summaryCell(summary, i, counts[i]);
        for (const Published& other : published) {
            const auto found = other.figures.find(summary.figure.name);
            row +=
                Html::element("td", found == other.figures.end() ? "" : summary.figure.format(found->second),
                              {{"class", "published"}});
        }
        rows += Html::element("tr", row);
    }
    return Html::element("div", Html::element("table", rows), {{"class", "scrolls"}});
}

Html rangesAndLevels(const Comparison& comparison, const Game& game,
                     const std::vector<std::vector<CheckedLevel>>& levels)
{
    std::vector<std::vector<std::span<const double>>> metrics(levels.size());
    std::vector<std::span<const double>> everything;
    for (size_t i = 0; i < levels.size(); ++i) {
        for (const CheckedLevel& level : levels[i]) {
            if (level.analysis.playable())
                everything.push_back(metrics[i].emplace_back(level.analysis.metrics));
        }
    }
    const RangeGrid empty = RangeGrid::covering(game, game.info().rangeAxes, everything);
    Html cards;
    for (size_t i = 0; i < levels.size(); ++i) {
        const std::string& title = comparison.conditions[i].title;
        RangeGrid grid = empty;
        for (const std::span<const double> each : metrics[i])
            grid.add(each);
        Html card = Html::element("figcaption", title);
        if (grid.total() > 0)
            card += Html::image(renderSmallRange(game, grid, counted(grid.total(), "playable level")),
                                "The expressive range of " + title, "range");
        card += levels[i].empty() ? Html::element("small", "No level") : sampleLevels(game, levels[i], title);
        cards += Html::element("figure", card);
    }
    return Html::element("div", cards, {{"class", "cards"}});
}

} // namespace tilewright::ui
