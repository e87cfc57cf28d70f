#include "generators/backward/room.h"

#include "games/sokoban/sokoban.h"
#include "generators/layouts/chambers.h"

#include <cmath>
#include <functional>
#include <utility>

namespace tilewright::backward {
namespace {

using namespace sokoban;

bool isOpen(const Level& room, Cell cell)
{
    return room.valueOr(cell, Wall) != Wall;
}

void fillDeadEnds(Level& room, const std::function<bool(Cell)>& mayFill)
{
    for (bool changed = true; std::exchange(changed, false);) {
        for (const Cell cell : room.find(Floor)) {
            const auto ways =
                std::ranges::count_if(directionSteps, [&](Cell step) { return isOpen(room, cell + step); });
            if (ways <= 1 && mayFill(cell)) {
                room[cell] = Wall;
                changed = true;
            }
        }
    }
}

/// Half of the rooms keep their goals together, as designers often do.
void placeGoals(Level& room, const Locks& locks, int goals, Random& random)
{
    const bool together = random.chance(0.5);
    std::vector<Cell> placed = room.find(Goal);
    while (std::ssize(placed) < goals) {
        std::vector<Cell> places = room.find(Floor);
        std::erase_if(places, [&](Cell cell) {
            return locks[cell] == Lock::Locked || std::ranges::none_of(directionSteps, [&](Cell step) {
                       return isOpen(room, cell + step) && isOpen(room, cell + step + step);
                   });
        });
        if (places.empty())
            return;
        std::vector<double> weights;
        weights.reserve(places.size());
        for (const Cell cell : places) {
            // Goals along an edge survive the search more often, and would otherwise be the rule.
            const bool isOnEdge =
                cell.x == 0 || cell.y == 0 || cell.x == room.width() - 1 || cell.y == room.height() - 1;
            weights.push_back((isOnEdge ? 0.5 : 1) *
                              std::pow(std::max(1, stepsToNearest(cell, placed)), together ? -3 : -0.5));
        }
        room[placed.emplace_back(places[random.weighted(weights)])] = Goal;
    }
}

} // namespace

Level drawRoom(const Sketch& sketch, int goals, const layouts::Masonry& masonry, Random& random)
{
    const Size whole = sketch.size();
    const double scale = std::min(1.0, std::sqrt(1.0 * roomiestArea / whole.area()));
    const Size used{static_cast<int>(std::ceil(scale * whole.width)),
                    static_cast<int>(std::ceil(scale * whole.height))};
    const Cell origin{(whole.width - used.width) / 2, (whole.height - used.height) / 2};
    Level room = Level(used, Floor).window(Cell() - origin, whole, Wall);
    layouts::cutChambers(room, origin, used, masonry, {}, random);
    for (const Cell cell : sketch.lockedCells())
        room[cell] = sketch.level[cell] == Wall ? Wall : hasGoal(sketch.level[cell]) ? Goal : Floor;
    layouts::breakUpHalls(room, layouts::dullHall, sketch.locks, masonry, random);
    layouts::joinFloor(room, sketch.locks, masonry, random);
    if (std::min(room.width(), room.height()) > 1)
        fillDeadEnds(room, [&sketch](Cell cell) { return !sketch.isLocked(cell); });
    placeGoals(room, sketch.locks, goals, random);
    return room;
}

Level withoutFarFloor(Level level, const Grid<std::uint8_t>& used, const Locks& locks)
{
    const auto isUsed = [](std::uint8_t mark) { return mark != 0; };
    for (const Cell cell : level.find(Floor)) {
        if (locks[cell] == Lock::Free &&
            std::ranges::none_of(used.window(cell - Cell{1, 1}, {3, 3}).cells(), isUsed))
            level[cell] = Wall;
    }
    fillDeadEnds(level, [&](Cell cell) { return locks[cell] == Lock::Free && used[cell] == 0; });
    return level;
}

} // namespace tilewright::backward
