#pragma once

#include "ui/common/axes.h"
#include "ui/common/plot.h"

namespace tilewright::ui {

/// A population, and its Pareto front, over two of its objectives. A click chooses the nearest member.
class ParetoPlot : public Plot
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
    const QList<QPointF>& members() const { return m_view.members; }
    /// Where a member is drawn, in this widget.
    QPoint positionOf(int member) const;

signals:
    /// Of members that lie on one spot, the last one.
    void chosen(int member);

protected:
    void draw(QPainter& painter) const override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    Axes axes() const;

    View m_view;
};

} // namespace tilewright::ui
