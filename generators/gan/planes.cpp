#include "generators/gan/planes.h"

#include "core/genres/boards/boardmeasures.h"

#include <numbers>

namespace tilewright::gan {
namespace {

using namespace boards;

/// The rings of cells round a cell, up to three.
int depthOf(const Level& board, Cell cell)
{
    for (int reach = 1; reach <= 3; ++reach) {
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; ++x) {
                if (board.valueOr(cell + Cell{x, y}, NoCell) == NoCell)
                    return reach - 1;
            }
        }
    }
    return 3;
}

/// Each lies between -1 and 1 on a board of any size, so that larger boards bring no unknown values.
std::array<double, Planes::placeCount> describePlace(const Level& board, Cell cell)
{
    const auto wave = [](int steps, int period) { return std::cos(2 * std::numbers::pi * steps / period); };
    const auto capped = [](int steps, int most) { return 2.0 * std::min(steps, most) / most - 1; };
    const int across = 2 * cell.x + 1 - board.width();
    const int down = 2 * cell.y + 1 - board.height();
    const int fromMiddle = std::abs(across) / 2;
    const int rise = board.height() - 1 - cell.y;
    return {1,
            1.0 * across / board.width(),
            1.0 * down / board.height(),
            2.0 * std::abs(across) / board.width() - 1,
            2.0 * std::abs(down) / board.height() - 1,
            capped(depthOf(board, cell), 3),
            capped(std::min(cell.x, board.width() - 1 - cell.x), 3),
            capped(fromMiddle, 3),
            capped(std::abs(down) / 2, 4),
            capped(rise, 6),
            wave(fromMiddle, 2),
            wave(rise, 2),
            wave(rise, 3),
            wave(fromMiddle + cell.y, 2)};
}

} // namespace

Planes Planes::of(std::span<const Condition> conditions)
{
    Planes planes;
    for (const Condition& condition : conditions) {
        planes.frame = {std::max(planes.frame.width, condition.sketch.size().width),
                        std::max(planes.frame.height, condition.sketch.size().height)};
    }
    const Level frame(planes.frame);
    for (const auto& [sketch, counts] : conditions) {
        const size_t first = planes.places.size();
        planes.places.resize(first + static_cast<size_t>(placeCount) * frame.area());
        for (const Cell cell : cellsOf(sketch.level)) {
            size_t index = first + frame.indexOf(cell);
            for (const double value : describePlace(sketch.level, cell))
                planes.places[std::exchange(index, index + frame.area())] = static_cast<float>(value);
        }
        for (const Flips flips : {leftRight, topBottom}) {
            for (int i = 0; i < frame.area(); ++i) {
                const Cell image = Bounds{{}, sketch.size()}.mirrored(frame.cellAt(i), flips);
                planes.mirrors.push_back(
                    static_cast<float>(frame.contains(image) ? frame.indexOf(image) : i));
            }
        }
        appendOneHot(planes.locked, lockedPart(sketch), planes.frame);
        planes.counts.insert(planes.counts.end(), counts.begin(), counts.end());
    }
    return planes;
}

void appendOneHot(std::vector<float>& values, const Level& board, Size frame)
{
    const Level framed = board.window({}, frame, NoCell);
    for (Tile tile = 0; tile < NoCell; ++tile) {
        for (const Tile here : framed.cells())
            values.push_back(here == tile ? 1 : 0);
    }
}

void appendOutline(std::vector<float>& values, const Level& board)
{
    for (int y = 0; y < outlineSize.height; ++y) {
        for (int x = 0; x < outlineSize.width; ++x) {
            const Tile tile = board[Cell{(2 * x + 1) * board.width() / (2 * outlineSize.width),
                                         (2 * y + 1) * board.height() / (2 * outlineSize.height)}];
            for (const Tile kind : {NoCell, Blocker, Empty})
                values.push_back(tile == kind ? 1 : 0);
        }
    }
}

} // namespace tilewright::gan
