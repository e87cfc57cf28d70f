#include "games/puzzlescript/scriptformat.h"

#include "core/error.h"
#include "core/io/files.h"
#include "core/text.h"
#include "games/puzzlescript/language/compiler.h"
#include "games/puzzlescript/language/source.h"

#include <algorithm>
#include <utility>

namespace tilewright::puzzlescript {
namespace {

/// A text as lines that keep their ends, and the edits to make to it.
class LineEdits
{
public:
    explicit LineEdits(std::string_view bytes)
    {
        // Lines end where decodeText() has them end.
        for (size_t start = 0, end = 0; start < bytes.size(); start = end) {
            end = std::min(bytes.find_first_of("\r\n", start), bytes.size());
            const std::string_view rest = bytes.substr(end);
            const std::string_view mark = rest.substr(0, rest.starts_with("\r\r\n") ? 3
                                                         : rest.starts_with("\r\n") ? 2
                                                                                    : 1);
            m_end = mark.empty() ? m_end : mark;
            end += mark.size();
            m_lines.emplace_back(bytes.substr(start, end - start));
        }
        m_added.resize(m_lines.size());
    }

    /// Lines count from 1.
    void addAfter(int line, const std::string& text) { m_added[line - 1].push_back(text); }

    /// Puts new rows in the place of a level's. Its comments stay.
    void replace(const Screen& screen, const std::vector<std::string>& rows)
    {
        for (size_t y = 0; y < screen.rows.size(); ++y) {
            const Screen::Row& old = screen.rows[y];
            std::string& line = m_lines[old.line - 1];
            line.replace(std::min(line.size(), line.find(old.text, old.offset)), old.text.size(),
                         y < rows.size() ? rows[y] : "");
            if (trimmed(line).empty())
                line.clear();
        }
        for (size_t y = screen.rows.size(); y < rows.size(); ++y)
            addAfter(screen.lastLine, rows[y]);
    }

    void dropIfBlank(int line)
    {
        if (line <= std::ssize(m_lines) && trimmed(m_lines[line - 1]).empty())
            m_lines[line - 1].clear();
    }

    std::string text() const
    {
        std::string text;
        for (size_t i = 0; i < m_lines.size(); ++i) {
            text += m_lines[i];
            for (const std::string& added : m_added[i])
                text += (text.ends_with('\n') || text.ends_with('\r') ? "" : m_end) + added + m_end;
        }
        return text;
    }

private:
    std::string m_end = "\n";
    std::vector<std::string> m_lines;
    std::vector<std::vector<std::string>> m_added;
};

/// For each new level, the old one whose place it takes. Those that are unchanged keep theirs, in order, and
/// the others take the places that are left between them.
std::vector<std::optional<size_t>> placesFor(const std::vector<std::optional<Level>>& old,
                                             std::span<const LevelEntry> entries)
{
    // The longest common subsequence, by the length of each pair of tails.
    Grid<int> common({static_cast<int>(old.size()) + 1, static_cast<int>(entries.size()) + 1});
    for (int i = common.area() - 1; i >= 0; --i) {
        const Cell at = common.cellAt(i);
        if (at.x < std::ssize(old) && at.y < std::ssize(entries))
            common[i] = old[at.x] == entries[at.y].level
                            ? common[at + Cell{1, 1}] + 1
                            : std::max(common[at + Cell{1, 0}], common[at + Cell{0, 1}]);
    }
    std::vector<std::optional<size_t>> places(entries.size());
    for (Cell at; at.x < std::ssize(old) && at.y < std::ssize(entries);) {
        if (old[at.x] == entries[at.y].level || common[at + Cell{1, 1}] == common[at])
            places[at.y++] = at.x++;
        else
            ++(common[at + Cell{1, 0}] == common[at] ? at.x : at.y);
    }
    return places;
}

/// The tile of each glyph of a file, if the game has one that is written alike and means the same.
std::vector<std::optional<Tile>> tilesOfGlyphs(const Program& program, const Game& game,
                                               const std::vector<std::string>& meanings)
{
    std::vector<std::optional<Tile>> tiles;
    for (const Glyph& glyph : program.glyphs) {
        const std::optional<Tile> tile = game.tileWritten(glyph.text);
        tiles.push_back(tile && meanings[*tile] == meaningOf(program, glyph) ? tile : std::nullopt);
    }
    return tiles;
}

std::optional<Level> levelIn(const Screen& screen, const std::vector<std::optional<Tile>>& tiles)
{
    Level level(screen.cells.size());
    for (int i = 0; i < level.area(); ++i) {
        if (!tiles[screen.cells[i]])
            return std::nullopt;
        level[i] = *tiles[screen.cells[i]];
    }
    return level;
}

} // namespace

std::string meaningOf(const Program& program, const Glyph& glyph)
{
    std::vector<std::string> names;
    names.reserve(glyph.objects.size());
    for (const ObjectId object : glyph.objects)
        names.push_back(folded(program.objects[object].name));
    std::ranges::sort(names);
    return join(names, " and ");
}

ScriptFormat::ScriptFormat(std::string bytes, std::vector<std::string> meanings)
    : m_bytes(std::move(bytes))
    , m_meanings(std::move(meanings))
{}

bool ScriptFormat::recognises(const Game& /*game*/, std::string_view text) const
{
    return looksLikePuzzleScript(text);
}

std::vector<LevelEntry> ScriptFormat::read(const Game& game, std::string_view text,
                                           const std::string& fileName) const
{
    const Program program = compile(text, fileName);
    const std::vector<std::optional<Tile>> tiles = tilesOfGlyphs(program, game, m_meanings);
    std::vector<LevelEntry> entries;
    for (const Screen& screen : program.screens) {
        if (screen.cells.empty())
            continue;
        if (auto level = levelIn(screen, tiles)) {
            entries.push_back({.level = *std::move(level), .line = screen.firstLine});
            continue;
        }
        const Cell stranger = screen.cells.where([&tiles](int glyph) { return !tiles[glyph]; }).front();
        const Glyph& glyph = program.glyphs[screen.cells[stranger]];
        throw InputError("{}: \"{}\" stands for {} here, but not in {}",
                         place(fileName, screen.rows[stranger.y].line, stranger.x + 1), glyph.text,
                         meaningOf(program, glyph), game.name());
    }
    return entries;
}

std::string ScriptFormat::write(const Game& game, const LevelEntry& entry, size_t /*index*/) const
{
    return writeAll(game, {&entry, 1});
}

std::string ScriptFormat::writeAll(const Game& game, std::span<const LevelEntry> entries) const
{
    return rewrite(game, entries, m_bytes, game.source());
}

std::string ScriptFormat::rewrite(const Game& game, std::span<const LevelEntry> entries,
                                  const std::string& bytes, const std::string& fileName) const
{
    if (bytes.find('\0') != std::string::npos)
        throw InputError("{}: levels cannot be written into a file in UTF-16. Save it as UTF-8", fileName);
    const Program program = compile(decodeText(bytes, fileName), fileName);
    const std::vector<std::optional<Tile>> tiles = tilesOfGlyphs(program, game, m_meanings);
    LineEdits edits(bytes);
    std::vector<bool> isUsed(game.tileCount());
    for (const LevelEntry& entry : entries) {
        for (const Tile tile : entry.level.cells())
            isUsed[tile] = true;
    }
    for (int tile = 0; tile < game.tileCount(); ++tile) {
        if (isUsed[tile] && std::ranges::count(tiles, static_cast<Tile>(tile)) == 0)
            edits.addAfter(program.legendEnd, game.info().tiles[tile].text() + " = " + m_meanings[tile]);
    }

    std::vector<const Screen*> screens;
    std::vector<std::optional<Level>> old;
    for (const Screen& screen : program.screens) {
        if (!screen.cells.empty()) {
            screens.push_back(&screen);
            old.push_back(levelIn(screen, tiles));
        }
    }
    const std::vector<std::optional<size_t>> places = placesFor(old, entries);
    int lastLine = screens.empty() ? program.screens.back().lastLine : program.levelsHeadingEnd;
    for (size_t i = 0; i < entries.size(); ++i) {
        const std::vector<std::string> rows = game.rows(entries[i].level);
        if (places[i]) {
            if (old[*places[i]] != entries[i].level)
                edits.replace(*screens[*places[i]], rows);
            lastLine = std::exchange(screens[*places[i]], nullptr)->lastLine;
            continue;
        }
        edits.addAfter(lastLine, "");
        for (const std::string& row : rows)
            edits.addAfter(lastLine, row);
        // A level may follow the heading with no blank line between.
        if (lastLine == program.levelsHeadingEnd && (i + 1 == entries.size() || places[i + 1]))
            edits.addAfter(lastLine, "");
    }
    for (const Screen* dropped : screens) {
        if (dropped) {
            edits.replace(*dropped, {});
            edits.dropIfBlank(dropped->lastLine + 1);
        }
    }

    // Whatever is odd about the file, it is never replaced by one that says something else.
    std::string text = edits.text();
    if (!std::ranges::equal(read(game, decodeText(text, fileName), fileName + " as it would be written"),
                            entries, {}, &LevelEntry::level, &LevelEntry::level))
        throw InputError(
            "{}: the levels cannot be written into this file, so it is unchanged. Is it in UTF-8?", fileName);
    return text;
}

} // namespace tilewright::puzzlescript
