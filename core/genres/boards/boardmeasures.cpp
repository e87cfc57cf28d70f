#include "core/genres/boards/boardmeasures.h"

#include <algorithm>

namespace tilewright::boards {
namespace {

std::optional<double> shareOf(int part, int whole)
{
    return whole == 0 ? std::nullopt : std::optional(static_cast<double>(part) / whole);
}

} // namespace

Bounds boundsOf(const Level& board)
{
    Cell first{board.width(), board.height()};
    Cell last{-1, -1};
    for (const Cell cell : cellsOf(board)) {
        first = {std::min(first.x, cell.x), std::min(first.y, cell.y)};
        last = {std::max(last.x, cell.x), std::max(last.y, cell.y)};
    }
    if (last.x < 0)
        return {{}, board.size()};
    return {first, {last.x - first.x + 1, last.y - first.y + 1}};
}

Level cropped(const Level& board)
{
    const Bounds bounds = boundsOf(board);
    return board.window(bounds.origin, bounds.size);
}

Level shapeOf(const Level& board)
{
    Level shape(board.size());
    for (int i = 0; i < board.area(); ++i)
        shape[i] = board[i] == NoCell ? NoCell : Empty;
    return shape;
}

Level lockedPart(const Sketch& sketch)
{
    return sketch.enforce(Level(sketch.size(), NoCell));
}

Sketch withOutlineLocked(Sketch sketch)
{
    for (const Cell cell : sketch.level.find(NoCell))
        sketch.locks[cell] = Lock::Locked;
    return sketch;
}

std::vector<Cell> cellsOf(const Level& board)
{
    return board.where([](Tile tile) { return tile != NoCell; });
}

int cellCount(const Level& board)
{
    return board.area() - static_cast<int>(std::ranges::count(board.cells(), NoCell));
}

PieceCounts countPieces(const Level& board)
{
    PieceCounts counts{};
    for (const Tile tile : board.cells()) {
        if (tile != NoCell)
            ++counts[tile];
    }
    return counts;
}

PieceCounts countLocked(const Sketch& sketch)
{
    return countPieces(lockedPart(sketch));
}

int coloursIn(const PieceCounts& counts)
{
    return static_cast<int>(std::count_if(counts.begin() + FirstColour, counts.end(), std::identity()));
}

int islands(const Level& board)
{
    Level unseen = board;
    std::vector<Cell> group;
    int found = 0;
    for (int i = 0; i < board.area(); ++i) {
        if (!isColour(unseen[i]))
            continue;
        group = {board.cellAt(i)};
        unseen[i] = NoCell;
        for (size_t next = 0; next < group.size(); ++next) {
            for (const Cell step : directionSteps) {
                if (const Cell beside = group[next] + step; unseen.valueOr(beside, NoCell) == board[i]) {
                    unseen[beside] = NoCell;
                    group.push_back(beside);
                }
            }
        }
        found += group.size() > 1 ? 1 : 0;
    }
    return found;
}

int shapeAsymmetry(const Level& board, const Bounds& bounds, Flips mirror)
{
    // Each cell without a counterpart differs from the image twice: where it is, and where that is missing.
    return 2 * static_cast<int>(std::ranges::count_if(cellsOf(board), [&](Cell cell) {
               return board.valueOr(bounds.mirrored(cell, mirror), NoCell) == NoCell;
           }));
}

std::optional<double> blockerSymmetry(const Level& board, Flips mirror)
{
    const Bounds bounds = boundsOf(board);
    const std::vector<Cell> blockers = board.find(Blocker);
    const auto matched = std::ranges::count_if(
        blockers, [&](Cell cell) { return board[bounds.mirrored(cell, mirror)] == Blocker; });
    return shareOf(static_cast<int>(matched), static_cast<int>(blockers.size()));
}

std::optional<double> blockerClustering(const Level& board)
{
    int neighbours = 0;
    int blockers = 0;
    for (const Cell cell : board.find(Blocker)) {
        for (const Cell step : directionSteps) {
            const Tile beside = board.valueOr(cell + step, NoCell);
            neighbours += beside != NoCell ? 1 : 0;
            blockers += beside == Blocker ? 1 : 0;
        }
    }
    return shareOf(blockers, neighbours);
}

} // namespace tilewright::boards
