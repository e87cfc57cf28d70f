#pragma once

#include "ui/canvas/editor.h"

namespace tilewright::ui {

/// What the mouse does between a press and its release. The document changes once, at the end, so a drag is
/// one undo step and an abandoned one leaves no trace.
class Gesture
{
public:
    virtual ~Gesture() = default;

    /// The mouse has entered another cell, which may lie outside the level.
    virtual void moveTo(Cell cell) = 0;
    virtual void finish() = 0;

    /// The sketch and the selection as they would be if the gesture ended now.
    const Sketch& sketch() const { return m_sketch; }
    const std::optional<Region>& selection() const { return m_selection; }

protected:
    explicit Gesture(Editor& editor)
        : m_editor(editor)
        , m_sketch(editor.document().sketch())
        , m_selection(editor.selection())
    {}

    Editor& m_editor;
    Sketch m_sketch;
    std::optional<Region> m_selection;
};

/// Acts on a press with the editor's tool. Returns nothing if there is no more to do, as after picking a
/// tile.
std::unique_ptr<Gesture> beginGesture(Editor& editor, Cell cell, Qt::MouseButton button,
                                      Qt::KeyboardModifiers modifiers);

} // namespace tilewright::ui
