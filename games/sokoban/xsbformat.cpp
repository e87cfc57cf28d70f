#include "games/sokoban/xsbformat.h"

#include "core/distances.h"
#include "core/error.h"
#include "core/formats/rows.h"
#include "core/text.h"
#include "games/sokoban/sokoban.h"

#include <utility>

namespace tilewright::sokoban {
namespace {

/// A line of tiles with at least one symbol among them. Words such as "pb" and rules of dashes are notes.
bool isBoardRow(const Game& game, std::string_view line)
{
    const std::string_view content = trimmed(line);
    return content.find_first_of("#*@$") != std::string_view::npos &&
           std::ranges::all_of(content, [&](char symbol) { return game.tileFor(symbol).has_value(); });
}

/// A line that belongs to the board beside it although it fails that test: a row with a mistyped tile, which
/// must be reported rather than skipped as a note, or a row of bare floor.
bool continuesBoard(const Game& game, std::string_view line, std::string_view neighbour)
{
    const std::string_view content = trimmed(line);
    if (content.empty() || content.starts_with(';') || content.starts_with("::"))
        return false;
    const auto tiles =
        std::ranges::count_if(content, [&](char symbol) { return game.tileFor(symbol).has_value(); });
    return (content.starts_with('#') && content.ends_with('#')) ||
           (line.size() == neighbour.size() && 4 * tiles >= 3 * std::ssize(content));
}

/// Throws for a row such as "3#|#@#", which must not pass for a note.
void refuseRunLengths(const Game& game, const TextRow& row, const std::string& fileName)
{
    constexpr std::string_view syntax = "0123456789|()";
    const auto fits = [&](char symbol) {
        return game.tileFor(symbol) || syntax.find(symbol) != std::string_view::npos;
    };
    const std::string_view content = trimmed(row.text);
    const size_t first = row.text.find_first_of(syntax);
    if (first != std::string_view::npos && content.find_first_of("#*") != std::string_view::npos &&
        (content.back() < '0' || content.back() > '9') && std::ranges::all_of(content, fits)) {
        throw InputError(
            "{}: run-length rows are not supported; save the levels with one character for each tile",
            place(fileName, row.line, static_cast<int>(first) + 1));
    }
}

/// Whether walls keep everything but bare floor away from the edge.
bool isEnclosed(const Level& level)
{
    const Level framed = level.framed(Floor);
    const Grid<int> outside = walkingDistances(framed, {0, 0}, maskOf(Wall));
    for (int i = 0; i < framed.area(); ++i) {
        if (outside[i] != unreachable && framed[i] != Floor)
            return false;
    }
    return std::ranges::count(level.cells(), Wall) > 0;
}

class XsbFormat : public LevelFormat
{
public:
    std::string title() const override { return "Sokoban XSB"; }
    std::vector<std::string> extensions() const override { return {".xsb", ".sok"}; }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        const std::vector<std::string_view> lines = split(text, '\n');
        std::vector<bool> onBoard(lines.size());
        for (size_t i = 0; i < lines.size(); ++i) {
            refuseRunLengths(game, {lines[i], static_cast<int>(i) + 1}, fileName);
            onBoard[i] = isBoardRow(game, lines[i]) ||
                         (i > 0 && onBoard[i - 1] && continuesBoard(game, lines[i], lines[i - 1]));
            for (size_t above = i; onBoard[above] && above > 0 && !onBoard[above - 1]; --above)
                onBoard[above - 1] = continuesBoard(game, lines[above - 1], lines[above]);
        }

        std::vector<LevelEntry> entries;
        std::string_view title;
        bool inNotes = false;
        for (size_t i = 0; i < lines.size();) {
            if (onBoard[i]) {
                std::vector<TextRow> rows;
                for (; i < lines.size() && onBoard[i]; ++i)
                    rows.push_back({lines[i], static_cast<int>(i) + 1});
                entries.push_back({levelFromRows(game, rows, fileName), std::string(std::exchange(title, {})),
                                   rows[0].line});
                inNotes = true;
                continue;
            }
            // Text straight below a board is its notes; the last line after a gap is the next board's title.
            std::string_view note = trimmed(lines[i++]);
            inNotes = inNotes && !note.empty();
            const bool commented = note.starts_with(';');
            note = trimmed(note.substr(commented ? 1 : 0));
            if (inNotes && lowerCase(note).starts_with("title:"))
                entries.back().title = trimmed(note.substr(note.find(':') + 1));
            else if (inNotes && commented && entries.back().title.empty() &&
                     (i == lines.size() || !onBoard[i]))
                entries.back().title = note;
            else if ((commented || !inNotes) && !note.empty() && !note.starts_with("::"))
                title = note;
        }
        return entries;
    }

    std::string write(const Game& game, const LevelEntry& entry, size_t index) const override
    {
        const Level& level = entry.level;
        const Level board = isEnclosed(level) ? level : level.framed(Wall);
        std::string text = index == 0 ? "" : "\n";
        text += "; " + (entry.title.empty() ? std::to_string(index + 1) : singleLine(entry.title)) + "\n";
        for (std::string& row : game.rows(board)) {
            // Spaces are what every Sokoban program reads, but a row of nothing else would look blank.
            if (row.find_first_not_of('-') != std::string::npos)
                std::ranges::replace(row, '-', ' ');
            text += row + "\n";
        }
        return text;
    }
};

} // namespace

const LevelFormat& xsbFormat()
{
    static const XsbFormat format;
    return format;
}

} // namespace tilewright::sokoban
