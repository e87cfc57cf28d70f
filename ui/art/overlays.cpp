#include "ui/art/overlays.h"

#include "ui/art/tileart.h"

#include <QPainter>

namespace tilewright::ui {
namespace {

constexpr QColor routeColour(0x7a, 0x3c, 0xe0);
constexpr QColor faultColour(0xdc, 0x26, 0x26);
constexpr QColor lockColour(0x1d, 0x5f, 0xe0);
constexpr QColor changeColour(0xf5, 0x7c, 0x00);
constexpr QColor halo(255, 255, 255, 215);

/// Restores the painter at the end of the scope. Within it, one unit is one tile.
class TileUnits
{
public:
    TileUnits(QPainter& painter, double tileSize) : m_painter(painter)
    {
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.scale(tileSize, tileSize);
    }
    ~TileUnits() { m_painter.restore(); }

private:
    QPainter& m_painter;
};

QPen roundPen(const QColor& colour, double width)
{
    return {colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

/// Strokes with a pale edge, so that the line shows on dark and light tiles alike.
void strokeWithHalo(QPainter& painter, std::span<const QLineF> lines, const QColor& colour, double width)
{
    for (const QPen& pen : {roundPen(halo, width + 0.045), roundPen(colour, width)}) {
        painter.setPen(pen);
        painter.drawLines(lines.data(), static_cast<int>(lines.size()));
    }
}

/// Each step keeps to the right of its cells' centres, so that a way there and back shows as two lines.
std::vector<QLineF> routeLines(std::span<const Cell> route, size_t firstStep, size_t endStep)
{
    std::vector<QLineF> lines;
    std::optional<QPointF> previousEnd;
    std::vector<Cell> turns{route[firstStep]};
    for (const Cell next : route.subspan(firstStep + 1, endStep - firstStep)) {
        // A step off a ledge goes sideways and then straight down, and not through the ledge.
        if (next.y > turns.back().y + 1 && std::abs(next.x - turns.back().x) == 1)
            turns.push_back({next.x, turns.back().y});
        if (next != turns.back())
            turns.push_back(next);
    }
    for (size_t i = 0; i + 1 < turns.size(); ++i) {
        const QPointF from = cellRect(turns[i], 1).center();
        const QPointF to = cellRect(turns[i + 1], 1).center();
        const QPointF ahead = (to - from) / QLineF(from, to).length();
        const QPointF right(-ahead.y(), ahead.x());
        const QLineF line(from + 0.09 * (right + ahead), to + 0.09 * (right - ahead));
        const QPointF tip = line.center() + 0.06 * ahead;
        if (previousEnd)
            lines.emplace_back(*previousEnd, line.p1());
        lines.insert(
            lines.end(),
            {line, {tip, tip - 0.1 * ahead + 0.075 * right}, {tip, tip - 0.1 * ahead - 0.075 * right}});
        previousEnd = line.p2();
    }
    return lines;
}

void paintPadlock(QPainter& painter, QPointF centre)
{
    painter.setPen(Qt::NoPen);
    painter.setBrush(lockColour);
    painter.drawEllipse(centre, 0.15, 0.15);
    painter.setBrush(Qt::white);
    painter.drawRect(QRectF(centre + QPointF(-0.07, -0.015), QSizeF(0.14, 0.1)));
    painter.setBrush(Qt::NoBrush);
    painter.setPen(roundPen(Qt::white, 0.026));
    painter.drawEllipse(centre + QPointF(0, -0.03), 0.043, 0.055);
}

} // namespace

void paintRoute(QPainter& painter, std::span<const Cell> route, double tileSize, int travelled)
{
    if (route.size() < 2)
        return;
    const TileUnits units(painter, tileSize);
    const size_t split = std::min<size_t>(travelled, route.size() - 1);
    const double width = std::max(0.04, 1.2 / tileSize);
    strokeWithHalo(painter, routeLines(route, 0, split), routeColour.lighter(165), width * 0.7);
    strokeWithHalo(painter, routeLines(route, split, route.size() - 1), routeColour, width);
    painter.setPen(roundPen(halo, 0.03));
    painter.setBrush(routeColour);
    painter.drawEllipse(cellRect(route.back(), 1).center(), 0.11, 0.11);
}

void paintFaults(QPainter& painter, std::span<const Cell> cells, double tileSize)
{
    const TileUnits units(painter, tileSize);
    for (const Cell cell : cells) {
        const QRectF rect = cellRect(cell, 1).adjusted(0.04, 0.04, -0.04, -0.04);
        painter.setPen(roundPen(faultColour, 0.06));
        painter.setBrush(QColor(220, 38, 38, 36));
        painter.drawRoundedRect(rect, 0.08, 0.08);
        const QPointF badge = rect.topLeft() + QPointF(0.14, 0.14);
        painter.setBrush(faultColour);
        painter.drawEllipse(badge, 0.13, 0.13);
        painter.setPen(roundPen(Qt::white, 0.055));
        painter.drawLine(badge + QPointF(0, -0.085), badge + QPointF(0, 0.01));
        painter.drawLine(badge + QPointF(0, 0.085), badge + QPointF(0, 0.09));
    }
}

void paintLocks(QPainter& painter, const Locks& locks, double tileSize)
{
    constexpr double smallestWithPadlock = 26;
    const std::vector<Cell> cells = locks.find(Lock::Locked);
    const TileUnits units(painter, tileSize);
    std::vector<QLineF> hatching;
    std::vector<QLineF> outline;
    for (const Cell cell : cells) {
        const QRectF rect = cellRect(cell, 1);
        painter.fillRect(rect, QColor(29, 95, 224, 38));
        hatching.emplace_back(rect.bottomLeft(), rect.topRight());
        if (tileSize >= smallestWithPadlock) {
            hatching.emplace_back(rect.left(), rect.center().y(), rect.center().x(), rect.top());
            hatching.emplace_back(rect.center().x(), rect.bottom(), rect.right(), rect.center().y());
        }
        const std::array<QPointF, 5> corners{rect.bottomLeft(), rect.topLeft(), rect.topRight(),
                                             rect.bottomRight(), rect.bottomLeft()};
        for (int side = 0; side < 4; ++side) {
            if (locks.valueOr(cell + directionSteps[side], Lock::Free) == Lock::Free)
                outline.emplace_back(corners[side], corners[side + 1]);
        }
    }
    // Hairlines are drawn many times faster than wide ones, which matters when thousands of cells are locked.
    painter.setPen(QPen(QColor(90, 150, 255, 150), 0));
    painter.drawLines(hatching.data(), static_cast<int>(hatching.size()));
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(QPen(lockColour, std::max(0.045, 1.5 / tileSize)));
    painter.drawLines(outline.data(), static_cast<int>(outline.size()));
    painter.setRenderHint(QPainter::Antialiasing);
    if (tileSize >= smallestWithPadlock) {
        for (const Cell cell : cells)
            paintPadlock(painter, cellRect(cell, 1).topRight() + QPointF(-0.18, 0.18));
    }
}

void paintMarks(QPainter& painter, std::span<const Cell> cells, double tileSize)
{
    const TileUnits units(painter, tileSize);
    painter.setPen(roundPen(halo, 0.035));
    painter.setBrush(changeColour.darker(115));
    for (const Cell cell : cells) {
        painter.fillRect(cellRect(cell, 1), QColor(245, 124, 0, 80));
        painter.drawPolygon(
            QPolygonF({{0, -0.13}, {0.13, 0}, {0, 0.13}, {-0.13, 0}}).translated(cell.x + 0.2, cell.y + 0.2));
    }
}

void paintForecast(QPainter& painter, Cell cell, Forecast::Effect effect, double tileSize)
{
    struct Look
    {
        QColor colour;
        QPolygonF sign;
        bool isFilled = false;
    };
    // In the order of the effects.
    static const std::array<Look, 6> looks{
        {{0x6b7280, QPolygonF({{-0.03, 0}, {0, -0.03}, {0.03, 0}, {0, 0.03}}), true},
         {0x1d5fe0, QPolygonF({{-0.13, -0.1}, {0.13, -0.1}, {0, 0.13}}), true},
         {0xd97706, QPolygonF({{-0.13, 0.1}, {0.13, 0.1}, {0, -0.13}}), true},
         {faultColour, QPolygonF({{-0.1, -0.1}, {0.1, 0.1}, {0, 0}, {0.1, -0.1}, {-0.1, 0.1}})},
         {0x15803d, QPolygonF({{-0.13, 0}, {-0.04, 0.1}, {0.13, -0.11}})},
         {0x6b7280, QPolygonF({{-0.08, -0.08}, {0, -0.15}, {0.08, -0.08}, {0, 0.02}, {0, 0.12}})}}};
    const Look& look = looks[static_cast<size_t>(effect)];
    const TileUnits units(painter, tileSize);
    QColor tint = look.colour;
    tint.setAlpha(effect == Forecast::Effect::Same ? 0 : 70);
    painter.fillRect(cellRect(cell, 1), tint);
    painter.translate(cellRect(cell, 1).center());
    painter.setBrush(look.colour);
    for (const QPen& pen : {roundPen(halo, 0.11), roundPen(look.colour, 0.055)}) {
        painter.setPen(pen);
        look.isFilled ? painter.drawPolygon(look.sign) : painter.drawPolyline(look.sign);
    }
}

void paintChanges(QPainter& painter, std::span<const Cell> cells, double tileSize)
{
    const TileUnits units(painter, tileSize);
    std::vector<QLineF> brackets;
    for (const Cell cell : cells) {
        const QPointF centre = cellRect(cell, 1).center();
        for (const QPointF outward : {QPointF(-1, -1), QPointF(1, -1), QPointF(1, 1), QPointF(-1, 1)}) {
            const QPointF corner = centre + 0.43 * outward;
            brackets.emplace_back(corner, corner - QPointF(0.17 * outward.x(), 0));
            brackets.emplace_back(corner, corner - QPointF(0, 0.17 * outward.y()));
        }
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(QPen(changeColour, std::max(0.05, 1.2 / tileSize)));
    painter.drawLines(brackets.data(), static_cast<int>(brackets.size()));
}

} // namespace tilewright::ui
