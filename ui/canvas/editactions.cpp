#include "ui/canvas/editactions.h"

#include "core/error.h"
#include "ui/canvas/resizedialog.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"

#include <QActionGroup>
#include <QMenu>
#include <QToolBar>

namespace tilewright::ui {

EditActions::EditActions(Editor& editor, Canvas& canvas)
    : m_editor(editor)
    , m_canvas(canvas)
    , m_tools(new QActionGroup(this))
    , m_commands(new QActionGroup(this))
{
    m_commands->setExclusive(false);
    makeTools();
    makeCommands();

    constexpr double zoomStep = 1.25;
    m_zooming = {
        makeAction(this, {"zoomIn", "Zoom &In", QKeySequence::ZoomIn}, [this] { m_canvas.zoomBy(zoomStep); }),
        makeAction(this, {"zoomOut", "Zoom &Out", QKeySequence::ZoomOut},
                   [this] { m_canvas.zoomBy(1 / zoomStep); }),
        makeAction(this,
                   {"zoomToFit",
                    "Zoom to &Fit",
                    {"Ctrl+0"},
                    "fit",
                    "The wheel zooms. Drag with Space or the middle button to pan."},
                   [this] { m_canvas.zoomToFit(); })};
    m_zooming[0]->setShortcuts({QKeySequence::ZoomIn, {"Ctrl+="}});
}

void EditActions::makeTools()
{
    const std::array<ActionInfo, 8> tools{{
        {"pencil", "&Pencil", {"B"}, "pencil", "Draw with the chosen tile. The right button picks a tile."},
        {"line", "&Line", {"L"}, "line", "Drag a straight line."},
        {"rectangle",
         "&Rectangle",
         {"P"},
         "rectangle",
         "Drag a filled rectangle, or with Shift its outline."},
        {"fill", "&Fill", {"F"}, "fill", "Replace an area of one tile."},
        {"eraser", "&Eraser", {"E"}, "eraser", "Clear cells, or with Shift a rectangle."},
        {"picker", "P&icker", {"I"}, "picker", "Take a tile from the level."},
        {"select",
         "&Select",
         {"R"},
         "select",
         "Drag to select. Drag the selection to move it, or with Ctrl to copy it."},
        {"lock",
         "Loc&k Brush",
         {"K"},
         "lock",
         "Locked cells never change. Start on a locked cell to unlock; Shift drags a rectangle."},
    }};
    for (size_t i = 0; i < tools.size(); ++i)
        m_tools->addAction(makeAction(this, tools[i], [this, i] { m_editor.setTool(static_cast<Tool>(i)); }))
            ->setCheckable(true);
    const auto showTool = [this] {
        m_tools->actions().at(static_cast<int>(m_editor.tool()))->setChecked(true);
    };
    connect(&m_editor, &Editor::changed, this, showTool);
    showTool();

    const auto mirror = [this](bool) {
        m_editor.setMirrors({m_mirrors[0]->isChecked(), m_mirrors[1]->isChecked()});
    };
    m_mirrors = {makeToggle(this,
                            {"mirrorHorizontal",
                             "Mirror Left and Right",
                             {"M"},
                             "mirror-horizontal",
                             "Repeat each stroke on the other side."},
                            false, mirror),
                 makeToggle(this,
                            {"mirrorVertical",
                             "Mirror Top and Bottom",
                             {"Shift+M"},
                             "mirror-vertical",
                             "Repeat each stroke in the other half."},
                            false, mirror)};
    for (QAction* action : std::as_const(m_mirrors))
        m_commands->addAction(action);
}

void EditActions::makeCommands()
{
    const auto command = [this](const ActionInfo& info, const std::function<void()>& run) {
        return m_commands->addAction(makeAction(this, info, run));
    };
    const QString scope = "Acts on the selection or, without one, on the whole level.";
    m_clipboard = {
        command({"cut", "Cu&t", QKeySequence::Cut, nullptr, scope}, [this] { m_editor.cut(); }),
        command({"copy", "&Copy", QKeySequence::Copy, nullptr, scope}, [this] { m_editor.copy(); }),
        command({"paste", "&Paste", QKeySequence::Paste, nullptr,
                 "Paste tiles, or a level as text from any program."},
                [this] { paste(); }),
        command({"clear", "Cl&ear", {"Del"}, nullptr, scope}, [this] { m_editor.erase("Clear"); })};
    m_arranging = {
        command({"selectAll", "Select &All", QKeySequence::SelectAll}, [this] { m_editor.selectAll(); }),
        command({"selectNone", "Select &None", {"Esc"}},
                [this] {
                    if (!m_canvas.cancelGesture())
                        m_editor.dismiss();
                }),
        command({"flipHorizontal", "Flip &Horizontally", {"X"}, nullptr, scope},
                [this] { m_editor.flip({.horizontal = true}); }),
        command({"flipVertical", "Flip &Vertically", {"Y"}, nullptr, scope},
                [this] { m_editor.flip({.vertical = true}); })};
    m_locking = {
        command({"lockAll", "&Lock", {"Ctrl+L"}, nullptr, scope},
                [this] { m_editor.setLocked(Lock::Locked); }),
        command({"unlockAll", "Unl&ock", {"Ctrl+Shift+L"}, nullptr, scope},
                [this] { m_editor.setLocked(Lock::Free); }),
        command({"invertLocks", "&Invert Locks", {}, nullptr, scope}, [this] { m_editor.invertLocks(); })};
    m_resize = command({"resize", "Re&size Level…", {"Ctrl+Shift+R"}, "resize"}, [this] { resizeLevel(); });

    constexpr int digitKeys = 9;
    for (int tile = 0; tile < digitKeys; ++tile) {
        m_canvas.addAction(command({"chooseTile", {}, QString::number(tile + 1)}, [this, tile] {
            if (tile < m_editor.document().game().tileCount())
                m_editor.chooseTile(static_cast<Tile>(tile));
        }));
    }
}

void EditActions::fillEditMenu(QMenu& menu) const
{
    for (const QList<QAction*>& group : {m_clipboard, m_arranging, m_locking, {m_resize}}) {
        menu.addSeparator();
        menu.addActions(group);
    }
}

void EditActions::fillToolsMenu(QMenu& menu) const
{
    menu.addActions(m_tools->actions());
    menu.addSeparator();
    menu.addActions(m_mirrors);
}

void EditActions::fillViewMenu(QMenu& menu) const
{
    menu.addActions(m_zooming);
}

void EditActions::fillToolBar(QToolBar& bar) const
{
    for (const QList<QAction*>& group : {m_tools->actions(), m_mirrors, {m_resize, m_zooming.back()}}) {
        bar.addActions(group);
        bar.addSeparator();
    }
}

void EditActions::setEnabled(bool enabled)
{
    m_tools->setEnabled(enabled);
    m_commands->setEnabled(enabled);
}

void EditActions::paste()
{
    try {
        m_editor.paste();
        m_canvas.setFocus();
    } catch (const InputError& error) {
        showError(&m_canvas, "Could not paste", sentence(error.what()));
    }
}

void EditActions::resizeLevel()
{
    Document& document = m_editor.document();
    ResizeDialog dialog(document.game(), document.sketch(), &m_canvas);
    if (dialog.exec() == QDialog::Accepted)
        document.resize(dialog.newSize(), dialog.offset());
}

} // namespace tilewright::ui
