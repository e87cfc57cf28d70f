#include "ui/range/rangesample.h"

#include "core/formats/csvtext.h"
#include "core/text.h"

namespace tilewright::ui {

std::string rangeCsv(const RangeView& view)
{
    const RangeGrid& first = view.grids.front();
    std::vector<std::string> header;
    for (const RangeAxis& axis : {first.x(), first.y()}) {
        for (const char* end : {"_low", "_high"})
            header.push_back(csvText(view.game->info().metrics[axis.metric].name + end));
    }
    for (const QString& title : view.titles)
        header.insert(header.end(),
                      {csvText(title.toStdString() + " levels"), csvText(title.toStdString() + " share")});

    std::string text = join(header, ",") + "\n";
    for (int i = 0; i < first.counts().area(); ++i) {
        const Cell cell = first.counts().cellAt(i);
        std::vector<std::string> row;
        for (const Target& bin : {first.x().target(cell.x), first.y().target(cell.y)})
            row.insert(row.end(), {formatNumber(bin.range.low), formatNumber(bin.range.high)});
        for (const RangeGrid& grid : view.grids)
            row.insert(row.end(), {std::to_string(grid.counts()[cell]), formatNumber(grid.share(cell))});
        text += join(row, ",") + "\n";
    }
    return text;
}

} // namespace tilewright::ui
