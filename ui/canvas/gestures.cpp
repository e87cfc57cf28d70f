#include "ui/canvas/gestures.h"

#include "core/craft/drawing.h"
#include "ui/common/qttext.h"

#include <variant>

namespace tilewright::ui {
namespace {

/// Puts a tile or a lock on the cells of a shape.
class Stroke : public Gesture
{
public:
    enum class Shape { Freehand, Line, Rectangle, Outline, Flood };

    Stroke(Editor& editor, QString step, Shape shape, Cell start, std::variant<Tile, Lock> ink)
        : Gesture(editor)
        , m_step(std::move(step))
        , m_shape(shape)
        , m_start(start)
        , m_last(start)
        , m_ink(ink)
        , m_before(m_sketch)
        , m_wanted(m_sketch.level)
    {}

    void moveTo(Cell cell) override
    {
        if (m_shape != Shape::Freehand) {
            m_wanted = m_before.level;
            m_sketch.locks = m_before.locks;
        }
        for (const Cell each : withMirrors(cellsUpTo(cell), m_before.size(), m_editor.mirrors())) {
            if (const Tile* tile = std::get_if<Tile>(&m_ink))
                m_wanted[each] = *tile;
            else
                m_sketch.locks[each] = std::get<Lock>(m_ink);
        }
        m_sketch.level = m_before.enforce(m_wanted);
        m_last = cell;
    }

    void finish() override
    {
        if (std::holds_alternative<Tile>(m_ink))
            m_editor.paint(m_step, m_wanted);
        else
            m_editor.document().setLocks(m_step, m_sketch.locks);
    }

private:
    std::vector<Cell> cellsUpTo(Cell cell) const
    {
        switch (m_shape) {
        case Shape::Freehand:
            return lineCells(m_last, cell);
        case Shape::Line:
            return lineCells(m_start, cell);
        case Shape::Rectangle:
            return Region::between(m_start, cell).cells();
        case Shape::Outline:
            return outlineCells(Region::between(m_start, cell));
        case Shape::Flood:
            break;
        }
        return floodCells(m_before.level, m_start);
    }

    QString m_step;
    Shape m_shape;
    Cell m_start;
    Cell m_last;
    std::variant<Tile, Lock> m_ink;
    Sketch m_before;
    /// The tiles as drawn, before locks have their say.
    Level m_wanted;
};

/// Moves a thing of which a level has only one to where the mouse is let go.
class Relocation : public Gesture
{
public:
    Relocation(Editor& editor, Pen pen) : Gesture(editor), m_pen(std::move(pen)) {}

    void moveTo(Cell cell) override { m_sketch.level = m_pen.drawnAt(cell); }

    void finish() override
    {
        if (m_pen.isHeld())
            emit m_editor.reported(qt(m_editor.document().game().info().tiles[m_editor.tile()].name) +
                                   " is locked, and a level has only one");
        else
            m_editor.paint("Draw", m_sketch.level);
    }

private:
    Pen m_pen;
};

class Marquee : public Gesture
{
public:
    Marquee(Editor& editor, Cell start) : Gesture(editor), m_start(start) {}

    void moveTo(Cell cell) override
    {
        m_selection = Region::between(m_start, cell).clippedTo(m_sketch.size());
    }
    void finish() override { m_editor.select(m_selection); }

private:
    Cell m_start;
};

/// Drags the selected tiles, and leaves floor behind unless it copies.
class SelectionDrag : public Gesture
{
public:
    SelectionDrag(Editor& editor, Cell start, bool copies)
        : Gesture(editor)
        , m_grip(start - m_selection->origin)
        , m_before(m_sketch)
        , m_tiles(m_sketch.level.window(m_selection->origin, m_selection->size))
        , m_ground(m_sketch.level)
    {
        if (!copies)
            m_ground =
                stamped(m_ground, Level(m_tiles.size(), editor.document().game().firstTile(TileKind::Floor)),
                        m_selection->origin);
    }

    void moveTo(Cell cell) override
    {
        m_selection->origin = cell - m_grip;
        m_sketch.level = m_before.enforce(wanted());
    }

    void finish() override
    {
        m_editor.paint("Move tiles", wanted());
        m_editor.select(m_selection);
    }

private:
    Level wanted() const { return stamped(m_ground, m_tiles, m_selection->origin); }

    Cell m_grip;
    Sketch m_before;
    Level m_tiles;
    Level m_ground;
};

} // namespace

std::unique_ptr<Gesture> beginGesture(Editor& editor, Cell cell, Qt::MouseButton button,
                                      Qt::KeyboardModifiers modifiers)
{
    using Shape = Stroke::Shape;
    const Sketch& sketch = editor.document().sketch();
    const bool shift = modifiers.testFlag(Qt::ShiftModifier);
    const bool secondary = button == Qt::RightButton;
    const auto stroke = [&](const char* step, Shape shape, std::variant<Tile, Lock> ink) {
        return std::make_unique<Stroke>(editor, step, shape, cell, ink);
    };

    if (editor.tool() == Tool::Lock) {
        const bool frees = secondary || sketch.isLocked(cell);
        return stroke(frees ? "Unlock" : "Lock", shift ? Shape::Rectangle : Shape::Freehand,
                      frees ? Lock::Free : Lock::Locked);
    }
    if (editor.tool() == Tool::Select && secondary) {
        editor.dismiss();
        return nullptr;
    }
    constexpr std::array drawingTools{Tool::Pencil, Tool::Line, Tool::Rectangle, Tool::Fill};
    if (Pen pen(editor.document().game(), sketch, editor.tile());
        pen.moves() && !secondary && std::ranges::count(drawingTools, editor.tool()) > 0)
        return std::make_unique<Relocation>(editor, std::move(pen));
    switch (secondary ? Tool::Picker : editor.tool()) {
    case Tool::Pencil:
        return stroke("Draw", Shape::Freehand, editor.tile());
    case Tool::Line:
        return stroke("Draw line", Shape::Line, editor.tile());
    case Tool::Rectangle:
        return stroke("Draw rectangle", shift ? Shape::Outline : Shape::Rectangle, editor.tile());
    case Tool::Fill:
        return stroke("Fill", Shape::Flood, editor.tile());
    case Tool::Eraser:
        return stroke("Erase", shift ? Shape::Rectangle : Shape::Freehand,
                      editor.document().game().firstTile(TileKind::Floor));
    case Tool::Select:
        if (!shift && editor.selection() && editor.selection()->contains(cell))
            return std::make_unique<SelectionDrag>(editor, cell, modifiers.testFlag(Qt::ControlModifier));
        return std::make_unique<Marquee>(editor, cell);
    default:
        if (sketch.level.contains(cell))
            editor.chooseTile(sketch.level[cell]);
        return nullptr;
    }
}

} // namespace tilewright::ui
