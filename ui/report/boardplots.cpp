#include "ui/report/boardplots.h"

#include "core/text.h"
#include "research/evaluation/boardtables.h"
#include "ui/art/histograms.h"
#include "ui/art/lettering.h"
#include "ui/art/rangeimage.h"
#include "ui/art/sheet.h"

namespace tilewright::ui {
namespace {

using boards::BoardFigures;
using boards::NetworkFigures;
using research::BoardSample;

void plotRanges(const Game& game, std::span<const BoardSample> samples,
                const std::array<const char*, 2>& metrics,
                std::map<std::array<int, 2>, int> BoardFigures::* range, const std::filesystem::path& stem)
{
    const std::array axes{*game.findMetric(metrics[0]), *game.findMetric(metrics[1])};
    const auto asMetrics = [&](const std::array<int, 2>& pair) {
        std::vector<double> values(game.metricCount());
        values[axes[0]] = pair[0];
        values[axes[1]] = pair[1];
        return values;
    };
    std::vector<std::vector<double>> seen;
    for (const BoardSample& sample : samples) {
        for (const auto& [pair, times] : sample.figures.*range)
            seen.push_back(asMetrics(pair));
    }
    for (const BoardSample& sample : samples) {
        RangeGrid grid = RangeGrid::covering(game, axes, {seen.begin(), seen.end()});
        for (const auto& [pair, times] : sample.figures.*range)
            grid.add(asMetrics(pair), times);
        writePng(renderRange(game, grid, sample.label() + ": " + counted(grid.total(), "board")),
                 stem.string() + "-" + lowerCase(sample.name) + ".png");
    }
}

} // namespace

void plotBoardTests(const Game& game, std::span<const BoardSample> samples,
                    const std::filesystem::path& folder)
{
    const auto application = applicationForFonts();
    // As in the paper: the training set, and what the networks draw by themselves.
    std::vector<BoardSample> shown{samples.front()};
    std::ranges::copy_if(samples, std::back_inserter(shown),
                         [](const BoardSample& each) { return each.kind == BoardSample::Kind::Raw; });

    Histograms counts{"Test 1: how many of each a board has"};
    Histograms shape{"Test 3: cells that differ from the shape asked for", {"missing", "beyond the shape"}};
    Histograms errors{"Test 4: the count less the one asked for"};
    Histograms islands{"Test 5: colour islands; a board with none cannot be started", {"islands"}};
    Histograms broken{"Test 6: pieces that stand on no cell", {"broken pieces"}};
    for (int channel = 0; channel < boards::channelCount; ++channel)
        counts.columns.push_back(boards::channelName(channel));
    errors.columns = {counts.columns.begin() + 1, counts.columns.end()};
    const auto rowOf = [](const BoardSample& sample, std::span<const boards::Tally> tallies) {
        Histograms::Row row{sample.label()};
        std::ranges::transform(tallies, std::back_inserter(row.counts), &boards::Tally::counts);
        return row;
    };
    for (const BoardSample& sample : shown) {
        const BoardFigures& figures = sample.figures;
        counts.rows.push_back(rowOf(sample, figures.counts));
        islands.rows.push_back(rowOf(sample, std::array{figures.islands}));
        if (sample.kind != BoardSample::Kind::Raw)
            continue;
        shape.rows.push_back(rowOf(sample, std::array{figures.underfill, figures.overfill}));
        errors.rows.push_back(rowOf(sample, std::span(figures.errors).subspan(1)));
        broken.rows.push_back(rowOf(sample, std::array{figures.broken}));

        std::vector<CheckedLevel> sheet;
        for (const auto row :
             {&NetworkFigures::Look::real, &NetworkFigures::Look::nearest, &NetworkFigures::Look::farthest}) {
            for (const NetworkFigures::Look& look : sample.looks)
                sheet.push_back({look.*row});
        }
        writePng(renderSheet(game, sheet, 16, static_cast<int>(sample.looks.size())),
                 folder / ("2-real-nearest-farthest-" + lowerCase(sample.name) + ".png"));
    }
    for (const auto& [name, histograms] : {std::pair("1-counts.png", &counts),
                                           {"3-shape.png", &shape},
                                           {"4-count-errors.png", &errors},
                                           {"5-islands.png", &islands},
                                           {"6-broken.png", &broken}})
        writePng(renderHistograms(*histograms), folder / name);
    plotRanges(game, shown, {"islands", "unique_pieces"}, &BoardFigures::pieceRange, folder / "7-range");
    plotRanges(game, shown, {"horizontal_asymmetry", "vertical_asymmetry"}, &BoardFigures::asymmetryRange,
               folder / "7-symmetry");
}

} // namespace tilewright::ui
