#include "ui/report/pngplotter.h"

#include "ui/art/barchart.h"
#include "ui/art/rangeimage.h"
#include "ui/art/sheet.h"
#include "ui/report/boardplots.h"

namespace tilewright::ui {
namespace {

class PngPlotter : public research::Plotter
{
public:
    void plotRange(const Game& game, const RangeGrid& grid, const std::string& title,
                   const std::filesystem::path& file) const override
    {
        writePng(renderRange(game, grid, title), file);
    }

    void plotDistances(const RoomGame& game, const BlendFigures& figures,
                       const std::filesystem::path& folder) const override
    {
        BarChart chart{.title = game.info().title + ": E-distance from each game's segments, by game label"};
        for (int part = 0; part < game.partCount(); ++part)
            chart.series.push_back(game.style(part).title);
        for (const BlendFigures::Row& row : figures.rows)
            chart.groups.emplace_back(research::labelText(row.label), row.distances);
        writePng(renderBarChart(chart), folder / ("e-distance-" + game.name() + ".png"));
    }

    void plotBoardTests(const Game& game, std::span<const research::BoardSample> samples,
                        const std::filesystem::path& folder) const override
    {
        ui::plotBoardTests(game, samples, folder);
    }
};

} // namespace

const research::Plotter& pngPlotter()
{
    static const PngPlotter plotter;
    return plotter;
}

} // namespace tilewright::ui
