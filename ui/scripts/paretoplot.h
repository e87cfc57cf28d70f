#pragma once

#include <QWidget>

namespace tilewright::ui {

/// A population, and its Pareto front, over two of its objectives. A click chooses the nearest member.
class ParetoPlot : public QWidget
{
    Q_OBJECT

public:
    struct View
    {
        QList<QPointF> members;
        QString xTitle;
        QString yTitle;
        std::optional<int> best;
        std::optional<int> chosen;
    };

    ParetoPlot();

    void showMembers(View view);
    const QList<QPointF>& members() const { return m_members; }
    /// Where a member is drawn, in the plot's own widget, which is called "paretoPlot".
    QPoint positionOf(int member) const;

signals:
    /// Of members that lie on one spot, the last one.
    void chosen(int member);

private:
    // QCustomPlot's header is large, so it stays out of this one.
    class Chart;

    void chooseNear(QPoint position);

    Chart* m_chart;
    QList<QPointF> m_members;
};

} // namespace tilewright::ui
