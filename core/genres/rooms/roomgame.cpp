#include "core/genres/rooms/roomgame.h"

#include "core/genres/rooms/roommapgenre.h"

#include <utility>

namespace tilewright {

std::vector<int> RoomGame::rowsOf(int part) const
{
    const RoomStyle& own = style(part);
    std::vector<int> rows(roomSize().height);
    for (int y = 0; y < roomSize().height; ++y)
        rows[y] = y < own.room.height ? y : own.stretchRows[(y - own.room.height) % own.stretchRows.size()];
    std::ranges::sort(rows);
    return rows;
}

RoomGame::RoomGame(GameInfo info, Legend legend)
    : Game(std::move(info), roomMapGenre())
    , m_legend(std::move(legend))
{}

Level RoomGame::adopt(int part, const Level& room) const
{
    const std::vector<int> rows = rowsOf(part);
    Level adopted(roomSize());
    for (int i = 0; i < adopted.area(); ++i)
        adopted[i] = tileOf(part, room[Cell{i % room.width(), rows[i / room.width()]}]);
    return adopted;
}

Level RoomGame::disown(int part, const Level& room) const
{
    const std::vector<int> rows = rowsOf(part);
    Level own(style(part).room);
    for (int i = 0; i < room.area(); ++i) {
        const Legend::Entry& found = entry(room[i]);
        own[Cell{i % room.width(), rows[i / room.width()]}] = found.part == part               ? found.own
                                                              : isPassable(found.tile.terrain) ? 0
                                                                                               : 1;
    }
    return own;
}

std::optional<Size> RoomGame::slotsIn(Size level) const
{
    if (level.width % roomSize().width != 0 || level.height % roomSize().height != 0)
        return std::nullopt;
    return Size{level.width / roomSize().width, level.height / roomSize().height};
}

void RoomGame::putRoom(Sketch& sketch, Cell slot, const Level& room) const
{
    for (int i = 0; i < room.area(); ++i) {
        if (const Cell cell = originOf(slot) + room.cellAt(i); !sketch.isLocked(cell))
            sketch.level[cell] = room[i];
    }
}

std::vector<float> RoomGame::sharesIn(const Level& room) const
{
    std::vector<float> shares(partCount());
    for (const Tile tile : room.cells())
        ++shares[entry(tile).part];
    for (float& share : shares)
        share /= static_cast<float>(room.area());
    return shares;
}

int RoomGame::mainPartOf(const Level& room) const
{
    const std::vector<float> shares = sharesIn(room);
    return static_cast<int>(std::ranges::max_element(shares) - shares.begin());
}

Level RoomGame::withPassages(Level room) const
{
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
        for (const Cell door : doorsAt(room, direction)) {
            for (Cell cell = door + directionSteps[direction]; room.contains(cell);
                 cell = cell + directionSteps[direction])
                room[cell] = tileOf(entry(room[door]).part, 0);
        }
    }
    return room;
}

std::vector<Cell> RoomGame::cellsAlong(int direction, int inset) const
{
    const auto [width, height] = roomSize();
    std::vector<Cell> cells(direction % 2 == 0 ? height : width);
    for (int i = 0; i < std::ssize(cells); ++i) {
        cells[i] = direction % 2 == 0 ? Cell{direction == 0 ? inset : width - 1 - inset, i}
                                      : Cell{i, direction == 1 ? inset : height - 1 - inset};
    }
    return cells;
}

std::vector<Cell> RoomGame::doorsAt(const Level& room, int direction) const
{
    std::vector<Cell> doors;
    for (int part = 0; part < partCount(); ++part) {
        for (const Cell cell :
             style(part).door ? cellsAlong(direction, style(part).door->inset) : std::vector<Cell>()) {
            if (roleOf(room[cell]) == Role::Door && entry(room[cell]).part == part)
                doors.push_back(cell);
        }
    }
    return doors;
}

void RoomGame::fitDoor(Level& room, int direction, bool open) const
{
    const int main = mainPartOf(room);
    const auto& door = style(main).door;
    for (const Cell cell : open && !door ? std::vector<Cell>() : doorsAt(room, direction))
        room[cell] = tileOf(entry(room[cell]).part, 1);
    if (!open || !door)
        return;
    const std::vector<Cell> side = cellsAlong(direction, door->inset);
    const int length = direction % 2 == 0 ? door->height : door->width;
    for (const Cell cell : std::span(side).subspan((side.size() - length) / 2, length))
        room[cell] = tileOf(main, *style(main).first(Role::Door));
}

bool RoomGame::joins(const Level& room, int direction, const Level& neighbour) const
{
    const Level here = withPassages(room);
    const Level there = withPassages(neighbour);
    return !std::ranges::equal(cellsAlong(direction), cellsAlong(direction ^ 2), [&](Cell a, Cell b) {
        return !isPassable(terrainOf(here[a])) || !isPassable(terrainOf(there[b]));
    });
}

Grid<std::uint8_t> RoomGame::heartOf(const Level& room) const
{
    TileMask walls = 0;
    for (Tile tile = 0; tile < tileCount(); ++tile)
        walls |= isPassable(terrainOf(tile)) ? 0 : maskOf(tile);
    return largestRegion(withPassages(room), walls);
}

Doors RoomGame::labelOf(const Level& room) const
{
    if (style(mainPartOf(room)).labelRule == LabelRule::DoorTiles) {
        Doors doors = 0;
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction)
            doors |= doorsAt(room, direction).empty() ? 0 : doorTo(direction);
        return doors;
    }
    TileMask walls = 0;
    for (Tile tile = 0; tile < tileCount(); ++tile)
        walls |= holds(style(entry(tile).part).labelWalls, entry(tile).own) ? maskOf(tile) : 0;
    return sidesTouched(largestRegion(room, walls));
}

Floorplan RoomGame::planOf(const Level& level) const
{
    Floorplan plan(*slotsIn(level.size()));
    const Level nothing(roomSize(), voidTile());
    std::vector<Level> rooms(plan.area());
    for (int i = 0; i < plan.area(); ++i) {
        const Cell slot = plan.cellAt(i);
        rooms[i] = roomAt(level, slot);
        plan[i].present = rooms[i] != nothing;
        for (const int direction : {0, 1}) {
            const Cell next = slot + directionSteps[direction];
            if (plan[i].present && hasRoom(plan, next) &&
                joins(rooms[i], direction, rooms[plan.indexOf(next)]))
                setDoor(plan, slot, direction, true);
        }
    }
    return plan;
}

Grid<std::uint8_t> largestRegion(const Level& level, TileMask walls)
{
    Grid<std::uint8_t> seen(level.size());
    std::vector<Cell> largest;
    for (int i = 0; i < level.area(); ++i) {
        if (holds(walls, level[i]) || std::exchange(seen[i], 1) != 0)
            continue;
        std::vector<Cell> region{level.cellAt(i)};
        for (size_t next = 0; next < region.size(); ++next) {
            for (const Cell step : directionSteps) {
                const Cell cell = region[next] + step;
                if (level.contains(cell) && !holds(walls, level[cell]) && std::exchange(seen[cell], 1) == 0)
                    region.push_back(cell);
            }
        }
        if (region.size() > largest.size())
            largest = std::move(region);
    }
    Grid<std::uint8_t> cells(level.size());
    for (const Cell cell : largest)
        cells[cell] = 1;
    return cells;
}

Doors sidesTouched(const Grid<std::uint8_t>& cells)
{
    Doors sides = 0;
    for (const Cell cell : cells.find(1)) {
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction)
            sides |= cells.contains(cell + directionSteps[direction]) ? 0 : doorTo(direction);
    }
    return sides;
}

} // namespace tilewright
