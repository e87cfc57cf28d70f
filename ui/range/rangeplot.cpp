#include "ui/range/rangeplot.h"

#include "ui/art/lettering.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/range/colourscale.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace tilewright::ui {
namespace {

constexpr double histogramDepth = 42;
constexpr double paneGap = 6;

QString describeBin(const Game& game, const Target& bin)
{
    const QString title = qt(game.info().metrics[bin.metric].title) + " " + QString::number(bin.range.low);
    return bin.range.high == bin.range.low ? title : title + " to " + QString::number(bin.range.high);
}

/// On whole pixels, so that neighbours leave no seam.
QRectF binRect(const Axes& axes, const RangeGrid& grid, Cell cell)
{
    const auto cornerOf = [&](int x, int y) {
        return axes.pixelOf({grid.x().start + x * grid.x().step, grid.y().start + y * grid.y().step})
            .toPoint();
    };
    return {QPointF(cornerOf(cell.x, cell.y + 1)), QPointF(cornerOf(cell.x + 1, cell.y))};
}

/// Where each bar starts and ends, in pixels from the heatmap. Those of a difference go both ways.
std::vector<Range> barsFor(const std::vector<double>& sums)
{
    const Axis depth{{std::min(0.0, std::ranges::min(sums)), std::max(1e-3, std::ranges::max(sums))}};
    std::vector<Range> bars;
    bars.reserve(sums.size());
    for (const double sum : sums)
        bars.push_back({paneGap + histogramDepth * depth.shareOf(std::min(0.0, sum)),
                        paneGap + histogramDepth * depth.shareOf(std::max(0.0, sum))});
    return bars;
}

} // namespace

void RangePlot::showView(RangeView view)
{
    m_view = std::move(view);
    update();
}

int RangePlot::heatmapCount() const
{
    return std::min(static_cast<int>(m_view.grids.size()), m_view.difference ? 1 : 2);
}

Axes RangePlot::axesOf(int heatmap) const
{
    const double pitch = (width() - ColourScale::widthFor(fontMetrics()) - 2 * paneGap) / heatmapCount();
    const double beside = histogramDepth + 2 * paneGap;
    const QRectF pane(paneGap + heatmap * pitch, paneGap, pitch, height() - 2 * paneGap);
    const auto axisOf = [this](const RangeAxis& bins) {
        return Axis{bins.extent(), qt(m_view.game->info().metrics[bins.metric].title), bins.whole};
    };
    const RangeGrid& grid = m_view.grids[heatmap];
    return {pane - QMarginsF(0, fontMetrics().height() + beside, beside, 0), axisOf(grid.x()),
            axisOf(grid.y()), fontMetrics()};
}

QPoint RangePlot::centreOf(int heatmap, Cell cell) const
{
    return binRect(axesOf(heatmap), m_view.grids[heatmap], cell).center().toPoint();
}

std::optional<std::pair<int, Cell>> RangePlot::cellAt(QPoint point) const
{
    for (int heatmap = 0; heatmap < heatmapCount(); ++heatmap) {
        const Axes axes = axesOf(heatmap);
        const RangeGrid& grid = m_view.grids[heatmap];
        const QPointF value = axes.valueAt(point);
        const Cell cell{grid.x().binOf(value.x()), grid.y().binOf(value.y())};
        if (axes.area().contains(point) && grid.counts().contains(cell))
            return std::pair(heatmap, cell);
    }
    return std::nullopt;
}

std::vector<std::pair<Cell, double>> RangePlot::valuesOf(int heatmap) const
{
    const RangeGrid& grid = m_view.grids[heatmap];
    std::vector<std::pair<Cell, double>> values;
    for (int i = 0; i < grid.counts().area(); ++i) {
        const Cell cell = grid.counts().cellAt(i);
        const double other = m_view.difference ? m_view.grids[1].share(cell) : 0;
        if (grid.share(cell) > 0 || other > 0)
            values.emplace_back(cell, 100 * (grid.share(cell) - other));
    }
    return values;
}

void RangePlot::draw(QPainter& painter) const
{
    if (m_view.grids.empty())
        return;
    double largest = 0;
    for (int heatmap = 0; heatmap < heatmapCount(); ++heatmap) {
        for (const auto& [cell, value] : valuesOf(heatmap))
            largest = std::max(largest, std::abs(value));
    }
    const ColourScale scale(m_view, largest);
    for (int heatmap = 0; heatmap < heatmapCount(); ++heatmap) {
        const Axes axes = axesOf(heatmap);
        for (const auto& [cell, value] : valuesOf(heatmap))
            painter.fillRect(binRect(axes, m_view.grids[heatmap], cell), scale.colourFor(value));
        axes.draw(painter);
        drawTitle(painter, heatmap);
        drawHistograms(painter, heatmap);
        drawMarks(painter, axes);
    }
    if (largest > 0) {
        const QRectF last = axesOf(heatmapCount() - 1).area();
        const double scaleWidth = ColourScale::widthFor(fontMetrics());
        scale.draw(painter, {width() - paneGap - scaleWidth, last.top(), scaleWidth, last.height()});
    }
}

void RangePlot::drawTitle(QPainter& painter, int heatmap) const
{
    const QRectF area = axesOf(heatmap).area();
    const QString title =
        m_view.difference ? m_view.titles[0] + " minus " + m_view.titles[1] : m_view.titles[heatmap];
    painter.save();
    QFont bold = painter.font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(colourOf(Tone::Text));
    drawLabel(
        painter, {area.center().x(), paneGap}, Qt::AlignHCenter | Qt::AlignTop,
        painter.fontMetrics().elidedText(title, Qt::ElideMiddle, qRound(area.width() + histogramDepth)));
    painter.restore();
}

void RangePlot::drawHistograms(QPainter& painter, int heatmap) const
{
    const QColor grey(0x8a93a3);
    constexpr double gapShare = 0.07;
    const Axes axes = axesOf(heatmap);
    const RangeGrid& grid = m_view.grids[heatmap];
    std::vector<double> columns(grid.x().bins);
    std::vector<double> rows(grid.y().bins);
    for (const auto& [cell, value] : valuesOf(heatmap)) {
        columns[cell.x] += value;
        rows[cell.y] += value;
    }
    for (int x = 0; const Range bar : barsFor(columns)) {
        const QRectF bin = binRect(axes, grid, {x++, grid.y().bins - 1});
        const double gap = gapShare * bin.width();
        painter.fillRect(
            QRectF(bin.left() + gap, bin.top() - bar.high, bin.width() - 2 * gap, bar.high - bar.low), grey);
    }
    for (int y = 0; const Range bar : barsFor(rows)) {
        const QRectF bin = binRect(axes, grid, {grid.x().bins - 1, y++});
        const double gap = gapShare * bin.height();
        painter.fillRect(
            QRectF(bin.right() + bar.low, bin.top() + gap, bar.high - bar.low, bin.height() - 2 * gap), grey);
    }
}

void RangePlot::drawMarks(QPainter& painter, const Axes& axes) const
{
    const RangeGrid& grid = m_view.grids.front();
    if (m_view.chosen) {
        painter.setPen(QPen(colourOf(Tone::Text), 2));
        painter.drawRect(binRect(axes, grid, *m_view.chosen));
    }
    if (!m_view.marker.empty())
        drawDot(painter, axes.pixelOf({m_view.marker[grid.x().metric], m_view.marker[grid.y().metric]}), 11,
                QColor(0xe0245e), QPen(Qt::white, 2));
}

bool RangePlot::event(QEvent* event)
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

void RangePlot::mousePressEvent(QMouseEvent* event)
{
    if (const auto hit = cellAt(event->pos()); hit && event->button() == Qt::LeftButton)
        emit cellClicked(hit->first, hit->second);
}

} // namespace tilewright::ui
