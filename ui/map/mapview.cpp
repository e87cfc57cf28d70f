#include "ui/map/mapview.h"

#include "ui/art/overlays.h"
#include "ui/common/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace tilewright::ui {
namespace {

/// The room round the map, in which it can be made to grow.
constexpr double margin = 46;
constexpr double handleSide = 20;

void paintPlus(QPainter& painter, QPointF centre)
{
    painter.drawLine(centre - QPointF(7, 0), centre + QPointF(7, 0));
    painter.drawLine(centre - QPointF(0, 7), centre + QPointF(0, 7));
}

} // namespace

MapView::MapView()
{
    setObjectName("map");
    setAccessibleName("Map of rooms");
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(320, 240);
}

void MapView::showMap(const RoomGame& game, const Sketch& sketch, std::vector<Cell> faults)
{
    if (!m_art || &m_art->game() != &game)
        m_art.emplace(game);
    m_faults = std::move(faults);
    if (sketch != m_sketch || m_plan.empty()) {
        m_sketch = sketch;
        m_plan = game.planOf(sketch.level);
        m_picture = {};
    }
    update();
}

void MapView::showMessage(const QString& message)
{
    m_message = message;
    m_plan = {};
    update();
}

void MapView::setChoice(std::optional<Cell> chosen, std::optional<Cell> partner)
{
    m_chosen = chosen;
    m_partner = partner;
    update();
}

QPoint MapView::centreOf(Cell slot) const
{
    return rectOf(slot).center().toPoint();
}

QPoint MapView::handleOf(Cell slot, int direction) const
{
    return rectOf({Target::Kind::Door, slot, direction}).center().toPoint();
}

/// Handles come first, since they lie on the rooms.
std::vector<MapView::Target> MapView::targets() const
{
    std::vector<Target> all;
    const bool isEmpty = roomsOf(m_plan).empty();
    for (int y = -1; y <= m_plan.height() && !m_plan.empty(); ++y) {
        for (Cell slot{-1, y}; slot.x <= m_plan.width(); ++slot.x) {
            for (const int direction : {2, 3}) {
                if (hasRoom(m_plan, slot) && hasRoom(m_plan, slot + directionSteps[direction]))
                    all.push_back({Target::Kind::Door, slot, direction});
            }
            if (hasRoom(m_plan, slot))
                all.push_back({Target::Kind::Room, slot});
            else if (isEmpty ? m_plan.contains(slot) : std::ranges::any_of(directionSteps, [&](Cell step) {
                         return hasRoom(m_plan, slot + step);
                     }))
                all.push_back({Target::Kind::Add, slot});
        }
    }
    std::ranges::stable_sort(all, {}, &Target::kind);
    return all;
}

std::optional<MapView::Target> MapView::targetAt(QPointF point) const
{
    const std::vector<Target> all = targets();
    const auto found =
        std::ranges::find_if(all, [&](const Target& target) { return rectOf(target).contains(point); });
    return found == all.end() ? std::nullopt : std::optional(*found);
}

QRectF MapView::mapRect() const
{
    constexpr double largestTile = 28;
    const Size level = m_sketch.size();
    const double fitting =
        std::min({(width() - 2 * margin) / level.width, (height() - 2 * margin) / level.height, largestTile});
    const double tile =
        fitting < 2 ? fitting : std::floor(fitting * devicePixelRatioF()) / devicePixelRatioF();
    const QSizeF size(tile * level.width, tile * level.height);
    return {QPointF(std::floor((width() - size.width()) / 2), std::floor((height() - size.height()) / 2)),
            size};
}

QRectF MapView::rectOf(Cell slot) const
{
    const QRectF map = mapRect();
    const QSizeF size(map.width() / m_plan.width(), map.height() / m_plan.height());
    const QRectF whole(map.topLeft() + QPointF(slot.x * size.width(), slot.y * size.height()), size);
    return whole.intersected(map.adjusted(4 - margin, 4 - margin, margin - 4, margin - 4));
}

QRectF MapView::rectOf(const Target& target) const
{
    const QRectF room = rectOf(target.slot);
    if (target.kind != Target::Kind::Door)
        return room;
    const Cell step = directionSteps[target.direction];
    const double side = std::min(handleSide, room.height() / 3);
    QRectF handle(0, 0, side, side);
    // Off the middle, where it would hide the door itself.
    handle.moveCenter(room.center() + QPointF((step.x / 2.0 - std::abs(step.y) * 0.22) * room.width(),
                                              (step.y / 2.0 - std::abs(step.x) * 0.28) * room.height()));
    return handle;
}

void MapView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), colourOf(Tone::Backdrop));
    if (m_plan.empty()) {
        painter.setPen(colourOf(Tone::Muted));
        painter.drawText(rect().adjusted(40, 0, -40, 0), Qt::AlignCenter | Qt::TextWordWrap, m_message);
        return;
    }
    const QRectF map = mapRect();
    const double tile = map.width() / m_sketch.size().width;
    const int pixels = std::max(1, qRound(tile * devicePixelRatioF()));
    if (m_picture.width() != pixels * m_sketch.size().width)
        m_picture = m_art->picture(m_sketch.level, pixels);
    painter.drawImage(map, m_picture);
    painter.translate(map.topLeft());
    paintLocks(painter, m_sketch.locks, tile);
    painter.resetTransform();

    painter.setRenderHint(QPainter::Antialiasing);
    std::vector<Target> backToFront = targets();
    std::ranges::reverse(backToFront);
    for (const Target& target : backToFront)
        paintTarget(painter, target);
    painter.setPen(QPen(Qt::white, 2));
    painter.setBrush(colourOf(Tone::Bad));
    for (const Cell cell : m_faults) {
        const QPointF centre = map.topLeft() + cellRect(cell, tile).center();
        painter.drawEllipse(centre, 9, 9);
        painter.drawText(QRectF(centre - QPointF(9, 9), QSizeF(18, 18)), Qt::AlignCenter, "!");
    }
}

void MapView::paintTarget(QPainter& painter, const Target& target) const
{
    const QRectF rect = rectOf(target);
    const bool hovered = target == m_hovered;
    const QColor accent = colourOf(Tone::Accent);
    painter.setBrush(Qt::NoBrush);
    if (target.kind == Target::Kind::Add) {
        painter.setPen(QPen(hovered ? accent : QColor(0x8a93a5), 1, Qt::DashLine));
        painter.drawRoundedRect(rect.adjusted(5, 5, -5, -5), 5, 5);
        painter.setPen(QPen(hovered ? accent : QColor(0x8a93a5), 2, Qt::SolidLine, Qt::RoundCap));
        paintPlus(painter, rect.center());
    } else if (target.kind == Target::Kind::Door) {
        const bool open = (m_plan[target.slot].doors & doorTo(target.direction)) != 0;
        painter.setPen(QPen(hovered ? accent : QColor(Qt::white), hovered ? 2.5 : 1.2));
        painter.setBrush(open ? QColor(0x15936b) : QColor(0x3b4456));
        painter.drawEllipse(rect);
        // An open door's line runs through the wall, and a closed one's along it.
        const QPointF half = (target.direction % 2 == 0) == open ? QPointF(rect.width() / 4, 0)
                                                                 : QPointF(0, rect.height() / 4);
        painter.setPen(QPen(Qt::white, 2, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(rect.center() - half, rect.center() + half);
    } else if (const bool marked = target.slot == m_chosen || target.slot == m_partner; marked || hovered) {
        painter.setPen(QPen(Qt::white, marked ? 5 : 1.5));
        painter.drawRect(rect.adjusted(2, 2, -2, -2));
        painter.setPen(target.slot == m_chosen ? QPen(accent, 3)
                       : marked                ? QPen(QColor(0xf57c00), 3, Qt::DashLine)
                                               : QPen(Qt::NoPen));
        painter.drawRect(rect.adjusted(2, 2, -2, -2));
    }
}

void MapView::mouseMoveEvent(QMouseEvent* event)
{
    if (std::exchange(m_hovered, targetAt(event->position())) == m_hovered)
        return;
    constexpr std::array<const char*, 3> tips{"Open or close this door", "Add a room here", ""};
    setToolTip(m_hovered ? tips[static_cast<size_t>(m_hovered->kind)] : "");
    setCursor(m_hovered ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
}

void MapView::mousePressEvent(QMouseEvent* event)
{
    const auto target = targetAt(event->position());
    if (!target)
        return;
    if (target->kind == Target::Kind::Room)
        emit roomClicked(target->slot, event->modifiers().testFlag(Qt::ShiftModifier) ||
                                           event->button() == Qt::RightButton);
    else if (target->kind == Target::Kind::Add)
        emit addClicked(target->slot);
    else
        emit doorClicked(target->slot, target->direction);
}

void MapView::leaveEvent(QEvent* /*event*/)
{
    m_hovered.reset();
    update();
}

} // namespace tilewright::ui
