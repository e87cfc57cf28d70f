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
/// Of rows that are looked at as a whole: a pack may part all its boards by rules alone.
constexpr size_t tallestRun = 1'000'000;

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

bool isRule(std::string_view line)
{
    const std::string_view content = line.substr(0, line.find_last_not_of(" \t") + 1);
    return content.size() >= 3 && std::string_view("*-_").find(content.front()) != std::string_view::npos &&
           content.find_first_not_of(content.front()) == std::string_view::npos;
}

bool isRowOfLetters(const Game& game, std::string_view line)
{
    return line.find('B') != std::string_view::npos &&
           std::ranges::all_of(line, [&game](char symbol) { return game.tileFor(symbol).has_value(); });
}

/// Good enough to tell whether it is closed. Empty if it is far too large.
Level roughLevel(const Game& game, std::span<const XsbLine> rows)
{
    constexpr size_t longestSide = 256;
    const size_t width =
        std::ranges::max(rows, {}, [](const XsbLine& row) { return row.text.size(); }).text.size();
    if (std::max(width, rows.size()) > longestSide)
        return {};
    Level level({static_cast<int>(width), static_cast<int>(rows.size())}, Floor);
    for (int y = 0; y < level.height(); ++y) {
        for (int x = 0; x < std::ssize(rows[y].text); ++x)
            level[Cell{x, y}] = game.tileFor(rows[y].text[x]).value_or(Floor);
    }
    return level;
}

/// Whether barriers keep all tiles that pass the test away from the edge.
bool keepsIn(const Level& level, TileMask barriers, bool (*test)(Tile))
{
    const Level framed = level.framed(Floor);
    const Grid<int> outside = walkingDistances(framed, {0, 0}, barriers);
    return std::ranges::all_of(framed.where(test),
                               [&outside](Cell cell) { return outside[cell] == unreachable; });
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
    m_lines.reserve(std::ranges::count(text, '\n') + 1);
    for (size_t start = 0; start <= text.size(); start += m_lines.back().text.size() + 1)
        m_lines.push_back({Kind::Text, text.substr(start, text.find('\n', start) - start),
                           static_cast<int>(m_lines.size()) + 1});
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
    // Most files have none, and the largest leave no room for a copy of their lines.
    const auto isPacked = [&game](const XsbLine& line) {
        return line.kind == Kind::Text && hasRunLengths(game, line.text);
    };
    if (std::ranges::none_of(m_lines, isPacked))
        return;
    std::vector<XsbLine> lines;
    lines.reserve(m_lines.size());
    for (const XsbLine& line : m_lines) {
        if (!isPacked(line)) {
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
    for (size_t first = 0, end = 0; first < m_lines.size(); first = end + 1) {
        for (end = first; end < m_lines.size() && m_lines[end].kind == Kind::Row;)
            ++end;
        if (end > first && end - first < tallestRun)
            settleEdges(game, first, end);
    }
}

/// A line such as "*****" or "BBBBB" is a row if the board is open without it.
void XsbLines::settleEdges(const Game& game, size_t first, size_t end)
{
    const auto lines = [this](size_t from, size_t to) { return std::span(m_lines).subspan(from, to - from); };
    const auto isLettered = [&](size_t at) {
        return at < m_lines.size() && m_lines[at].kind == Kind::Text &&
               isRowOfLetters(game, m_lines[at].text);
    };
    if ((isLettered(first - 1) || isLettered(end)) && !holdsPlayerIn(roughLevel(game, lines(first, end)))) {
        const std::array<std::array<size_t, 2>, 3> widenings{{{1, 0}, {0, 1}, {1, 1}}};
        for (const auto [up, down] : widenings) {
            if ((up == 0 || isLettered(first - 1)) && (down == 0 || isLettered(end)) &&
                holdsPlayerIn(roughLevel(game, lines(first - up, end + down)))) {
                for (XsbLine& line : lines(first - up, end + down))
                    line.kind = Kind::Row;
                return;
            }
        }
    }
    const std::span<XsbLine> run = lines(first, end);
    if (std::ranges::none_of(run, isRule, &XsbLine::text))
        return;
    std::vector<std::span<const XsbLine>> boards;
    for (auto next = run.begin(); next != run.end();) {
        const auto rule = std::ranges::find_if(next, run.end(), isRule, &XsbLine::text);
        if (rule != next)
            boards.emplace_back(next, rule);
        next = rule == run.end() ? rule : rule + 1;
    }
    const bool padsRows = std::ranges::all_of(run,
                                              [&run](const XsbLine& line) {
                                                  return line.text.size() == run.front().text.size() &&
                                                         !line.text.starts_with('*');
                                              }) &&
                          std::ranges::any_of(run, [](const XsbLine& line) {
                              return !isRule(line.text) &&
                                     std::string_view(" -_").find(line.text.back()) != std::string_view::npos;
                          });
    const auto standsAlone = [&game](std::span<const XsbLine> rows) {
        const Level level = roughLevel(game, rows);
        return std::ranges::any_of(level.cells(), hasPlayer) && keepsIn(level, maskOf(Wall), hasPlayer);
    };
    if (padsRows || !std::ranges::all_of(boards, standsAlone))
        return;
    for (XsbLine& line : run) {
        if (isRule(line.text)) {
            line.kind = Kind::Text;
            m_rules.push_back(line.number);
        }
    }
}

bool holdsPlayerIn(const Level& level)
{
    return std::ranges::any_of(level.cells(), hasPlayer)
               ? keepsIn(level, maskOf(Wall) | maskOf(CrateOnGoal), hasPlayer)
               : isEnclosed(level);
}

bool isEnclosed(const Level& level)
{
    return std::ranges::count(level.cells(), Wall) > 0 &&
           keepsIn(level, maskOf(Wall), [](Tile tile) { return tile != Floor; });
}

} // namespace tilewright::sokoban
