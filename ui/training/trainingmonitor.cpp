#include "ui/training/trainingmonitor.h"

#include "ui/common/gallery.h"
#include "ui/common/qttext.h"
#include "ui/range/rangeplot.h"

#include <QGridLayout>

namespace tilewright::ui {
namespace {

constexpr int rangeView = 3;
constexpr int viewCount = 5;

/// Adds a point. A long curve is thinned to points evenly spread along it, so that it stays quick to draw.
void extend(Series& series, QPointF point)
{
    constexpr int mostPoints = 300;
    QList<QPointF>& points = series.points;
    points << point;
    if (points.size() <= mostPoints)
        return;
    const double gap = 2 * (point.x() - points.front().x()) / mostPoints;
    points.erase(std::unique(points.begin(), points.end(),
                             [gap](QPointF kept, QPointF next) { return next.x() - kept.x() < gap; }),
                 points.end());
}

} // namespace

TrainingMonitor::TrainingMonitor()
    : m_plots{new LinePlot("playableCurves"), new LinePlot("lossCurves"), new LinePlot("clusterCurves")}
    , m_range(new RangePlot("trainingRange"))
    , m_gallery(new Gallery("trainingSamples", Gallery::Shape::Grid))
{
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    for (int i = 0; i < curveCount; ++i) {
        grid->addWidget(m_plots[i], 0, 2 * i, 1, 2);
        grid->setColumnStretch(2 * i, 1);
        grid->setColumnStretch(2 * i + 1, 1);
    }
    grid->addWidget(m_range, 1, 0, 1, 3);
    grid->addWidget(m_gallery, 1, 3, 1, 3);
    grid->setRowStretch(0, 2);
    grid->setRowStretch(1, 3);
    m_gallery->setPlaceholder("The newest playable samples appear here.");
    m_gallery->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_gallery->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_gallery->setFocusPolicy(Qt::NoFocus);
    m_timer.setInterval(120);
    connect(&m_timer, &QTimer::timeout, this, &TrainingMonitor::redrawNext);
}

void TrainingMonitor::reset(const Game& game)
{
    m_game = &game;
    m_curves = {};
    m_largest = {};
    m_seen.clear();
    m_newest.clear();
    for (int view = 0; view < viewCount; ++view)
        redraw(view);
}

void TrainingMonitor::record(const TrainingProgress& progress)
{
    constexpr size_t samplesShown = 12;
    for (std::vector<Series>& curves : m_curves)
        curves.resize(progress.sizes.size());
    for (size_t i = 0; i < progress.sizes.size(); ++i) {
        const SizeProgress& size = progress.sizes[i];
        const std::array<double, curveCount> values{100 * size.playable, size.loss,
                                                    static_cast<double>(size.clusters)};
        for (int curve = 0; curve < curveCount; ++curve) {
            m_curves[curve][i].name = qt(toString(size.size));
            extend(m_curves[curve][i], {static_cast<double>(progress.iteration), values[curve]});
        }
    }
    const SizeProgress& largest = *std::ranges::max_element(
        progress.sizes, {}, [](const SizeProgress& size) { return size.size.area(); });
    m_largest = largest.size;
    // Only the GFlowNet has a replay buffer to count clusters in.
    m_plots.back()->setVisible(std::ranges::any_of(
        progress.sizes, [](const SizeProgress& size) { return size.levels > 0 || !size.training; }));
    const std::array<int, 2> axes = m_game->info().rangeAxes;
    for (const CheckedLevel& sample : largest.samples) {
        std::vector<double> plotted(sample.analysis.metrics.size());
        for (const int metric : axes)
            plotted[metric] = sample.analysis.metrics[metric];
        ++m_seen[plotted];
    }
    for (const CheckedLevel& sample :
         std::span(largest.samples).last(std::min(samplesShown, largest.samples.size())))
        m_newest.insert(m_newest.begin(), {sample});
    m_newest.resize(std::min(samplesShown, m_newest.size()));
    m_staleViews = viewCount;
    if (!m_timer.isActive())
        m_timer.start();
}

void TrainingMonitor::redrawNext()
{
    if (!isVisible())
        return;
    redraw(m_nextView);
    m_nextView = (m_nextView + 1) % viewCount;
    if (--m_staleViews == 0)
        m_timer.stop();
}

void TrainingMonitor::redraw(int view)
{
    constexpr std::array<const char*, curveCount> titles{"Playable, %", "Loss", "Clusters"};
    if (view < curveCount) {
        m_plots[view]->showSeries(m_curves[view], "Iteration", titles[view]);
    } else if (view == rangeView) {
        std::vector<std::span<const double>> points;
        points.reserve(m_seen.size());
        for (const auto& entry : m_seen)
            points.emplace_back(entry.first);
        RangeGrid grid = RangeGrid::covering(*m_game, m_game->info().rangeAxes, points);
        for (const auto& [metrics, count] : m_seen)
            grid.add(metrics, count);
        m_range->showView({m_game,
                           {m_seen.empty() ? "Range so far" : "Range so far at " + qt(toString(m_largest))},
                           {grid}});
    } else {
        m_gallery->setLevels(*m_game, m_newest);
    }
}

} // namespace tilewright::ui
