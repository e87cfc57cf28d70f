#include "app/cli/ganreport.h"

#include "core/evaluation/boardtables.h"
#include "core/text.h"
#include "ui/art/histograms.h"
#include "ui/art/lettering.h"
#include "ui/art/rangeimage.h"
#include "ui/art/sheet.h"

#include <nlohmann/json.hpp>

namespace tilewright::cli {
namespace {

using namespace boards;
using Json = nlohmann::ordered_json;
using Kind = BoardSample::Kind;

std::string labelOf(const BoardSample& sample)
{
    return sample.name + (sample.kind == Kind::Raw       ? ", raw"
                          : sample.kind == Kind::Decoded ? ", decoded"
                                                         : "");
}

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
        ui::writePng(ui::renderRange(game, grid, labelOf(sample) + ": " + counted(grid.total(), "board")),
                     stem.string() + "-" + lowerCase(sample.name) + ".png");
    }
}

} // namespace

Report reportBoardTests(std::span<const BoardSample> samples)
{
    Report report;
    std::vector<Json> objects;
    objects.reserve(samples.size());
    for (const BoardSample& sample : samples) {
        objects.push_back(
            {{"paper", "gan"},
             {"sample", sample.name},
             {"kind", std::array{"real", "random", "raw", "decoded"}[static_cast<size_t>(sample.kind)]},
             {"boards", sample.figures.islands.total()}});
    }
    for (const Table& table : testTables()) {
        report.table += fmt::format("{}\n  {:<22}", table.title, "");
        for (const Column& column : table.columns)
            report.table += fmt::format("{:>11}", column.heading);
        for (size_t i = 0; i < samples.size(); ++i) {
            report.table += fmt::format("\n  {:<22}", labelOf(samples[i]));
            for (const Column& column : table.columns) {
                const std::optional<double> value = column.value(samples[i].figures);
                objects[i][column.key] = value ? Json(*value) : Json();
                report.table +=
                    value ? fmt::format("{:>11.{}f}", *value, column.decimals) : fmt::format("{:>11}", "-");
            }
        }
        report.table += "\n\n";
    }
    report.table +=
        "By construction: a decoded board has the shape and the counts, no broken piece, and a first tap.\n"
        "The guided network's raw boards have the shape and no broken piece, and lack any tile whose count "
        "is 0.\n"
        "The paper's levels are not public, so its figures are from other data than these.\n";
    for (const Json& object : objects)
        report.json += object.dump() + "\n";
    return report;
}

void plotBoardTests(const Game& game, std::span<const BoardSample> samples,
                    const std::filesystem::path& folder)
{
    const auto application = ui::applicationForFonts();
    // As in the paper: the training set, and what the networks draw by themselves.
    std::vector<BoardSample> shown{samples.front()};
    std::ranges::copy_if(samples, std::back_inserter(shown),
                         [](const BoardSample& each) { return each.kind == Kind::Raw; });

    ui::Histograms counts{"Test 1: how many of each a board has"};
    ui::Histograms shape{"Test 3: cells that differ from the shape asked for",
                         {"missing", "beyond the shape"}};
    ui::Histograms errors{"Test 4: the count less the one asked for"};
    ui::Histograms islands{"Test 5: colour islands; a board with none cannot be started", {"islands"}};
    ui::Histograms broken{"Test 6: pieces that stand on no cell", {"broken pieces"}};
    for (int channel = 0; channel < channelCount; ++channel)
        counts.columns.push_back(channelName(channel));
    errors.columns = {counts.columns.begin() + 1, counts.columns.end()};
    const auto rowOf = [](const BoardSample& sample, std::span<const Tally> tallies) {
        ui::Histograms::Row row{labelOf(sample)};
        std::ranges::transform(tallies, std::back_inserter(row.counts), &Tally::counts);
        return row;
    };
    for (const BoardSample& sample : shown) {
        const BoardFigures& figures = sample.figures;
        counts.rows.push_back(rowOf(sample, figures.counts));
        islands.rows.push_back(rowOf(sample, std::array{figures.islands}));
        if (sample.kind != Kind::Raw)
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
        ui::writePng(ui::renderSheet(game, sheet, 16, static_cast<int>(sample.looks.size())),
                     folder / ("2-real-nearest-farthest-" + lowerCase(sample.name) + ".png"));
    }
    for (const auto& [name, histograms] : {std::pair("1-counts.png", &counts),
                                           {"3-shape.png", &shape},
                                           {"4-count-errors.png", &errors},
                                           {"5-islands.png", &islands},
                                           {"6-broken.png", &broken}})
        ui::writePng(ui::renderHistograms(*histograms), folder / name);
    plotRanges(game, shown, {"islands", "unique_pieces"}, &BoardFigures::pieceRange, folder / "7-range");
    plotRanges(game, shown, {"horizontal_asymmetry", "vertical_asymmetry"}, &BoardFigures::asymmetryRange,
               folder / "7-symmetry");
}

} // namespace tilewright::cli
