#include "games/sokoban/xsblines.h"

#include "core/distances.h"
#include "core/error.h"
#include "core/text.h"
#include "games/sokoban/runlengths.h"
#include "games/sokoban/sokoban.h"

namespace tilewright::sokoban {
namespace {

using Kind = XsbLine::Kind;

constexpr size_t longestBoard = 10'000;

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

/// A row such as "3#|#@#". Titles such as "#1" and "# 3 #" are none.
bool hasRunLengths(const Game& game, std::string_view line)
{
    constexpr std::string_view syntax = "0123456789|()";
    const auto fits = [&](char symbol) {
        return game.tileFor(symbol) || syntax.find(symbol) != std::string_view::npos;
    };
    const std::string_view content = trimmed(line);
    const size_t first = content.find_first_of(syntax);
    if (first == std::string_view::npos || (content.back() >= '0' && content.back() <= '9'))
        return false;
    const bool standsApart =
        first > 0 && content[first - 1] == ' ' &&
        content.substr(first).find_first_not_of("0123456789") == content.substr(first).find(' ');
    return !standsApart &&
           (content.find('#') != std::string_view::npos || std::ranges::count(content, '*') > 1) &&
           std::ranges::all_of(content, fits);
}

} // namespace

std::string XsbLine::key() const
{
    constexpr std::array<std::string_view, 12> keys{"title",       "author",      "collection", "comment",
                                                    "comment-end", "comment_end", "copyright",  "date",
                                                    "email",       "homepage",    "url",        "solution"};
    constexpr size_t longestKey = 16;
    const size_t colon = text.substr(0, longestKey).find(':');
    const std::string word = colon == std::string_view::npos ? "" : lowerCase(text.substr(0, colon));
    return std::ranges::count(keys, word) > 0 ? word : "";
}

std::string_view XsbLine::value() const
{
    return trimmed(text.substr(text.find(':') + 1));
}

XsbLines::XsbLines(const Game& game, std::string_view text, const std::string& fileName)
{
    for (const std::string_view line : split(text, '\n'))
        m_lines.push_back({Kind::Text, line, static_cast<int>(m_lines.size()) + 1});
    markComments();
    expandRows(game, fileName);
    markRows(game);

    std::erase_if(m_lines, [](const XsbLine& line) {
        return line.kind == Kind::Text && trimmed(line.text).starts_with("::");
    });
    for (XsbLine& line : m_lines) {
        if (line.kind != Kind::Text)
            continue;
        line.commented = trimmed(line.text).starts_with(';');
        line.text = trimmed(trimmed(line.text).substr(line.commented ? 1 : 0));
        // A rule of such characters parts levels as a blank line does.
        if (line.text.find_first_not_of(line.commented ? "" : "~=-_*#") == std::string_view::npos)
            line.kind = Kind::Blank;
    }
}

std::optional<std::string> XsbLines::expand(std::string_view text, size_t longest)
{
    auto expanded = expandRunLengths(text, std::min(longest, m_room + text.size()));
    // A failure may have taken as much work as the longest success.
    m_room -=
        std::min(m_room, expanded ? expanded->size() - std::min(expanded->size(), text.size()) : longest);
    return expanded;
}

void XsbLines::markComments()
{
    // "Comment:" also serves for a note of one line, so only its end shows that a block had begun.
    XsbLine* start = nullptr;
    for (XsbLine& line : m_lines) {
        const std::string key = line.key();
        if (key == "comment")
            start = &line;
        if (start == nullptr || !key.starts_with("comment") || key == "comment")
            continue;
        for (XsbLine& inside : std::span(start + 1, &line))
            inside.kind = Kind::Verbatim;
        start->text = start->value();
        start->kind = start->text.empty() ? Kind::Marker : Kind::Verbatim;
        line.kind = Kind::Marker;
        start = nullptr;
    }
}

void XsbLines::expandRows(const Game& game, const std::string& fileName)
{
    std::vector<XsbLine> lines;
    for (const XsbLine& line : m_lines) {
        if (line.kind != Kind::Text || !hasRunLengths(game, line.text)) {
            lines.push_back(line);
            continue;
        }
        auto rows = expand(line.text, longestBoard);
        if (!rows)
            throw InputError(
                "{}: these run lengths are malformed, or make more than the limit of {} cells in a line "
                "or 32 million in a file",
                place(fileName, line.number, 1), longestBoard);
        for (const std::string_view row : split(m_expanded.emplace_back(*std::move(rows)), '|')) {
            if (!trimmed(row).empty())
                lines.push_back({Kind::Row, row, line.number});
        }
    }
    m_lines = std::move(lines);
}

void XsbLines::markRows(const Game& game)
{
    const auto joins = [&](size_t line, size_t neighbour) {
        return m_lines[line].kind == Kind::Text && m_lines[neighbour].kind == Kind::Row &&
               continuesBoard(game, m_lines[line].text, m_lines[neighbour].text);
    };
    for (size_t i = 0; i < m_lines.size(); ++i) {
        if (m_lines[i].kind == Kind::Text &&
            (isBoardRow(game, m_lines[i].text) || (i > 0 && joins(i, i - 1))))
            m_lines[i].kind = Kind::Row;
        for (size_t below = i; below > 0 && joins(below - 1, below); --below)
            m_lines[below - 1].kind = Kind::Row;
    }
    // A lone line of '#' or '*' is an ornament.
    for (size_t i = 0; i < m_lines.size(); ++i) {
        const auto isRow = [this](size_t at) { return at < m_lines.size() && m_lines[at].kind == Kind::Row; };
        if (isRow(i) && !isRow(i - 1) && !isRow(i + 1) &&
            m_lines[i].text.find_first_not_of("#*- \t") == std::string_view::npos)
            m_lines[i].kind = Kind::Text;
    }
}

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

} // namespace tilewright::sokoban
