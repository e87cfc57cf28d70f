#pragma once

#include "ui/canvas/shapes.h"
#include "ui/document/document.h"

namespace tilewright::ui {

enum class Tool { Pencil, Line, Rectangle, Fill, Eraser, Picker, Select, Lock };

/// What the designer holds while editing: the tool, the tile, the selection and anything about to be pasted.
/// It also carries out the edits that act on the selection or, without one, on the whole level.
class Editor : public QObject
{
    Q_OBJECT

public:
    explicit Editor(Document& document);

    Document& document() const { return m_document; }

    Tool tool() const { return m_tool; }
    void setTool(Tool tool);
    Tile tile() const { return m_tile; }
    /// Also leaves a tool that does not draw with the tile.
    void chooseTile(Tile tile);
    Flips mirrors() const { return m_mirrors; }
    void setMirrors(Flips mirrors);

    const std::optional<Region>& selection() const { return m_selection; }
    void select(std::optional<Region> region);
    void selectAll();

    /// Pasted tiles that follow the mouse until they are put down.
    const std::optional<Level>& stamp() const { return m_stamp; }
    void putDownStamp(Cell origin);
    /// Drops the stamp or, without one, the selection.
    void dismiss();

    void copy() const;
    void cut();
    /// Takes text from the clipboard. Throws InputError if that is not a level of this game.
    void paste();
    void erase(const QString& step);
    /// Flips the stamp, if there is one.
    void flip(Flips flips);
    void setLocked(Lock lock);
    void invertLocks();

    /// Paints through the document, and says so if locks kept some cells as they were.
    void paint(const QString& step, const Level& level);

signals:
    void changed();
    void selectionChanged();
    void reported(const QString& message);

private:
    Region scope() const;
    Level scopeTiles() const;
    void followDocument();

    Document& m_document;
    Tool m_tool = Tool::Pencil;
    Tool m_lastDrawingTool = Tool::Pencil;
    Tile m_tile;
    Flips m_mirrors;
    std::optional<Region> m_selection;
    std::optional<Level> m_stamp;
    int m_levelIndex = 0;
};

} // namespace tilewright::ui
