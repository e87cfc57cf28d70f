#include "core/formats/csvformat.h"

#include "core/formats/foreign/foreignfile.h"
#include "core/formats/rows.h"
#include "core/text.h"

#include <functional>

namespace tilewright {
namespace {

constexpr std::string_view separators = ",;\t";
/// It also keeps a spreadsheet from taking a title for a formula.
constexpr std::string_view titleLabel = "Title: ";
constexpr size_t mostFields = 100'000;

struct Field
{
    std::string text;
    int line = 0;
    int column = 0;
};

using Record = std::vector<Field>;

struct Table
{
    std::string title;
    std::vector<Record> rows;
};

/// Splits the text into records as RFC 4180 has it, with whichever separator the file uses.
class Scanner
{
public:
    Scanner(std::string_view text, const std::string& fileName) : m_text(text), m_fileName(fileName)
    {
        // Excel takes a first line such as "sep=;" to name the separator.
        if (text.starts_with("sep=") && text.find('\n') == 5) {
            m_separator = text[4];
            m_at = m_lineStart = 6;
            ++m_line;
            return;
        }
        std::array<size_t, separators.size()> counts{};
        bool quoted = false;
        bool inTitle = text.starts_with(titleLabel);
        for (size_t i = 0; i < text.size(); ++i) {
            quoted = quoted != (text[i] == '"');
            inTitle = text[i] == '\n' ? text.substr(i + 1).starts_with(titleLabel) : inTitle;
            if (const size_t which = separators.find(text[i]);
                !quoted && !inTitle && which != std::string_view::npos)
                ++counts[which];
        }
        m_separator = separators[std::ranges::max_element(counts) - counts.begin()];
    }

    bool atEnd() const { return m_at >= m_text.size(); }

    /// Without the empty fields with which spreadsheets pad a row.
    Record next()
    {
        Record record{field()};
        for (; !atEnd() && m_text[m_at] != '\n'; record.push_back(field())) {
            if (record.size() == mostFields)
                throw InputError("{}: the row has more than {} fields", place(m_fileName, m_line, 1),
                                 mostFields);
            ++m_at;
        }
        take();
        while (!record.empty() && record.back().text.empty())
            record.pop_back();
        return record;
    }

private:
    char take()
    {
        const char letter = atEnd() ? '\n' : m_text[m_at];
        ++m_at;
        if (letter == '\n') {
            ++m_line;
            m_lineStart = m_at;
        }
        return letter;
    }

    Field field()
    {
        while (!atEnd() && m_text[m_at] == ' ')
            ++m_at;
        Field read{{}, m_line, static_cast<int>(m_at - m_lineStart) + 1};
        // A doubled quote ends one quoted part and starts the next.
        for (bool first = true; !atEnd() && m_text[m_at] == '"'; first = false) {
            read.text += first ? "" : "\"";
            const size_t closing = m_text.find('"', ++m_at);
            if (closing == std::string_view::npos)
                throw InputError("{}: this quote is never closed", place(m_fileName, read.line, read.column));
            while (m_at < closing)
                read.text += take();
            ++m_at;
        }
        while (!atEnd() && m_text[m_at] != m_separator && m_text[m_at] != '\n')
            read.text += take();
        read.text = std::string(trimmed(read.text));
        return read;
    }

    std::string_view m_text;
    const std::string& m_fileName;
    char m_separator = ',';
    size_t m_at = 0;
    size_t m_lineStart = 0;
    int m_line = 1;
};

bool isTitle(const Record& record, const std::vector<std::string>& tileNames)
{
    const std::string& text = record.front().text;
    return record.size() == 1 && text.size() > 1 && !parseNumber<double>(text) &&
           std::ranges::count(tileNames, bareName(text), bareName) == 0;
}

void requireFit(const Game& game, const Record& record, const Table& table, const std::string& fileName)
{
    const auto fail = [&](const Field& field, std::string_view cause) {
        throw InputError("{}: {}", place(fileName, field.line, field.column), cause);
    };
    if (const auto problem = sizeLimitProblem(game, record.size(), table.rows.size() + 1))
        fail(record.front(), *problem);
    if (const auto gap = std::ranges::find(record, "", &Field::text); gap != record.end())
        fail(*gap, fmt::format("this field is empty; write {} for bare floor",
                               game.info().tiles[game.firstTile(TileKind::Floor)].text()));
    if (!table.rows.empty() && record.size() != table.rows.front().size())
        fail(record.back(), fmt::format("this row has {}, but the level's first row has {}",
                                        counted(std::ssize(record), "tile"), table.rows.front().size()));
}

void forEachTable(const Game& game, std::string_view text, const std::string& fileName,
                  const std::function<void(const Table&)>& visit)
{
    const std::vector<std::string> tileNames = exportedTileNames(game);
    Table table;
    size_t tables = 0;
    const auto finish = [&] {
        if (table.rows.empty())
            return;
        requireRoomForLevel(tables++, fileName, table.rows.front().front().line);
        visit(table);
        table = {};
    };
    for (Scanner scanner(text, fileName); !scanner.atEnd();) {
        Record record = scanner.next();
        const bool isLabelled = record.size() == 1 && record.front().text.starts_with(titleLabel);
        if (record.empty() || isLabelled)
            finish();
        if (record.empty())
            continue;
        if (table.rows.empty() && !scanner.atEnd() && (isLabelled || isTitle(record, tileNames))) {
            table.title = record.front().text.substr(isLabelled ? titleLabel.size() : 0);
            continue;
        }
        requireFit(game, record, table, fileName);
        table.rows.push_back(std::move(record));
    }
    finish();
}

std::optional<Tile> symbolIn(const Game& game, const Field& field)
{
    return game.tileWritten(field.text);
}

Size sizeOf(const Table& table)
{
    return {static_cast<int>(table.rows.front().size()), static_cast<int>(table.rows.size())};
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

/// Among numbers, a digit is a number even if it is one of the game's characters.
ForeignTile describe(const Game& game, const Field& field, bool amongNumbers, const std::string& fileName)
{
    ForeignTile tile{.key = "csv:" + field.text, .place = place(fileName, field.line, field.column)};
    const auto number = parseNumber<int>(field.text);
    if (!amongNumbers) {
        tile.name = field.text;
        tile.certain = symbolIn(game, field);
    } else if (number == -1) {
        tile.fallback = ForeignTile::Fallback::Floor;
    } else if (number && *number >= 0 && *number < game.tileCount()) {
        tile.likely = static_cast<Tile>(*number);
    }
    return tile;
}

class CsvFormat : public ForeignFormat
{
public:
    std::string title() const override { return "CSV"; }
    std::vector<std::string> extensions() const override { return {".csv"}; }
    bool streams() const override { return true; }
    bool keepsNotes() const override { return false; }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        if (!holdsOnlySymbols(game, text, fileName))
            return ForeignFormat::read(game, text, fileName);
        std::vector<LevelEntry> entries;
        forEachTable(game, text, fileName, [&](const Table& table) {
            Level level(sizeOf(table));
            for (int i = 0; i < level.area(); ++i)
                level[i] = *symbolIn(game, table.rows[i / level.width()][i % level.width()]);
            entries.push_back({std::move(level), table.title, table.rows.front().front().line});
        });
        return entries;
    }

    ForeignFile readForeign(const Game& game, std::string_view text,
                            const std::string& fileName) const override
    {
        ForeignFile file(fileName);
        std::map<std::string, int> indices;
        std::optional<bool> holdsNumbers;
        forEachTable(game, text, fileName, [&](const Table& table) {
            ForeignLevel level{
                .title = table.title, .line = table.rows.front().front().line, .size = sizeOf(table)};
            file.reserveCells(level.size.area(), place(fileName, level.line, 1));
            const auto isNumbers = [](const Record& row) {
                return std::ranges::all_of(row, [](const Field& field) {
                    return parseNumber<std::int64_t>(field.text).has_value();
                });
            };
            if (!holdsNumbers)
                holdsNumbers = std::ranges::all_of(table.rows, isNumbers);
            for (int i = 0; i < level.size.area(); ++i) {
                const Cell cell{i % level.size.width, i / level.size.width};
                const Field& field = table.rows[cell.y][cell.x];
                const auto [entry, isNew] = indices.try_emplace(field.text);
                if (isNew)
                    entry->second = file.add(describe(game, field, *holdsNumbers, fileName));
                level.marks.push_back({cell, entry->second});
            }
            file.add(std::move(level));
        });
        return file;
    }

    std::string write(const Game& game, const LevelEntry& entry, size_t index) const override
    {
        std::string text = index == 0 ? "" : "\n";
        if (!trimmed(entry.title).empty())
            text += asField(std::string(titleLabel) + singleLine(entry.title)) + "\n";
        const Level& level = entry.level;
        for (int i = 0; i < level.area(); ++i)
            text += asField(game.info().tiles[level[i]].text()) + ((i + 1) % level.width() == 0 ? '\n' : ',');
        return text;
    }
};

} // namespace

const LevelFormat& csvFormat()
{
    static const CsvFormat format;
    return format;
}

bool holdsOnlySymbols(const Game& game, std::string_view text, const std::string& fileName)
{
    bool only = true;
    forEachTable(game, text, fileName, [&](const Table& table) {
        for (const Record& row : table.rows)
            only = only && std::ranges::all_of(
                               row, [&](const Field& field) { return symbolIn(game, field).has_value(); });
    });
    return only;
}

} // namespace tilewright
