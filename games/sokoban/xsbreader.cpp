#include "games/sokoban/xsbreader.h"

#include "core/formats/packlevels.h"
#include "core/text.h"
#include "games/sokoban/sokoban.h"
#include "games/sokoban/sokobanplaythrough.h"
#include "games/sokoban/solution.h"
#include "games/sokoban/xsblines.h"

namespace tilewright::sokoban {
namespace {

using Kind = XsbLine::Kind;
using Lines = std::span<const XsbLine>;

constexpr size_t longestSolution = 1'000'000;

bool areMoves(std::string_view text)
{
    return text.find_first_of("lurdLURD") != std::string_view::npos &&
           text.find_first_not_of("lurdLURD0123456789()[]{}* \t") == std::string_view::npos;
}

bool isMoves(const XsbLine& line)
{
    return line.kind == Kind::Text && !line.commented && areMoves(line.text);
}

bool isBlank(const XsbLine& line)
{
    return line.kind == Kind::Blank;
}

bool givesTitle(const XsbLine& line)
{
    return line.kind == Kind::Text && line.key() == "title";
}

bool mayBeTitle(const XsbLine& line)
{
    return line.kind == Kind::Text && line.key().empty() && !isMoves(line);
}

Lines withoutBlankEnd(Lines lines)
{
    while (!lines.empty() && isBlank(lines.back()))
        lines = lines.first(lines.size() - 1);
    return lines;
}

void addNote(std::string& notes, std::string_view line)
{
    if (!notes.empty() || !line.empty())
        notes.append(line).push_back('\n');
}

void dropBlankEnd(std::string& notes)
{
    notes.erase(notes.find_last_not_of('\n') + 1);
}

/// A pack is boards with gaps between them. Each gap ends the level above it, and begins the one below.
class PackReader
{
public:
    PackReader(const Game& game, std::string_view text, const std::string& fileName)
        : m_lines(game, text, fileName)
        , m_pack(game, fileName)
    {
        const auto isRow = [](const XsbLine& line) { return line.kind == Kind::Row; };
        for (auto next = m_lines.all().begin(), end = m_lines.all().end();;) {
            const auto board = std::find_if(next, end, isRow);
            m_gaps.emplace_back(next, board);
            if (board == end)
                break;
            next = std::find_if_not(board, end, isRow);
            std::vector<TextRow> rows(next - board);
            std::transform(board, next, rows.begin(),
                           [](const XsbLine& line) { return TextRow{line.text, line.number}; });
            const Level& level = m_pack.add(rows).level;
            // What touches an open board and looks like its missing wall is a damaged row, and has to be
            // reported.
            for (const auto beside : {board == m_lines.all().begin() ? end : board - 1, next}) {
                if (beside != end && beside->kind == Kind::Text && !beside->commented &&
                    beside->text.find("###") != std::string_view::npos && !level.empty() &&
                    !holdsPlayerIn(level))
                    throw InputError(
                        "{}: this looks like a row of the board beside it, but holds more than tiles",
                        place(fileName, beside->number, 1));
            }
        }
    }

    std::vector<LevelEntry> read()
    {
        const auto isOneTitle = [](Lines gap) {
            return std::ranges::count_if(gap, isBlank) + 1 == std::ssize(gap) &&
                   std::ranges::any_of(gap, mayBeTitle);
        };
        const auto touchesAbove = [](Lines gap) { return !isBlank(gap.front()); };
        const auto below = std::span(m_gaps).subspan(1);
        m_bareTitlesBelow =
            m_entries.size() > 1 && std::ranges::all_of(below, isOneTitle) &&
            (std::ranges::all_of(below, touchesAbove) || std::ranges::all_of(m_gaps.front(), isBlank));
        m_keyedTitlesBelow = std::ranges::any_of(m_gaps.back(), givesTitle);
        for (size_t i = 0; i < m_gaps.size() && !m_entries.empty(); ++i) {
            const Lines gap = m_gaps[i];
            const size_t start = i < m_entries.size() && !m_bareTitlesBelow
                                     ? startOfHeading(gap, i == 0 ? nullptr : &m_entries[i - 1])
                                     : gap.size();
            if (i > 0)
                readNotes(gap.first(start), m_entries[i - 1]);
            for (const XsbLine& line : gap.first(i == 0 ? start : 0))
                addNote(m_entries.front().preface, line);
            if (start < gap.size())
                readHeading(withoutBlankEnd(gap.subspan(start)), m_entries[i]);
        }
        for (LevelEntry& entry : m_entries) {
            dropBlankEnd(entry.notes);
            dropBlankEnd(entry.preface);
        }
        if (const std::vector<int>& rules = m_lines.rules(); !rules.empty() && !m_entries.empty())
            m_entries.front().leftOut.push_back(
                fmt::format("{} of dashes or stars beside a board, first on line {}",
                            counted(std::ssize(rules), "rule"), rules.front()));
        return m_pack.finish();
    }

private:
    static void addNote(std::string& notes, const XsbLine& line)
    {
        if (line.kind != Kind::Marker && !(isBlank(line) && notes.ends_with("\n\n")))
            sokoban::addNote(notes, isBlank(line) ? "" : line.text);
    }

    /// Where the lines begin that belong to the board below the gap.
    size_t startOfHeading(Lines gap, const LevelEntry* above) const
    {
        const Lines used = withoutBlankEnd(gap);
        if (used.empty())
            return gap.size();
        const Lines last =
            used.subspan(std::find_if(used.rbegin(), used.rend(), isBlank).base() - used.begin());
        const size_t start = used.size() - last.size();
        const bool touchesAbove = above != nullptr && start == 0;
        const bool touchesBelow = used.size() == gap.size();
        const bool aboveIsTitled = above == nullptr || !above->title.empty();

        if (std::ranges::any_of(last, givesTitle) && !touchesAbove)
            return touchesBelow || (aboveIsTitled && !m_keyedTitlesBelow) ? start : gap.size();
        if (touchesAbove && touchesBelow && givesTitle(last.back()))
            return aboveIsTitled && !m_keyedTitlesBelow ? used.size() - 1 : gap.size();
        if (touchesAbove || std::ranges::any_of(last.first(last.size() - 1), isMoves)) {
            const bool standsAlone =
                last.size() == 1 && (touchesBelow || (aboveIsTitled && !m_keyedTitlesBelow));
            const bool leadsBelow =
                touchesBelow && last.size() > 1 && (last.back().commented || isMoves(last[last.size() - 2]));
            return mayBeTitle(last.back()) && (standsAlone || leadsBelow) ? used.size() - 1 : gap.size();
        }
        // A title such as "Dull" is spelt like moves.
        if (last.size() == 1 && isMoves(last.back()) && (above == nullptr || touchesBelow))
            return start;
        if (std::ranges::any_of(last, isMoves) || std::ranges::none_of(last, mayBeTitle) ||
            last.back().kind == Kind::Marker)
            return gap.size();
        // At the top of a file, the lines above the title speak of the whole pack.
        return above == nullptr && mayBeTitle(last.back()) ? used.size() - 1 : start;
    }

    static void readHeading(Lines heading, LevelEntry& entry)
    {
        const bool isKeyed = std::ranges::any_of(heading, givesTitle);
        const XsbLine& title =
            *std::find_if(heading.rbegin(), heading.rend() - 1, isKeyed ? givesTitle : mayBeTitle);
        entry.title = isKeyed ? title.value() : title.text;
        for (const XsbLine& line : heading) {
            if (&line != &title)
                addNote(entry.notes, line);
        }
    }

    void readNotes(Lines notes, LevelEntry& entry)
    {
        for (size_t i = 0; i < notes.size(); ++i) {
            const XsbLine& line = notes[i];
            if (givesTitle(line)) {
                // A heading that only numbered the level is not worth keeping.
                if (entry.title != line.value() &&
                    entry.title.find_first_not_of("0123456789 #Level") != std::string::npos)
                    sokoban::addNote(entry.notes, entry.title);
                entry.title = line.value();
            } else if (entry.title.empty() && mayBeTitle(line) &&
                       ((i == 0 && line.commented) || m_bareTitlesBelow)) {
                entry.title = line.text;
            } else if (const size_t length = lengthOfSolution(notes.subspan(i)); length == 0) {
                addNote(entry.notes, line);
            } else {
                if (!entry.solution.empty() || !readSolution(notes.subspan(i, length), entry))
                    std::ranges::for_each(notes.subspan(i, length),
                                          [&](const XsbLine& each) { addNote(entry.notes, each); });
                i += length - 1;
            }
        }
    }

    /// The lines of moves at the start, with their label if they have one.
    static size_t lengthOfSolution(Lines lines)
    {
        const XsbLine& first = lines.front();
        const bool isLabel =
            first.kind == Kind::Text && lowerCase(first.text).find("solution") != std::string::npos;
        const size_t length =
            std::ranges::find_if_not(lines.subspan(isLabel ? 1 : 0), isMoves) - lines.begin();
        return isLabel && length == 1 && !areMoves(first.value()) ? 0 : length;
    }

    bool readSolution(Lines lines, LevelEntry& entry)
    {
        std::string moves;
        for (const XsbLine& line : lines)
            moves += areMoves(line.value()) ? line.value() : "";
        std::erase_if(moves, [](char letter) { return letter == ' ' || letter == '\t' || letter == '*'; });
        const auto expanded = m_lines.expand(moves, longestSolution);
        entry.solution = expanded ? asSolution(entry.level, *expanded).value_or("") : "";
        return !entry.solution.empty();
    }

    XsbLines m_lines;
    PackLevels m_pack;
    std::vector<LevelEntry>& m_entries = m_pack.entries();
    /// One more than there are levels.
    std::vector<Lines> m_gaps;
    bool m_bareTitlesBelow = false;
    bool m_keyedTitlesBelow = false;
};

} // namespace

std::vector<LevelEntry> readPack(const Game& game, std::string_view text, const std::string& fileName)
{
    return PackReader(game, text, fileName).read();
}

std::optional<std::string> asSolution(const Level& level, std::string moves)
{
    if (moves.empty() || std::ranges::count_if(level.cells(), hasPlayer) != 1)
        return std::nullopt;
    SokobanPlaythrough game(level);
    for (char& letter : moves) {
        const auto direction = directionOf(letter);
        if (!direction)
            return std::nullopt;
        letter = game.facesCrate(*direction) ? pushLetter(*direction) : directionLetters[*direction];
        if (!game.move(letter))
            return std::nullopt;
    }
    return game.state() == Playthrough::State::Won ? std::optional(std::move(moves)) : std::nullopt;
}

} // namespace tilewright::sokoban
