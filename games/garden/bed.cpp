#include "games/garden/bed.h"

#include "core/genres/boards/boardmeasures.h"

namespace tilewright::garden {

using namespace boards;

Bed::Bed(const Level& board, std::uint64_t seed)
    : m_size(board.size())
    , m_stride(board.height() + 2)
    , m_random(seed)
{
    assert(m_size.longestSide() <= longestSide);
    m_tiles.fill(NoCell);
    for (int i = 0; i < board.area(); ++i)
        m_tiles[placeOf(board.cellAt(i))] = board[i];
    const PieceCounts counts = countPieces(board);
    m_blockers = counts[Blocker];
    for (Tile colour = FirstColour; colour < NoCell; ++colour) {
        if (counts[colour] > 0)
            m_colours[m_colourCount++] = colour;
    }
    m_stuck = !hasPair();
}

Bed Bed::withSeed(std::uint64_t seed) const
{
    Bed bed = *this;
    bed.m_random = Random(seed);
    return bed;
}

Level Bed::level() const
{
    Level board(m_size);
    for (int i = 0; i < board.area(); ++i)
        board[i] = m_tiles[placeOf(board.cellAt(i))];
    return board;
}

int Bed::findPairs(std::span<std::int16_t, mostPlaces> leaders) const
{
    int count = 0;
    for (int place = m_stride, end = places() - m_stride; place < end; ++place) {
        leaders[count] = static_cast<std::int16_t>(place);
        count += static_cast<int>(leadsPair(place));
    }
    return count;
}

void Bed::findGroup(int place, Marks& marks, Group& group) const
{
    const Tile colour = m_tiles[place];
    const std::uint32_t mark = ++marks.last;
    int pieces = 1;
    int blockers = 0;
    group.pieceAt[0] = static_cast<std::int16_t>(place);
    marks.at[place] = mark;
    for (int next = 0; next < pieces; ++next) {
        for (const int step : {-m_stride, -1, 1, m_stride}) {
            // Colours are random, so branches here would be mispredicted half of the time.
            const auto beside = static_cast<std::int16_t>(group.pieceAt[next] + step);
            const bool unseen = marks.at[beside] != mark;
            const bool joins = unseen & (m_tiles[beside] == colour);
            const bool breaks = unseen & (m_tiles[beside] == Blocker);
            group.pieceAt[pieces] = group.blockerAt[blockers] = beside;
            pieces += static_cast<int>(joins);
            blockers += static_cast<int>(breaks);
            marks.at[beside] = (joins | breaks) ? mark : marks.at[beside];
        }
    }
    group.pieces = pieces;
    group.blockers = blockers;
}

void Bed::tap(const Group& group)
{
    assert(group.pieces >= 2 && !over());
    // The first tap also brings down what the designer left hanging.
    std::uint32_t columns = m_taps == 0 ? ~0U : 0;
    for (const auto removed : group.removed()) {
        for (const int place : removed) {
            m_tiles[place] = Empty;
            columns |= 1U << cellAt(place).x;
        }
    }
    m_blockers -= group.blockers;
    ++m_taps;
    for (int column = 0; column < m_size.width; ++column) {
        if ((columns >> column & 1U) != 0)
            settle(column);
    }
    m_stuck = !over() && !hasPair() && !dealAnew();
}

void Bed::settle(int column)
{
    const int top = placeOf({column, 0});
    // `source` looks upwards for the next piece to fall, and waits at a blocker until `place` has passed it.
    int source = top + m_size.height;
    for (int place = source - 1; place >= top; --place) {
        if (m_tiles[place] != Empty)
            continue;
        source = std::min(source, place - 1);
        while (source >= top && (m_tiles[source] == Empty || m_tiles[source] == NoCell))
            --source;
        if (source < top)
            m_tiles[place] = newPiece();
        else if (m_tiles[source] != Blocker)
            m_tiles[place] = std::exchange(m_tiles[source], Empty);
    }
}

bool Bed::hasPair() const
{
    for (int place = m_stride; place < places() - m_stride; ++place) {
        if (leadsPair(place))
            return true;
    }
    return false;
}

bool Bed::dealAnew()
{
    // With six colours and one pair of touching pieces, all of these fail once in a hundred million times.
    constexpr int mostDeals = 100;
    for (int deal = 0; deal < mostDeals; ++deal) {
        for (Tile& tile : std::span(m_tiles).first(places()))
            tile = isColour(tile) ? newPiece() : tile;
        if (hasPair())
            return true;
    }
    return false;
}

} // namespace tilewright::garden
