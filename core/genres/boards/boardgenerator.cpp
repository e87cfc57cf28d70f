#include "core/genres/boards/boardgenerator.h"

#include "core/genres/boards/boardmeasures.h"

namespace tilewright::boards {

Condition Condition::of(const Level& board)
{
    return {Sketch(shapeOf(board)), countPieces(board)};
}

Grid<Channels> channelsOf(const Level& board)
{
    Grid<Channels> channels(board.size());
    for (int i = 0; i < board.area(); ++i)
        channels[i] = board[i] == NoCell ? 0 : static_cast<Channels>(cellChannel | 1U << board[i]);
    return channels;
}

Level Drawing::board() const
{
    Level result(scores.size());
    for (int i = 0; i < result.area(); ++i) {
        const Channels set = channels.valueOr(origin + result.cellAt(i), 0);
        Tile best = Empty;
        for (Tile tile = Blocker; tile < NoCell; ++tile) {
            if (holds(set, tile) && (best == Empty || scores[i][tile] > scores[i][best]))
                best = tile;
        }
        result[i] = (set & cellChannel) != 0 ? best : Tile{NoCell};
    }
    return result;
}

} // namespace tilewright::boards
