#include "ui/common/lineplot.h"

#include "ui/common/plot.h"

namespace tilewright::ui {

class LinePlot::Chart : public Plot
{
public:
    Chart()
    {
        xAxis->setTicker(wholeNumberTicker());
        xAxis->ticker()->setTickCount(4);
        auto* header = new QCPLayoutGrid;
        plotLayout()->insertRow(0);
        plotLayout()->addElement(0, 0, header);
        plotLayout()->setRowStretchFactor(0, 0.001);
        plotLayout()->setRowSpacing(0);
        header->addElement(0, 0, legend);
        // An empty legend has no width, and would hold the whole column to that.
        header->addElement(0, 1, new QCPLayoutElement(this));
        header->setColumnStretchFactor(1, 0.001);
        legend->setFillOrder(QCPLegend::foColumnsFirst);
        legend->setWrap(4);
        legend->setIconSize(16, 8);
        legend->setVisible(true);
        applyColours();
    }

    void showSeries(const std::vector<Series>& series, const QString& xTitle, const QString& yTitle)
    {
        // Colours that stay apart under the common kinds of colour blindness, on light and on dark.
        constexpr std::array<QRgb, 7> colours{0x2f7fe0, 0xe08a00, 0x12a37a, 0xd1609f,
                                              0x56b4e9, 0xd5501e, 0x8a8f99};
        clearGraphs();
        for (size_t i = 0; i < series.size(); ++i) {
            QCPGraph* curve = addGraph();
            curve->setName(series[i].name);
            if (series[i].name.isEmpty())
                curve->removeFromLegend();
            curve->setPen(QColor(colours[i % colours.size()]));
            for (const QPointF point : series[i].points)
                curve->addData(point.x(), point.y());
            if (series[i].style == Series::Style::Dots) {
                curve->setLineStyle(QCPGraph::lsNone);
                curve->setScatterStyle({QCPScatterStyle::ssDisc, 7});
            }
        }
        xAxis->setLabel(xTitle);
        yAxis->setLabel(yTitle);
        xAxis->setRange(0, 1);
        yAxis->setRange(0, 1);
        rescaleAxes();
        xAxis->scaleRange(1.05);
        yAxis->setRange(std::min(0.0, yAxis->range().lower), yAxis->range().upper * 1.05);
        replot(rpQueuedReplot);
    }
};

LinePlot::LinePlot(const char* name) : m_chart(new Chart)
{
    setObjectName(name);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_chart);
}

void LinePlot::showSeries(const std::vector<Series>& series, const QString& xTitle, const QString& yTitle)
{
    m_chart->showSeries(series, xTitle, yTitle);
}

} // namespace tilewright::ui
