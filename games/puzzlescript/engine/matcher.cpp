#include "games/puzzlescript/engine/matcher.h"

#include <algorithm>

namespace tilewright::puzzlescript {

Matcher::Matcher(const Program& program, const Board& board)
    : m_size(board.size())
    , m_words(board.words())
    , m_room(2 * static_cast<size_t>(program.longestRun) * m_words)
    , m_starts(Match().size() * m_words)
{
    for (int cell = 0; cell < m_size.area(); ++cell) {
        const Cell at = board.cellAt(cell);
        for (const int across : {0, 1}) {
            const int room = across == 1 ? m_size.width - at.x : m_size.height - at.y;
            for (int length = 0; length < std::min(room, program.longestRun); ++length)
                m_room[(2 * length + across) * m_words + (cell >> 6)] |= Board::Bits{1} << (cell & 63);
        }
    }
}

bool Matcher::findStarts(const Board& board, const Rule& rule, const Run& run, Board::Bits* starts) const
{
    const Board::Bits* room =
        &m_room[static_cast<size_t>(2 * (run.length - 1) + (rule.isHorizontal() ? 1 : 0)) * m_words];
    const int step = stepOf(rule);
    Board::Bits any = 0;
    for (int word = 0; word < m_words; ++word) {
        Board::Bits bits = room[word];
        for (auto test = run.tests.begin(); bits != 0 && test != run.tests.end(); ++test) {
            const int shift = test->offset * step;
            const Board::Bits* from = board.plane(test->plane) + word + (shift >> 6);
            const Board::Bits window = from[0] >> (shift & 63) | from[1] << 1 << (63 - (shift & 63));
            bits &= test->absent ? ~window : window;
        }
        starts[word] = bits;
        any |= bits;
    }
    return any != 0;
}

void Matcher::collect(const Board& board, const Rule& rule, Rule::Bracket bracket,
                      std::vector<Match>& matches, size_t most)
{
    for (int i = 0; i < bracket.runs; ++i) {
        if (!findStarts(board, rule, rule.runs[bracket.firstRun + i],
                        &m_starts[static_cast<size_t>(i) * m_words]))
            return;
    }
    m_firstStarts.clear();
    for (int word = 0; word < m_words; ++word)
        forEachBit(m_starts[word], word, [this](int cell) { m_firstStarts.push_back(cell); });
    if (rule.isHorizontal() && m_firstStarts.size() > 1)
        std::ranges::sort(m_firstStarts, {},
                          [this](int cell) { return cell % m_size.height * m_size.area() + cell; });
    for (const int start : m_firstStarts) {
        if (bracket.runs == 1)
            matches.push_back({start});
        else if (matches.size() < most)
            extend(rule, bracket, {start}, 1, matches);
    }
}

/// Goes on past an ellipsis, with the shortest gap first.
void Matcher::extend(const Rule& rule, Rule::Bracket bracket, Match match, int found,
                     std::vector<Match>& matches) const
{
    if (found == bracket.runs) {
        matches.push_back(match);
        return;
    }
    const int last = match[found - 1];
    const int along = rule.isHorizontal() ? last / m_size.height : last % m_size.height;
    const int side = rule.isHorizontal() ? m_size.width : m_size.height;
    const int sign = rule.readsBackwards() ? -1 : 1;
    const Board::Bits* starts = &m_starts[static_cast<size_t>(found) * m_words];
    const int nearest = rule.runs[bracket.firstRun + found - (sign > 0 ? 1 : 0)].length;
    for (int distance = sign * nearest; along + distance >= 0 && along + distance < side; distance += sign) {
        match[found] = last + distance * stepOf(rule);
        if ((starts[match[found] >> 6] >> (match[found] & 63) & 1) != 0)
            extend(rule, bracket, match, found + 1, matches);
    }
}

bool Matcher::fits(const Board& board, const Rule& rule, Rule::Bracket bracket, const Match& match) const
{
    const int step = stepOf(rule);
    for (int i = 0; i < bracket.runs; ++i) {
        for (const PlaneTest& test : rule.runs[bracket.firstRun + i].tests) {
            if (board.has(test.plane, match[i] + test.offset * step) == test.absent)
                return false;
        }
    }
    return true;
}

} // namespace tilewright::puzzlescript
