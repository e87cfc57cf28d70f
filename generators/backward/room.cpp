#include "generators/backward/room.h"

#include "core/distances.h"
#include "games/sokoban/sokoban.h"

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

std::vector<Cell> openCells(const Level& room)
{
    return room.where([](Tile tile) { return tile != Wall; });
}

bool isAllOpen(const Level& room, Cell origin, Size size)
{
    for (int i = 0; i < size.area(); ++i) {
        if (!isOpen(room, origin + Cell{i % size.width, i / size.width}))
            return false;
    }
    return true;
}

/// In a wide hall crates pass each other freely, which makes a dull puzzle and a slow search.
bool isInHall(const Level& room, Cell cell)
{
    for (const Size hall : {Size{4, 3}, Size{3, 4}}) {
        for (int i = 0; i < hall.area(); ++i) {
            if (isAllOpen(room, cell - Cell{i % hall.width, i / hall.width}, hall))
                return true;
        }
    }
    return false;
}

/// Parts a rectangle of floor into small chambers, with thin walls and gaps between them.
class ChamberCutter
{
public:
    ChamberCutter(Level& room, Random& random) : m_room(room), m_random(random) {}

    void cut(Cell origin, Size size)
    {
        if (size.longestSide() <= m_random.between(4, 6)) {
            roundOff(origin, size);
            return;
        }
        const bool isWide =
            size.width + m_random.uniform(-1, 1) > size.height ? size.width > 4 : size.height <= 4;
        const Cell across = isWide ? Cell{1, 0} : Cell{0, 1};
        const int before = m_random.between(2, (isWide ? size.width : size.height) - 3);
        const Cell first = origin + Cell{before * across.x, before * across.y};
        std::vector<Cell> wall(isWide ? size.height : size.width);
        for (int i = 0; i < std::ssize(wall); ++i)
            m_room[wall[i] = first + Cell{i * across.y, i * across.x}] = Wall;
        cut(origin, isWide ? Size{before, size.height} : Size{size.width, before});
        cut(first + across,
            isWide ? Size{size.width - before - 1, size.height} : Size{size.width, size.height - before - 1});
        openGaps(wall, across);
    }

private:
    void roundOff(Cell origin, Size size)
    {
        for (const Cell corner :
             {Cell{0, 0}, {size.width - 1, 0}, {0, size.height - 1}, {size.width - 1, size.height - 1}}) {
            if (std::min(size.width, size.height) > 2 && m_random.chance(0.3))
                m_room[origin + corner] = Wall;
        }
    }

    /// Two gaps make a loop, by which the player can get behind a crate.
    void openGaps(const std::vector<Cell>& wall, Cell across)
    {
        std::vector<Cell> places = wall;
        std::erase_if(places, [&](Cell cell) {
            return !isOpen(m_room, cell - across) || !isOpen(m_room, cell + across);
        });
        m_random.shuffle(places);
        places.resize(std::min<size_t>(places.size(), 1 + (wall.size() + m_random.below(4)) / 4));
        for (const Cell cell : places)
            m_room[cell] = Floor;
    }

    Level& m_room;
    Random& m_random;
};

void breakUpHalls(Level& room, const Locks& locks, Random& random)
{
    std::vector<Cell> cells = locks.find(Lock::Free);
    random.shuffle(cells);
    for (const Cell cell : cells) {
        if (isInHall(room, cell))
            room[cell] = Wall;
    }
}

/// Digs through free walls until all floor that can be joined to the first cell is.
void joinFloor(Level& room, const Locks& locks, Cell first)
{
    Level passable(room.size(), Floor);
    for (int i = 0; i < room.area(); ++i)
        passable[i] = room[i] == Wall && locks[i] == Lock::Locked ? Wall : Floor;
    const Grid<int> digging = walkingDistances(passable, first, maskOf(Wall));
    Grid<int> walking = walkingDistances(room, first, maskOf(Wall));
    for (const Cell cell : openCells(room)) {
        if (walking[cell] != unreachable || digging[cell] == unreachable)
            continue;
        Cell place = cell;
        for (std::string way = walkTo(digging, cell); walking[place] == unreachable; way.pop_back()) {
            if (room[place] == Wall)
                room[place] = Floor;
            place = place - directionSteps[*directionOf(way.back())];
        }
        walking = walkingDistances(room, first, maskOf(Wall));
    }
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

Level drawRoom(const Sketch& sketch, int goals, Random& random)
{
    const Size whole = sketch.size();
    const double scale = std::min(1.0, std::sqrt(1.0 * roomiestArea / whole.area()));
    const Size used{static_cast<int>(std::ceil(scale * whole.width)),
                    static_cast<int>(std::ceil(scale * whole.height))};
    const Cell origin{(whole.width - used.width) / 2, (whole.height - used.height) / 2};
    Level room = Level(used, Floor).window(Cell() - origin, whole, Wall);
    ChamberCutter(room, random).cut(origin, used);
    for (const Cell cell : sketch.lockedCells())
        room[cell] = sketch.level[cell] == Wall ? Wall : hasGoal(sketch.level[cell]) ? Goal : Floor;
    breakUpHalls(room, sketch.locks, random);
    if (const std::vector<Cell> open = openCells(room); !open.empty())
        joinFloor(room, sketch.locks, random.pick(open));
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
