#include "ui/canvas/editor.h"

#include "core/error.h"
#include "core/formats/textformat.h"
#include "core/io/files.h"
#include "core/text.h"
#include "ui/common/qttext.h"

#include <QClipboard>
#include <QGuiApplication>

namespace tilewright::ui {
namespace {

bool drawsWithTile(Tool tool)
{
    return tool == Tool::Pencil || tool == Tool::Line || tool == Tool::Rectangle || tool == Tool::Fill;
}

} // namespace

Editor::Editor(Document& document) : m_document(document), m_tile(document.game().firstTile(TileKind::Solid))
{
    connect(&document, &Document::currentChanged, this, &Editor::followDocument);
    connect(&document, &Document::projectReplaced, this, [this] {
        m_stamp.reset();
        select(std::nullopt);
        chooseTile(m_document.game().firstTile(TileKind::Solid));
    });
}

void Editor::setTool(Tool tool)
{
    m_tool = tool;
    m_lastDrawingTool = drawsWithTile(tool) ? tool : m_lastDrawingTool;
    m_stamp.reset();
    emit changed();
}

void Editor::chooseTile(Tile tile)
{
    m_tile = tile;
    setTool(m_lastDrawingTool);
}

void Editor::setMirrors(Flips mirrors)
{
    m_mirrors = mirrors;
    emit changed();
}

void Editor::select(std::optional<Region> region)
{
    region = region ? region->clippedTo(m_document.sketch().size()) : std::nullopt;
    if (std::exchange(m_selection, region) != region)
        emit selectionChanged();
}

void Editor::selectAll()
{
    select(Region{{}, m_document.sketch().size()});
}

void Editor::putDownStamp(Cell origin)
{
    const Level tiles = *std::exchange(m_stamp, std::nullopt);
    paint("Paste", stamped(m_document.sketch().level, tiles, origin));
    select(Region{origin, tiles.size()});
    emit changed();
}

void Editor::dismiss()
{
    if (std::exchange(m_stamp, std::nullopt))
        emit changed();
    else
        select(std::nullopt);
}

void Editor::copy() const
{
    QGuiApplication::clipboard()->setText(qt(textFormat().write(m_document.game(), {scopeTiles()}, 0)));
}

void Editor::cut()
{
    copy();
    erase("Cut");
}

void Editor::paste()
{
    const std::string name = "the clipboard";
    const auto entries = textFormat().read(
        m_document.game(), decodeText(QGuiApplication::clipboard()->text().toStdString(), name), name);
    if (entries.empty())
        throw InputError("the clipboard holds no tiles");
    const Level& tiles = entries.front().level;
    const Size size = m_document.sketch().size();
    const Size enough{std::max(size.width, tiles.width()), std::max(size.height, tiles.height())};
    const auto putInCorner = [&] { paint("Paste", stamped(m_document.sketch().level, tiles, {})); };
    if (enough != size) {
        m_document.inOneStep("Paste", [&] {
            m_document.resize(enough, {});
            putInCorner();
        });
    } else if (tiles.size() == size) {
        putInCorner();
    } else {
        m_stamp = tiles;
        emit changed();
    }
}

void Editor::erase(const QString& step)
{
    const Level floor(scope().size, m_document.game().firstTile(TileKind::Floor));
    paint(step, stamped(m_document.sketch().level, floor, scope().origin));
}

void Editor::flip(Flips flips)
{
    if (m_stamp) {
        m_stamp = m_stamp->flipped(flips);
        emit changed();
    } else {
        paint("Flip", stamped(m_document.sketch().level, scopeTiles().flipped(flips), scope().origin));
    }
}

void Editor::setLocked(Lock lock)
{
    Locks locks = m_document.sketch().locks;
    for (const Cell cell : scope().cells())
        locks[cell] = lock;
    m_document.setLocks(lock == Lock::Locked ? "Lock" : "Unlock", std::move(locks));
}

void Editor::invertLocks()
{
    Locks locks = m_document.sketch().locks;
    for (const Cell cell : scope().cells())
        locks[cell] = locks[cell] == Lock::Locked ? Lock::Free : Lock::Locked;
    m_document.setLocks("Invert locks", std::move(locks));
}

void Editor::paint(const QString& step, const Level& level)
{
    m_document.paint(step, level);
    if (const int kept = differingCells(level, m_document.sketch().level); kept > 0)
        emit reported(qt(counted(kept, "locked cell")) + " did not change");
}

Region Editor::scope() const
{
    return m_selection.value_or(Region{{}, m_document.sketch().size()});
}

Level Editor::scopeTiles() const
{
    return m_document.sketch().level.window(scope().origin, scope().size);
}

void Editor::followDocument()
{
    const bool sameLevel =
        std::exchange(m_levelIndex, m_document.currentIndex()) == m_document.currentIndex();
    select(sameLevel ? m_selection : std::nullopt);
}

} // namespace tilewright::ui
