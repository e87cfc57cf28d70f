#include "ui/range/rangeplot.h"

#include "ui/art/rangeimage.h"
#include "ui/common/plot.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"

#include <QTemporaryFile>

namespace tilewright::ui {
namespace {

constexpr int histogramDepth = 44;
constexpr QColor moreInFirst(0x2f, 0x7f, 0xe0);
constexpr QColor moreInSecond(0xe0, 0x7a, 0x00);

QCPColorGradient gradientFor(bool difference)
{
    QCPColorGradient gradient;
    gradient.setNanHandling(QCPColorGradient::nhTransparent);
    if (difference) {
        gradient.setColorStops({{0, moreInSecond}, {0.5, QColor(0xe4e6ea)}, {1, moreInFirst}});
    } else {
        for (const double stop : {0.0, 0.25, 0.5, 0.75, 1.0})
            gradient.setColorStopAt(stop, heatColour(stop));
    }
    return gradient;
}

QString describeBin(const Game& game, const Target& bin)
{
    const QString title = qt(game.info().metrics[bin.metric].title) + " " + QString::number(bin.range.low);
    return bin.range.high == bin.range.low ? title : title + " to " + QString::number(bin.range.high);
}

} // namespace

class RangePlot::Chart : public Plot
{
public:
    Chart() { layOut(1); }

    const RangeView& view() const { return m_view; }

    void showView(RangeView view)
    {
        m_view = std::move(view);
        const int count = m_view.difference ? 1 : static_cast<int>(m_view.grids.size());
        if (count != std::ssize(m_panes))
            layOut(count);
        clearItems();
        double largest = 0;
        for (int i = 0; i < count; ++i) {
            largest = std::max(largest, fillHeatmap(i));
            fillHistograms(i);
            addMarks(m_panes[i]);
        }
        showScale(largest);
        replot(rpQueuedReplot);
    }

    std::optional<std::pair<int, Cell>> cellAt(QPoint point) const
    {
        for (int i = 0; i < std::ssize(m_panes) && !m_view.grids.empty(); ++i) {
            const QCPColorMap& map = *m_panes[i].map;
            const RangeGrid& grid = m_view.grids.front();
            const Cell cell{grid.x().binOf(map.keyAxis()->pixelToCoord(point.x())),
                            grid.y().binOf(map.valueAxis()->pixelToCoord(point.y()))};
            if (map.keyAxis()->axisRect()->rect().contains(point) && grid.counts().contains(cell))
                return std::pair(i, cell);
        }
        return std::nullopt;
    }

    QPoint centreOf(int heatmap, Cell cell) const
    {
        const RangeGrid& grid = m_view.grids.front();
        return m_panes[heatmap]
            .map->coordsToPixels(grid.x().centre(cell.x), grid.y().centre(cell.y))
            .toPoint();
    }

protected:
    bool event(QEvent* event) override
    {
        if (event->type() != QEvent::ToolTip)
            return Plot::event(event);
        const auto* help = static_cast<QHelpEvent*>(event);
        QStringList lines;
        if (const auto hit = cellAt(help->pos())) {
            const Cell cell = hit->second;
            lines = {describeBin(*m_view.game, m_view.grids[0].x().target(cell.x)),
                     describeBin(*m_view.game, m_view.grids[0].y().target(cell.y))};
            for (size_t i = 0; i < m_view.grids.size(); ++i)
                lines << m_view.titles[i] + ": " + QString::number(m_view.grids[i].counts()[cell]);
        }
        QToolTip::showText(help->globalPos(), lines.isEmpty() ? "" : plainTip(lines.join('\n')), this);
        return true;
    }

private:
    struct Pane
    {
        QCPTextElement* title;
        QCPColorMap* map;
        /// Above the heatmap, and to its right.
        std::array<QCPBars*, 2> histograms;
    };

    void layOut(int count)
    {
        clearItems();
        clearPlottables();
        plotLayout()->clear();
        m_panes.clear();
        m_scale = new QCPColorScale(this);
        m_scale->setBarWidth(12);
        auto* rows = new QCPMarginGroup(this);
        for (int i = 0; i < count; ++i)
            m_panes.push_back(addPane(2 * i, rows));
        plotLayout()->addElement(2, 2 * count, m_scale);
        m_scale->setMarginGroup(QCP::msTop | QCP::msBottom, rows);
        plotLayout()->setRowSpacing(0);
        plotLayout()->setColumnSpacing(0);
        plotLayout()->setMargins({4, 6, 4, 0});
        applyColours();
    }

    Pane addPane(int column, QCPMarginGroup* rows)
    {
        auto* main = new QCPAxisRect(this);
        auto* above = new QCPAxisRect(this);
        auto* beside = new QCPAxisRect(this);
        auto* sides = new QCPMarginGroup(this);
        for (QCPAxisRect* rect : {main, above, beside}) {
            rect->setMinimumMargins({2, 2, 2, 2});
            if (rect != beside)
                rect->setMarginGroup(QCP::msLeft | QCP::msRight, sides);
            if (rect != above)
                rect->setMarginGroup(QCP::msTop | QCP::msBottom, rows);
            for (QCPAxis* axis : rect->axes()) {
                axis->setLayer("axes");
                axis->setVisible(
                    rect == main && axis->visible() &&
                    (axis->axisType() == QCPAxis::atLeft || axis->axisType() == QCPAxis::atBottom));
                axis->grid()->setVisible(false);
                axis->setTicker(wholeNumberTicker());
            }
        }
        above->setMinimumSize(10, histogramDepth);
        above->setMaximumSize(QWIDGETSIZE_MAX, histogramDepth);
        beside->setMinimumSize(histogramDepth, 10);
        beside->setMaximumSize(histogramDepth, QWIDGETSIZE_MAX);

        QFont bold = font();
        bold.setBold(true);
        const Pane pane{new QCPTextElement(this, " ", bold),
                        new QCPColorMap(main->axis(QCPAxis::atBottom), main->axis(QCPAxis::atLeft)),
                        {new QCPBars(above->axis(QCPAxis::atBottom), above->axis(QCPAxis::atLeft)),
                         new QCPBars(beside->axis(QCPAxis::atLeft), beside->axis(QCPAxis::atBottom))}};
        pane.map->setInterpolate(false);
        pane.map->setColorScale(m_scale);
        plotLayout()->addElement(0, column, pane.title);
        plotLayout()->addElement(1, column, above);
        plotLayout()->addElement(2, column, main);
        plotLayout()->addElement(2, column + 1, beside);
        return pane;
    }

    /// In percent of the playable levels.
    double valueAt(int pane, Cell cell) const
    {
        return 100 * (m_view.grids[pane].share(cell) - (m_view.difference ? m_view.grids[1].share(cell) : 0));
    }

    /// Returns the largest magnitude in it.
    double fillHeatmap(int index)
    {
        const Pane& pane = m_panes[index];
        const RangeGrid& grid = m_view.grids[index];
        const QString title =
            m_view.difference ? m_view.titles[0] + " minus " + m_view.titles[1] : m_view.titles[index];
        pane.title->setText(fontMetrics().elidedText(
            title, Qt::ElideMiddle, std::max(200, width() * 2 / 3 / static_cast<int>(m_panes.size()))));
        for (const auto& [axis, bins] :
             {std::pair(pane.map->keyAxis(), grid.x()), {pane.map->valueAxis(), grid.y()}}) {
            axis->setRange(bins.extent().low, bins.extent().high);
            axis->setLabel(qt(m_view.game->info().metrics[bins.metric].title));
        }
        // A colour map needs two cells along each side, so there is always a spare one out of view.
        QCPColorMapData& cells = *pane.map->data();
        cells.setSize(grid.x().bins + 1, grid.y().bins + 1);
        cells.setRange({grid.x().centre(0), grid.x().centre(grid.x().bins)},
                       {grid.y().centre(0), grid.y().centre(grid.y().bins)});
        double largest = 0;
        for (int y = 0; y <= grid.y().bins; ++y) {
            for (int x = 0; x <= grid.x().bins; ++x) {
                const int levels = grid.counts().valueOr({x, y}, 0) +
                                   (m_view.difference ? m_view.grids[1].counts().valueOr({x, y}, 0) : 0);
                cells.setCell(x, y, levels > 0 ? valueAt(index, {x, y}) : qQNaN());
                largest = levels > 0 ? std::max(largest, std::abs(valueAt(index, {x, y}))) : largest;
            }
        }
        return largest;
    }

    void fillHistograms(int index)
    {
        const RangeGrid& grid = m_view.grids[index];
        for (const int side : {0, 1}) {
            const RangeAxis& axis = side == 0 ? grid.x() : grid.y();
            QList<double> centres(axis.bins);
            QList<double> sums(axis.bins);
            for (int i = 0; i < grid.counts().area(); ++i) {
                const Cell cell = grid.counts().cellAt(i);
                const int bin = side == 0 ? cell.x : cell.y;
                centres[bin] = axis.centre(bin);
                sums[bin] += valueAt(index, cell);
            }
            QCPBars& bars = *m_panes[index].histograms[side];
            bars.setData(centres, sums, true);
            bars.setWidth(0.86 * axis.step);
            bars.setPen(Qt::NoPen);
            bars.setBrush(QColor(0x8a93a3));
            bars.keyAxis()->setRange(axis.extent().low, axis.extent().high);
            bars.valueAxis()->setRange(std::min(0.0, std::ranges::min(sums)),
                                       std::max(1e-3, std::ranges::max(sums)));
        }
    }

    void addMarks(const Pane& pane)
    {
        const RangeGrid& grid = m_view.grids.front();
        const auto place = [&](QCPItemPosition* position, double x, double y) {
            position->setAxes(pane.map->keyAxis(), pane.map->valueAxis());
            position->setType(QCPItemPosition::ptPlotCoords);
            position->setCoords(x, y);
        };
        if (const auto& cell = m_view.chosen) {
            auto* frame = new QCPItemRect(this);
            frame->setClipToAxisRect(false);
            frame->setPen(QPen(colourOf(Tone::Text), 2));
            place(frame->topLeft, grid.x().centre(cell->x) - grid.x().step / 2,
                  grid.y().centre(cell->y) + grid.y().step / 2);
            place(frame->bottomRight, grid.x().centre(cell->x) + grid.x().step / 2,
                  grid.y().centre(cell->y) - grid.y().step / 2);
        }
        if (!m_view.marker.empty()) {
            auto* marker = new QCPItemTracer(this);
            marker->setClipToAxisRect(false);
            marker->setStyle(QCPItemTracer::tsCircle);
            marker->setSize(11);
            marker->setPen(QPen(Qt::white, 2));
            marker->setBrush(QColor(0xe0245e));
            place(marker->position, m_view.marker[grid.x().metric], m_view.marker[grid.y().metric]);
        }
    }

    /// Powers of ten alone may leave a narrow scale with a single label.
    static QSharedPointer<QCPAxisTicker> logarithmicTicker(double low, double high)
    {
        const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
        const auto add = [&ticker](double value) {
            ticker->addTick(value, QString::number(value, 'g', value < 10 ? 2 : 3));
        };
        add(low);
        add(std::sqrt(low * high));
        add(high);
        return ticker;
    }

    void showScale(double largest)
    {
        const bool logarithmic = m_view.logarithmic && !m_view.difference;
        const int mostLevels = std::max(100, std::ranges::max(m_view.grids, {}, &RangeGrid::total).total());
        const double oneLevel = 100.0 / mostLevels;
        const double top = std::max(largest, 2 * oneLevel);
        m_scale->setVisible(largest > 0);
        m_scale->axis()->setVisible(largest > 0);
        m_scale->setGradient(gradientFor(m_view.difference));
        m_scale->setDataScaleType(logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
        m_scale->axis()->setTicker(logarithmic ? logarithmicTicker(oneLevel, top)
                                               : QSharedPointer<QCPAxisTicker>::create());
        m_scale->setDataRange({m_view.difference ? -top : logarithmic ? oneLevel : 0, top});
        m_scale->setLabel(m_view.difference ? "Difference in % of playable levels" : "% of playable levels");
    }

    RangeView m_view;
    std::vector<Pane> m_panes;
    QCPColorScale* m_scale = nullptr;
};

RangePlot::RangePlot(const char* name) : m_chart(new Chart)
{
    setObjectName(name);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_chart);
    connect(m_chart, &QCustomPlot::mousePress, this, [this](const QMouseEvent* event) {
        if (const auto hit = m_chart->cellAt(event->pos()); hit && event->button() == Qt::LeftButton)
            emit cellClicked(hit->first, hit->second);
    });
}

void RangePlot::showView(RangeView view)
{
    m_chart->showView(std::move(view));
}

const RangeView& RangePlot::view() const
{
    return m_chart->view();
}

QPoint RangePlot::centreOf(int heatmap, Cell cell) const
{
    return m_chart->centreOf(heatmap, cell);
}

QByteArray RangePlot::toPng() const
{
    QBuffer buffer;
    m_chart->toPixmap(0, 0, 2).save(&buffer, "PNG");
    return buffer.data();
}

QByteArray RangePlot::toPdf() const
{
    // QCustomPlot writes PDF only to a named file.
    QTemporaryFile file;
    return file.open() && m_chart->savePdf(file.fileName(), 0, 0, QCP::epNoCosmetic, "Tilewright")
               ? file.readAll()
               : QByteArray();
}

} // namespace tilewright::ui
