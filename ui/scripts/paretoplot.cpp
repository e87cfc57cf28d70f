#include "ui/scripts/paretoplot.h"

#include "ui/common/plot.h"
#include "ui/common/theme.h"

namespace tilewright::ui {

namespace {

/// The points that no other beats on both axes.
QList<QPointF> frontOf(QList<QPointF> points)
{
    std::ranges::sort(points, std::greater(), [](QPointF point) { return std::pair(point.x(), point.y()); });
    QList<QPointF> front;
    for (const QPointF point : std::as_const(points)) {
        if (front.isEmpty() || point.y() > front.back().y())
            front << point;
    }
    return front;
}

} // namespace

class ParetoPlot::Chart : public Plot
{
public:
    Chart()
    {
        setObjectName("paretoPlot");
        setCursor(Qt::PointingHandCursor);
        applyColours();
    }

    void addDots(const QList<QPointF>& points, const QCPScatterStyle& style)
    {
        QCPGraph* dots = addGraph();
        dots->setLineStyle(QCPGraph::lsNone);
        dots->setAdaptiveSampling(false);
        dots->setScatterStyle(style);
        for (const QPointF point : points)
            dots->addData(point.x(), point.y());
    }

    void addSteps(const QList<QPointF>& points)
    {
        QCPGraph* line = addGraph();
        line->setLineStyle(QCPGraph::lsStepRight);
        line->setPen(QPen(colourOf(Tone::Accent), 1));
        for (const QPointF point : points)
            line->addData(point.x(), point.y());
    }
};

ParetoPlot::ParetoPlot() : m_chart(new Chart)
{
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_chart);
    connect(m_chart, &QCustomPlot::mousePress, this, [this](QMouseEvent* event) {
        if (event->button() == Qt::LeftButton)
            chooseNear(event->pos());
    });
    showMembers({});
}

void ParetoPlot::showMembers(View view)
{
    m_members = std::move(view.members);
    QPointF lowest = m_members.empty() ? QPointF() : QPointF(0.9, 0.9);
    for (const QPointF scores : std::as_const(m_members))
        lowest = {std::min(lowest.x(), scores.x()), std::min(lowest.y(), scores.y())};
    QColor faint = colourOf(Tone::Muted);
    faint.setAlpha(110);
    const QList<QPointF> front = frontOf(m_members);
    m_chart->clearGraphs();
    m_chart->addDots(m_members, {QCPScatterStyle::ssDisc, faint, 4});
    m_chart->addSteps(front);
    m_chart->addDots(front, {QCPScatterStyle::ssDisc, colourOf(Tone::Accent), 8});
    if (view.best)
        m_chart->addDots({m_members[*view.best]},
                         {QCPScatterStyle::ssDiamond, colourOf(Tone::Text), colourOf(Tone::Good), 13});
    if (view.chosen)
        m_chart->addDots({m_members[*view.chosen]},
                         {QCPScatterStyle::ssCircle, QPen(colourOf(Tone::Warning), 2), Qt::NoBrush, 17});
    // A population that has done well huddles near 1, so the axes start at the tenth below its worst.
    for (const auto& [axis, low, title] :
         {std::tuple(m_chart->xAxis, lowest.x(), view.xTitle), {m_chart->yAxis, lowest.y(), view.yTitle}}) {
        const double start = std::floor(10 * low) / 10;
        axis->setRange(start - 0.04 * (1 - start), 1 + 0.04 * (1 - start));
        axis->setLabel(title);
    }
    m_chart->replot(QCustomPlot::rpQueuedReplot);
}

QPoint ParetoPlot::positionOf(int member) const
{
    const QPointF scores = m_members[member];
    return QPointF(m_chart->xAxis->coordToPixel(scores.x()), m_chart->yAxis->coordToPixel(scores.y()))
        .toPoint();
}

void ParetoPlot::chooseNear(QPoint position)
{
    int nearest = 16;
    std::optional<int> found;
    for (int member = 0; member < std::ssize(m_members); ++member) {
        if (const int distance = (positionOf(member) - position).manhattanLength(); distance <= nearest) {
            nearest = distance;
            found = member;
        }
    }
    if (found)
        emit chosen(*found);
}

} // namespace tilewright::ui
