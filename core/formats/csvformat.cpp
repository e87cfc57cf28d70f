#include "core/formats/csvformat.h"

#include "core/formats/csvtables.h"
#include "core/formats/foreign/foreignfile.h"
#include "core/formats/tiled/layerdata.h"
#include "core/text.h"

#include <algorithm>
#include <utility>

namespace tilewright {
namespace {

using csv::Field;
using csv::Table;

constexpr std::string_view emptyInTiled = "-1";

bool holdsOnlyNumbers(const Table& table)
{
    return std::ranges::all_of(table.rows, [](const csv::Record& row) {
        return std::ranges::all_of(row, [](const Field& field) {
            return field.text.empty() || parseNumber<std::int64_t>(field.text);
        });
    });
}

/// Digits that happen to be characters of the game give a level without floor or walls, that breaks its
/// rules.
bool makesNoSense(const Game& game, const Table& table, const Level& level)
{
    const TileMask pieces = game.tilesOf(TileKind::Object);
    for (int i = 0; i < level.area(); ++i) {
        if (!holds(pieces, level[i]) && !table.rows[i / level.width()][i % level.width()].text.empty())
            return false;
    }
    return holdsOnlyNumbers(table) && totalViolation(game.countRules(level.size()), countTiles(level)) > 0;
}

std::optional<std::string> noticeOf(const Table& table)
{
    if (table.emptyRows.empty())
        return std::nullopt;
    return fmt::format(
        "the empty row on line {} was taken for floor; to start another level there, give that a title",
        table.emptyRows.front());
}

/// Tiled writes a tile's flips into the top bits of its number.
std::string withoutFlips(const std::string& text)
{
    const auto number = parseNumber<std::int64_t>(text).value_or(0);
    const bool isFlipped = (number < -1 && std::in_range<std::int32_t>(number) && number < -(1 << 24)) ||
                           (number > ~tiled::flipBits && std::in_range<tiled::GlobalId>(number));
    return isFlipped ? std::to_string(static_cast<tiled::GlobalId>(number) & ~tiled::flipBits) : text;
}

/// What a file's numbers are, as far as the file shows.
struct Numbering
{
    std::optional<bool> hasOnlyNumbers;
    /// Then they are Tiled's, in which 0 is a tile like any other.
    bool marksEmptyCells = false;
    bool hasMoreThanZero = false;
};

Numbering numberingOf(const Game& game, std::string_view text, const std::string& fileName)
{
    Numbering numbering;
    csv::forEachTable(game, text, fileName, [&numbering](const Table& table) {
        if (!numbering.hasOnlyNumbers)
            numbering.hasOnlyNumbers = holdsOnlyNumbers(table);
        for (const csv::Record& row : table.rows) {
            for (const Field& field : row) {
                numbering.marksEmptyCells |= field.text == emptyInTiled;
                numbering.hasMoreThanZero |= field.text != emptyInTiled && withoutFlips(field.text) != "0";
            }
        }
    });
    return numbering;
}

/// Among numbers, a digit is a number even if it is one of the game's characters.
ForeignTile describe(const Game& game, const std::string& text, const Numbering& numbering)
{
    ForeignTile tile{.key = "csv:" + text, .isAnonymous = true};
    const auto number = parseNumber<int>(text);
    if (!*numbering.hasOnlyNumbers) {
        tile.name = text;
        tile.certain = game.tileWritten(text);
        tile.isAnonymous = text.size() < 2 || number;
    } else if (text == emptyInTiled) {
        tile.fallback = ForeignTile::Fallback::Floor;
    } else if (number == 0 && numbering.marksEmptyCells) {
        const bool canOnlyBeWall = !numbering.hasMoreThanZero || game.tilesOf(TileKind::Object) == 0;
        tile.fallback = canOnlyBeWall ? ForeignTile::Fallback::Wall : ForeignTile::Fallback::Ask;
    } else if (number && *number >= 0 && *number < game.tileCount()) {
        tile.likely = static_cast<Tile>(*number);
    }
    return tile;
}

std::string asField(std::string_view text)
{
    if (text.find_first_of(",;\t\"") == std::string_view::npos)
        return std::string(text);
    std::string field = "\"";
    for (const char letter : text)
        field.append(letter == '"' ? 2 : 1, letter);
    return field + '"';
}

class CsvFormat : public ForeignFormat
{
public:
    explicit CsvFormat(char separator) : m_separator(separator) {}

    std::string title() const override { return m_separator == ',' ? "CSV" : "Tab-separated text"; }
    std::vector<std::string> extensions() const override { return {m_separator == ',' ? ".csv" : ".tsv"}; }
    bool streams() const override { return true; }
    bool keepsNotes() const override { return false; }

    bool holdsOwnTiles(const Game& game, std::string_view text, const std::string& fileName) const override
    {
        return holdsOnlySymbols(game, text, fileName);
    }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        if (!holdsOnlySymbols(game, text, fileName))
            return ForeignFormat::read(game, text, fileName);
        std::vector<LevelEntry> entries;
        csv::forEachTable(game, text, fileName, [&](const Table& table) {
            entries.push_back({.level = *csv::levelOfSymbols(game, table),
                               .title = table.title,
                               .line = table.line(),
                               .notes = table.notes});
            if (const auto notice = noticeOf(table))
                entries.front().notices.push_back(*notice);
        });
        return entries;
    }

    ForeignFile readForeign(const Game& game, std::string_view text,
                            const std::string& fileName) const override
    {
        ForeignFile file(fileName);
        std::map<std::string, int> indices;
        const Numbering numbering = numberingOf(game, text, fileName);
        csv::forEachTable(game, text, fileName, [&](const Table& table) {
            ForeignLevel level{
                .title = table.title, .notes = table.notes, .line = table.line(), .size = table.size()};
            file.reserveCells(level.size.area(), place(fileName, level.line, 1));
            for (int i = 0; i < level.size.area(); ++i) {
                const Cell cell{i % level.size.width, i / level.size.width};
                const Field& field = table.rows[cell.y][cell.x];
                if (field.text.empty())
                    continue;
                const std::string plain = withoutFlips(field.text);
                if (plain != field.text)
                    file.leaveOut("the flip or turn of a tile");
                const auto [entry, isNew] = indices.try_emplace(plain);
                if (isNew) {
                    ForeignTile tile = describe(game, plain, numbering);
                    tile.place = place(fileName, field.line, field.column);
                    entry->second = file.add(std::move(tile));
                }
                level.marks.push_back({cell, entry->second});
            }
            if (const auto notice = noticeOf(table))
                file.notice(*notice);
            file.add(std::move(level));
        });
        return file;
    }

    std::string write(const Game& game, const LevelEntry& entry, size_t index) const override
    {
        std::string text = index == 0 ? "" : "\n";
        if (!trimmed(entry.title).empty())
            text += asField(std::string(csv::titleLabel) + singleLine(entry.title)) + "\n";
        const Level& level = entry.level;
        for (int i = 0; i < level.area(); ++i)
            text += asField(game.info().tiles[level[i]].text()) +
                    ((i + 1) % level.width() == 0 ? '\n' : m_separator);
        return text;
    }

private:
    char m_separator;
};

} // namespace

const LevelFormat& csvFormat()
{
    static const CsvFormat format(',');
    return format;
}

const LevelFormat& tsvFormat()
{
    static const CsvFormat format('\t');
    return format;
}

bool holdsOnlySymbols(const Game& game, std::string_view text, const std::string& fileName)
{
    bool only = true;
    bool makesSense = false;
    csv::forEachTable(game, text, fileName, [&](const Table& table) {
        const auto level = only ? csv::levelOfSymbols(game, table) : std::nullopt;
        only = level.has_value();
        makesSense = makesSense || (level && !makesNoSense(game, table, *level));
    });
    return only && (makesSense || trimmed(text).empty());
}

} // namespace tilewright
