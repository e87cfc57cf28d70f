#include "core/formats/csvtables.h"

#include "core/formats/foreign/foreignfile.h"
#include "core/formats/foreign/guessing.h"
#include "core/formats/rows.h"
#include "core/text.h"

#include <algorithm>
#include <utility>

namespace tilewright::csv {
namespace {

bool isEmpty(const Field& field)
{
    return field.text.empty();
}

/// Without the empty fields with which spreadsheets pad a row.
size_t extentOf(const Record& record)
{
    return std::find_if_not(record.rbegin(), record.rend(), isEmpty).base() - record.begin();
}

/// A spreadsheet shows no difference between floor that is left empty and the space round a level, so the
/// level's own walls and pieces must tell.
class TableReader
{
public:
    TableReader(const Game& game, const std::string& fileName, const std::function<void(const Table&)>& visit)
        : m_game(game)
        , m_fileName(fileName)
        , m_visit(visit)
        , m_tileNames(exportedTileNames(game))
    {}

    void read(std::string_view text)
    {
        for (Scanner scanner(text, m_fileName); !scanner.atEnd();) {
            Record record = scanner.next();
            const size_t extent = extentOf(record);
            const std::string& first = record.front().text;
            if (extent == 0) {
                endPiece();
                if (record.size() == 1 || m_level.rows.empty() || m_gap.size() > longestGap)
                    endLevel();
                else
                    m_gap.push_back(std::move(record));
            } else if (extent == 1 && first.starts_with(titleLabel) && !scanner.atEnd()) {
                endPiece();
                endLevel();
                setTitle(first.substr(titleLabel.size()), true);
            } else if (extent == 1 && m_piece.rows.empty() && !scanner.atEnd() && isHeading(first)) {
                endLevel();
                setTitle(first, false);
            } else {
                if (const auto problem = sizeLimitProblem(m_game, extent, m_piece.rows.size() + 1))
                    fail(record.front(), *problem);
                record.resize(std::min(record.size(), extent + longestGap));
                m_piece.rows.push_back(std::move(record));
            }
        }
        endPiece();
        endLevel();
    }

private:
    static constexpr size_t longestGap = 1024;

    [[noreturn]] void fail(const Field& field, std::string_view cause) const
    {
        throw InputError("{}: {}", place(m_fileName, field.line, field.column), cause);
    }

    bool isHeading(const std::string& text) const
    {
        return text.size() > 1 && !parseNumber<double>(text) && !m_game.tileWritten(text) &&
               std::ranges::count(m_tileNames, bareName(text), bareName) == 0;
    }

    /// Of several, a labelled one is the title, or else the last. The others become notes.
    void setTitle(std::string text, bool isLabelled)
    {
        if (isLabelled || !m_titleIsLabelled)
            std::swap(text, m_level.title);
        m_titleIsLabelled = m_titleIsLabelled || isLabelled;
        m_level.notes += (text.empty() || m_level.notes.empty() ? "" : "\n") + text;
    }

    bool isWall(const Field& field) const
    {
        const auto tile = m_game.tileWritten(field.text);
        return tile ? m_game.info().tiles[*tile].kind == TileKind::Solid : bareName(field.text) == "wall";
    }

    /// Cuts the margins off, and makes the rows equally long.
    Table trimmedTable(Table table) const
    {
        size_t left = longestGap;
        size_t right = 0;
        size_t shortest = table.rows.front().size();
        for (const Record& row : table.rows) {
            if (extentOf(row) > 0)
                left = std::min<size_t>(left, std::ranges::find_if_not(row, isEmpty) - row.begin());
            right = std::max(right, extentOf(row));
            shortest = std::min(shortest, row.size());
        }
        if (shortest < right)
            return table;
        bool hasEmpty = false;
        bool spellsFloor = false;
        for (const Record& row : table.rows) {
            for (const Field& field : std::span(row).subspan(left, right - left)) {
                hasEmpty = hasEmpty || isEmpty(field);
                spellsFloor = spellsFloor || m_game.tileWritten(field.text) == blankTileOf(m_game);
            }
        }
        const auto isMarginBeside = [&](size_t column) {
            return !hasEmpty || spellsFloor || std::ranges::all_of(table.rows, [&](const Record& row) {
                return isWall(row[column]) || extentOf(row) == 0;
            });
        };
        const size_t end = isMarginBeside(right - 1) ? right : shortest;
        const auto start = static_cast<std::ptrdiff_t>(isMarginBeside(left) ? left : 0);
        for (Record& row : table.rows) {
            row.resize(end);
            row.erase(row.begin(), row.begin() + start);
        }
        return table;
    }

    static bool isEven(const Table& table)
    {
        return std::ranges::all_of(
            table.rows, [&table](const Record& row) { return row.size() == table.rows.front().size(); });
    }

    std::optional<int> miscountsOf(const Table& table) const
    {
        const auto level = levelOfSymbols(m_game, table);
        const CountRules rules = m_game.countRules(table.size());
        return level && !rules.empty() ? std::optional(totalViolation(rules, countTiles(*level)))
                                       : std::nullopt;
    }

    /// Whether the empty rows between two pieces are floor.
    bool belongTogether(const Table& above, const Table& below, const Table& whole) const
    {
        const auto isAllWall = [this](const Record& row) {
            return std::ranges::all_of(row, [this](const Field& field) { return isWall(field); });
        };
        if (!isEven(above) || !isEven(below) || !isEven(whole) ||
            sizeLimitProblem(m_game, whole.size().width, whole.size().height))
            return false;
        // A piece of one row may be the level's top or bottom wall.
        const bool areClosed = above.rows.size() > 1 && below.rows.size() > 1 &&
                               isAllWall(above.rows.back()) && isAllWall(below.rows.front());
        const auto hasEmpty = [](const Record& row) { return std::ranges::any_of(row, isEmpty); };
        const bool usesEmpty =
            std::ranges::any_of(above.rows, hasEmpty) || std::ranges::any_of(below.rows, hasEmpty);
        if (areClosed || (!usesEmpty && above.size().width != below.size().width))
            return false;
        if (const auto together = miscountsOf(whole))
            return *together < miscountsOf(above).value_or(0) + miscountsOf(below).value_or(0);
        return usesEmpty || above.rows.size() == 1 || below.rows.size() == 1;
    }

    void endPiece()
    {
        if (m_piece.rows.empty())
            return;
        if (!m_level.rows.empty()) {
            Table whole = m_level;
            for (const Record& row : m_gap) {
                whole.emptyRows.push_back(row.front().line);
                whole.rows.push_back(row);
            }
            whole.rows.insert(whole.rows.end(), m_piece.rows.begin(), m_piece.rows.end());
            if (belongTogether(trimmedTable(m_level), trimmedTable(m_piece), trimmedTable(whole))) {
                m_level = std::move(whole);
                m_piece = {};
                m_gap.clear();
                return;
            }
            endLevel();
        }
        m_level.rows = std::exchange(m_piece.rows, {});
    }

    void endLevel()
    {
        m_gap.clear();
        if (m_level.rows.empty())
            return;
        requireRoomForLevel(m_tables++, m_fileName, m_level.line());
        const Table table = trimmedTable(std::exchange(m_level, {}));
        m_titleIsLabelled = false;
        const size_t width = extentOf(table.rows.front());
        for (const Record& row : isEven(table) ? std::span<const Record>() : table.rows) {
            if (row.size() < width || extentOf(row) > table.rows.front().size())
                fail(row.back(), fmt::format("this row has {}, but the level's first row has {}",
                                             counted(std::ssize(row), "tile"), table.rows.front().size()));
        }
        if (!isEven(table))
            fail(table.rows.front().front(), "the rows of this level are not equally long");
        if (const auto problem = sizeLimitProblem(m_game, table.size().width, table.size().height))
            fail(table.rows.front().front(), *problem);
        m_visit(table);
    }

    const Game& m_game;
    const std::string& m_fileName;
    const std::function<void(const Table&)>& m_visit;
    std::vector<std::string> m_tileNames;
    /// The level so far, the empty rows after it, and the rows after those.
    Table m_level;
    std::vector<Record> m_gap;
    Table m_piece;
    bool m_titleIsLabelled = false;
    size_t m_tables = 0;
};

} // namespace

void forEachTable(const Game& game, std::string_view text, const std::string& fileName,
                  const std::function<void(const Table&)>& visit)
{
    TableReader(game, fileName, visit).read(text);
}

std::optional<Level> levelOfSymbols(const Game& game, const Table& table)
{
    Level level(table.size());
    for (int i = 0; i < level.area(); ++i) {
        const Field& field = table.rows[i / level.width()][i % level.width()];
        const auto tile = isEmpty(field) ? blankTileOf(game) : game.tileWritten(field.text);
        if (!tile)
            return std::nullopt;
        level[i] = *tile;
    }
    return level;
}

} // namespace tilewright::csv
