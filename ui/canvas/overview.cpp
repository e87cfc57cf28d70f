#include "ui/canvas/overview.h"

#include "ui/common/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace tilewright::ui {

Overview::Overview(Document& document, Canvas& canvas) : m_document(document), m_canvas(canvas)
{
    setObjectName("overview");
    setAccessibleName("Overview of the level");
    setToolTip("Click or drag to move the view. Shift with the wheel scrolls too.");
    setCursor(Qt::PointingHandCursor);
    setFixedHeight(76);
    connect(&canvas, &Canvas::painted, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::projectReplaced, this, &Overview::followDocument);
    followDocument();
}

void Overview::followDocument()
{
    m_art.emplace(m_document.game());
    m_pictured = {};
    setHidden(m_art->presentation().fit == Presentation::Fit::Whole);
}

QRectF Overview::levelRect() const
{
    const Size level = m_document.sketch().size();
    const QRectF room = QRectF(rect()).adjusted(12, 4, -12, -8);
    // A very long level is drawn taller than it is, or nothing of it could be made out.
    const double across = std::min(room.width() / level.width, room.height() / level.height);
    QRectF shown(0, 0, across * level.width,
                 std::clamp(across * level.height, room.height() / 2, room.height()));
    shown.moveCenter(room.center());
    return shown.toRect();
}

void Overview::paintEvent(QPaintEvent* /*event*/)
{
    const Scene scene = m_canvas.scene();
    const Level& level = scene.overlay.level ? *scene.overlay.level : scene.sketch.level;
    const QRectF whole = levelRect();
    const QSize pixels = (whole.size() * devicePixelRatioF()).toSize();
    if (level != m_pictured || pixels != m_picture.size()) {
        m_pictured = level;
        m_picture = m_art->picture(level, 4).scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    }
    QPainter painter(this);
    painter.fillRect(rect(), colourOf(Tone::Backdrop));
    painter.drawImage(whole, m_picture);

    QTransform fromCells = QTransform::fromTranslate(whole.left(), whole.top());
    fromCells.scale(whole.width() / level.width(), whole.height() / level.height());
    for (const Cell cell : scene.overlay.hidesLocks ? std::vector<Cell>() : scene.sketch.lockedCells())
        painter.fillRect(fromCells.mapRect(cellRect(cell, 1)), QColor(29, 95, 224, 80));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Qt::white, 1.5));
    painter.setBrush(colourOf(Tone::Bad));
    for (const Cell cell : scene.overlay.faults)
        painter.drawEllipse(fromCells.map(cellRect(cell, 1).center()), 4, 4);
    painter.setPen(QPen(colourOf(Tone::Accent), 2));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(fromCells.mapRect(m_canvas.cellsInView()).intersected(whole), 2, 2);
}

void Overview::mouseMoveEvent(QMouseEvent* event)
{
    const QRectF whole = levelRect();
    m_canvas.centreOnColumn((event->position().x() - whole.left()) / whole.width() *
                            m_document.sketch().size().width);
}

} // namespace tilewright::ui
