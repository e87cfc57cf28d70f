#include "ui/canvas/canvas.h"

#include "ui/common/qttext.h"
#include "ui/common/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace tilewright::ui {

Canvas::Canvas(Editor& editor) : m_editor(editor), m_document(editor.document())
{
    setObjectName("canvas");
    setAccessibleName("Level canvas");
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setMinimumSize(280, 220);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    connect(&editor, &Editor::changed, this, &Canvas::refresh);
    connect(&editor, &Editor::selectionChanged, this, &Canvas::refresh);
    connect(&m_document, &Document::currentChanged, this, &Canvas::followDocument);
    connect(&m_document, &Document::mapArtChanged, this, [this] {
        m_art->useMapArt(m_document.shownMapArt());
        update();
    });
    followDocument();
}

void Canvas::setLayer(Layer layer, std::optional<Overlay> overlay)
{
    m_layers[static_cast<size_t>(layer)] = std::move(overlay);
    refresh();
}

void Canvas::setBlamedLocks(std::vector<Cell> cells)
{
    m_blamedLocks = std::move(cells);
    update();
}

void Canvas::setTrouble(std::optional<ExampleError::Trace> trace)
{
    m_trouble = std::move(trace);
    update();
}

void Canvas::annotate(Annotation annotation)
{
    m_annotation = std::move(annotation);
    update();
}

void Canvas::addForecast(Cell cell, Forecast::Effect effect)
{
    m_annotation.forecasts.emplace_back(cell, effect);
    update(cellRect(cell, m_viewport.tileSize()).translated(m_viewport.origin()).toAlignedRect());
}

Scene Canvas::scene() const
{
    if (const auto& play = m_layers.back())
        return {.sketch = m_document.sketch(),
                .overlay = *play,
                .cursor = play->aim ? std::vector{*play->aim} : std::vector<Cell>()};
    if (m_gesture)
        return {m_gesture->sketch(), {}, m_gesture->selection(), m_editor.mirrors()};

    Scene scene{m_document.sketch(), {}, m_editor.selection(), m_editor.mirrors()};
    if (const auto& preview = m_layers[static_cast<size_t>(Layer::Preview)]) {
        scene.overlay = *preview;
        return scene;
    }
    if (const auto& stamp = m_editor.stamp()) {
        scene.sketch.level = scene.sketch.enforce(stamped(scene.sketch.level, *stamp, stampOrigin()));
        scene.selection = {stampOrigin(), stamp->size()};
        scene.overlay.banner = "Click to paste here. X and Y flip; Esc cancels.";
        return scene;
    }
    scene.overlay = m_layers.front().value_or(Overlay());
    if (m_trouble && m_trouble->level == scene.sketch.level && !scene.overlay.level &&
        !m_trouble->route.empty())
        scene.overlay = {.route = m_trouble->route,
                         .faults = m_trouble->faults,
                         .banner = "This is as far as the agent came"};
    if (!scene.overlay.level)
        scene.annotation = m_annotation;
    std::ranges::copy(m_blamedLocks, std::back_inserter(scene.overlay.faults));
    if (m_pointer) {
        const Tool tool = m_editor.tool();
        const bool mirrored = tool != Tool::Picker && tool != Tool::Select;
        scene.cursor =
            withMirrors({*m_pointer}, scene.sketch.size(), mirrored ? m_editor.mirrors() : Flips());
        if (mirrored && tool != Tool::Lock)
            scene.cursorTile =
                tool == Tool::Eraser ? m_document.game().firstTile(TileKind::Floor) : m_editor.tile();
    }
    return scene;
}

void Canvas::zoomBy(double factor)
{
    m_viewport.zoom(factor, rect().center());
    update();
}

void Canvas::zoomToFit()
{
    m_viewport.fit();
    update();
}

QPoint Canvas::centreOf(Cell cell) const
{
    return (m_viewport.origin() + cellRect(cell, m_viewport.tileSize()).center()).toPoint();
}

void Canvas::centreOnColumn(double column)
{
    m_viewport.centreOnColumn(column);
    update();
}

bool Canvas::playsByPointer() const
{
    return playing() && m_document.game().genre().playStyle().usesPointer();
}

void Canvas::reveal(Cell cell)
{
    if (cell.x < cellsInView().left() + 1 || cell.x > cellsInView().right() - 2)
        centreOnColumn(cell.x);
}

bool Canvas::cancelGesture()
{
    update();
    return std::exchange(m_gesture, nullptr) != nullptr;
}

void Canvas::paintEvent(QPaintEvent* event)
{
    // The window may have moved to a screen of another density.
    m_viewport.setFrame(m_shownSize, size(), devicePixelRatioF());
    const Scene shown = scene();
    QPainter painter(this);
    painter.fillRect(rect(), colourOf(Tone::Backdrop));
    painter.translate(m_viewport.origin());
    paintScene(painter, *m_art, shown, m_viewport.tileSize(),
               QRectF(event->rect()).translated(-m_viewport.origin()));
    painter.resetTransform();
    paintBanner(painter, rect(), shown.overlay.banner);
    emit painted();
}

void Canvas::resizeEvent(QResizeEvent* /*event*/)
{
    m_viewport.setFrame(m_shownSize, size(), devicePixelRatioF());
}

void Canvas::mousePressEvent(QMouseEvent* event)
{
    emit pressed();
    // A second button abandons the drag, as in most editors.
    if (cancelGesture())
        return;
    pointAt(m_viewport.cellAt(event->position()));
    if (playsByPointer() && event->button() == Qt::LeftButton) {
        emit tapped(*m_pointer);
    } else if (event->button() == Qt::MiddleButton || m_spaceHeld || playing()) {
        m_panFrom = event->position();
    } else if (m_editor.stamp()) {
        if (event->button() == Qt::LeftButton)
            m_editor.putDownStamp(stampOrigin());
        else
            m_editor.dismiss();
    } else if (event->button() == Qt::LeftButton || event->button() == Qt::RightButton) {
        m_gesture = beginGesture(m_editor, *m_pointer, event->button(), event->modifiers());
        if (m_gesture)
            m_gesture->moveTo(*m_pointer);
    }
    refresh();
}

void Canvas::mouseMoveEvent(QMouseEvent* event)
{
    if (m_panFrom) {
        const QPointF by = (event->position() - *m_panFrom).toPoint();
        m_viewport.pan(by);
        *m_panFrom += by;
        update();
    }
    pointAt(m_viewport.cellAt(event->position()));
}

void Canvas::mouseReleaseEvent(QMouseEvent* event)
{
    m_panFrom.reset();
    pointAt(m_viewport.cellAt(event->position()));
    if (const auto gesture = std::exchange(m_gesture, nullptr))
        gesture->finish();
    refresh();
}

void Canvas::wheelEvent(QWheelEvent* event)
{
    constexpr double zoomPerNotch = 1.2;
    constexpr double anglePerNotch = 120;
    // A touchpad scrolls in pixels and pans. A wheel, or either with Ctrl, zooms.
    if (!event->pixelDelta().isNull() && !event->modifiers().testFlag(Qt::ControlModifier))
        m_viewport.pan(event->pixelDelta());
    else if (event->modifiers().testFlag(Qt::ShiftModifier) || event->angleDelta().y() == 0)
        m_viewport.scrollBy(event->angleDelta().x() + event->angleDelta().y());
    else
        m_viewport.zoom(std::pow(zoomPerNotch, event->angleDelta().y() / anglePerNotch), event->position());
    pointAt(m_viewport.cellAt(event->position()));
    update();
}

void Canvas::keyPressEvent(QKeyEvent* event)
{
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Space)
        m_spaceHeld = true;
    else if (enter && m_editor.stamp())
        m_editor.putDownStamp(stampOrigin());
    else if (playing() || !editByKey(*event))
        QWidget::keyPressEvent(event);
    refresh();
}

bool Canvas::editByKey(const QKeyEvent& event)
{
    const Size size = m_document.sketch().size();
    const bool isOnLevel = m_pointer && size.contains(*m_pointer);
    if (event.key() >= Qt::Key_Left && event.key() <= Qt::Key_Down) {
        const Cell next = isOnLevel ? *m_pointer + directionSteps[event.key() - Qt::Key_Left] : Cell();
        if (size.contains(next)) {
            reveal(next);
            pointAt(next);
        }
        return true;
    }
    if (!isOnLevel || (event.key() != Qt::Key_Return && event.key() != Qt::Key_Enter))
        return false;
    emit pressed();
    // Shift+Enter begins a drag, and Enter ends it.
    if (!m_gesture)
        m_gesture = beginGesture(m_editor, *m_pointer, Qt::LeftButton, {});
    if (m_gesture)
        m_gesture->moveTo(*m_pointer);
    if (m_gesture && !event.modifiers().testFlag(Qt::ShiftModifier))
        std::exchange(m_gesture, nullptr)->finish();
    return true;
}

void Canvas::keyReleaseEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat())
        m_spaceHeld = false;
    refresh();
}

void Canvas::focusOutEvent(QFocusEvent* /*event*/)
{
    m_spaceHeld = false;
    refresh();
}

void Canvas::leaveEvent(QEvent* /*event*/)
{
    if (!m_gesture)
        pointAt(std::nullopt);
}

Cell Canvas::stampOrigin() const
{
    const Size stamp = m_editor.stamp()->size();
    if (m_pointer)
        return *m_pointer - Cell{(stamp.width - 1) / 2, (stamp.height - 1) / 2};
    return m_editor.selection() ? m_editor.selection()->origin : Cell();
}

void Canvas::followDocument()
{
    m_gesture.reset();
    const bool otherGame = !m_art || &m_art->game() != &m_document.game();
    if (otherGame)
        m_art.emplace(m_document.game());
    m_art->useMapArt(m_document.shownMapArt());
    if (std::exchange(m_shownSize, m_document.sketch().size()) != m_document.sketch().size() || otherGame) {
        m_viewport.setFit(m_art->presentation().fit);
        m_viewport.setFrame(m_shownSize, size(), devicePixelRatioF());
        m_viewport.fit();
        centreOnColumn(0);
    }
    update();
}

void Canvas::pointAt(std::optional<Cell> cell)
{
    if (std::exchange(m_pointer, cell) == cell)
        return;
    if (m_gesture && cell)
        m_gesture->moveTo(*cell);
    const Sketch& sketch = m_document.sketch();
    QString description;
    if (cell && sketch.level.contains(*cell)) {
        description = sentence(toString(*cell)) + ": " +
                      qt(m_document.game().info().tiles[sketch.level[*cell]].name).toLower() +
                      (sketch.isLocked(*cell) ? ", locked" : "");
    }
    emit cellHovered(cell);
    emit pointedAt(playing() ? QString() : description);
    if (playsByPointer() && cell)
        emit aimedAt(*cell);
    refresh();
}

void Canvas::refresh()
{
    const bool overSelection = m_editor.tool() == Tool::Select && m_pointer && m_editor.selection() &&
                               m_editor.selection()->contains(*m_pointer);
    if (m_panFrom || m_spaceHeld)
        setCursor(m_panFrom ? Qt::ClosedHandCursor : Qt::OpenHandCursor);
    else
        setCursor(playing() ? Qt::ArrowCursor : overSelection ? Qt::SizeAllCursor : Qt::CrossCursor);
    update();
}

} // namespace tilewright::ui
