#pragma once

#include <QWidget>

namespace tilewright::ui {

/// A population over two of its objectives. A click chooses the nearest member.
class ParetoPlot : public QWidget
{
    Q_OBJECT

public:
    struct Member
    {
        enum class Rank { Behind, Front, Best };

        QPointF scores;
        Rank rank = Rank::Behind;
    };

    ParetoPlot();

    void showMembers(std::vector<Member> members, const QString& xTitle, const QString& yTitle,
                     std::optional<int> chosen);
    const std::vector<Member>& members() const { return m_members; }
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
    std::vector<Member> m_members;
};

} // namespace tilewright::ui
