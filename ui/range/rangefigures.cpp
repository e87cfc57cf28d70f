#include "ui/range/rangefigures.h"

#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QGridLayout>
#include <QLabel>

namespace tilewright::ui {

RangeFigures::RangeFigures()
{
    const std::array<std::pair<const char*, const char*>, 7> rows{
        {{"", ""},
         {"Levels", "Single samples, with no retry or repair"},
         {"Playable", "Proven playable"},
         {"Unknown", "The solver's budget ran out"},
         {"Duplicates", "Playable levels that repeat an earlier one"},
         {"Diversity", "The mean share of cells in which two playable levels differ"},
         {"Coverage", "The share of the plot's cells that hold a level"}}};
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    for (int row = 0; row < std::ssize(rows); ++row) {
        QLabel* name = makeLabel(rows[row].first, "muted");
        name->setToolTip(rows[row].second);
        grid->addWidget(name, row, 0);
        for (int column = 0; column < 2; ++column) {
            QLabel* value = m_columns[column].emplace_back(makeLabel({}, row == 0 ? "heading" : ""));
            value->setObjectName(rows[row].first + QString::number(column));
            value->setAlignment(Qt::AlignRight);
            grid->addWidget(value, row, column + 1);
            grid->setColumnMinimumWidth(column + 1, fontMetrics().horizontalAdvance("100.0% "));
        }
    }
}

void RangeFigures::showColumn(int column, const RangeSample* sample, const RangeGrid* grid)
{
    QStringList values;
    if (sample != nullptr) {
        const SampleStatistics& statistics = sample->statistics;
        values = {column == 0 ? "A" : "B",
                  QString::number(statistics.count()),
                  percent(statistics.playableShare()),
                  percent(statistics.unknownShare()),
                  percent(statistics.duplicateShare()),
                  QString::number(statistics.tileDiversity(), 'f', 3),
                  percent(grid->coverage())};
    }
    for (int row = 0; row < std::ssize(m_columns[column]); ++row)
        m_columns[column][row]->setText(values.value(row));
}

} // namespace tilewright::ui
