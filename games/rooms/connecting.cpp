#include "games/rooms/connecting.h"

#include "games/rooms/carving.h"
#include "games/rooms/gathering.h"

namespace tilewright::rooms {
namespace {

constexpr int mostRounds = 8;
/// Gold that takes more edits than this to reach is taken away instead.
constexpr size_t mostEditsForGold = 3;

bool hasDoor(const Floorplan& plan, Cell slot, int direction)
{
    return (plan[slot].doors & doorTo(direction)) != 0;
}

/// Walls up the cells by which two rooms join, on whichever side is free.
void seal(const RoomGame& game, Sketch& sketch, Cell slot, int direction)
{
    const Cell next = slot + directionSteps[direction];
    const Level here = game.withPassages(game.roomAt(sketch.level, slot));
    const Level there = game.withPassages(game.roomAt(sketch.level, next));
    for (const Cell offset : game.cellsAlong(direction)) {
        const Cell near = game.originOf(slot) + offset;
        const Cell far = near + directionSteps[direction];
        if (!isPassable(game.terrainOf(here[offset])) ||
            !isPassable(game.terrainOf(there[far - game.originOf(next)])))
            continue;
        if (const Cell cell = sketch.isLocked(near) ? far : near; !sketch.isLocked(cell))
            sketch.level[cell] = game.tileOf(game.entry(sketch.level[cell]).part, 1);
    }
}

/// Walls up a side that has nothing behind it. Quadrants go without: their level's edge is a wall already.
void sealOutside(const RoomGame& game, Sketch& sketch, Cell slot, int direction)
{
    for (const Cell offset : game.cellsAlong(direction)) {
        const Cell cell = game.originOf(slot) + offset;
        const int part = game.entry(sketch.level[cell]).part;
        if (!sketch.isLocked(cell) && isPassable(game.terrainOf(sketch.level[cell])) &&
            game.style(part).labelRule != LabelRule::Quadrant)
            sketch.level[cell] = game.tileOf(part, 1);
    }
}

void fitOpenings(const RoomGame& game, Sketch& sketch, const Floorplan& plan)
{
    const Floorplan before = game.planOf(sketch.level);
    for (const Cell slot : roomsOf(plan)) {
        Level room = game.roomAt(sketch.level, slot);
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            // A door that the designer drew elsewhere stays, as long as it works.
            if (plan[slot].fresh || !hasDoor(plan, slot, direction) || !hasDoor(before, slot, direction))
                game.fitDoor(room, direction, hasDoor(plan, slot, direction));
        }
        game.putRoom(sketch, slot, room);
    }
    for (const Cell slot : roomsOf(plan)) {
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            if (hasDoor(plan, slot, direction))
                continue;
            if (hasRoom(plan, slot + directionSteps[direction]))
                seal(game, sketch, slot, direction);
            else if (plan[slot].fresh)
                sealOutside(game, sketch, slot, direction);
        }
    }
}

/// Whether something can be put in a cell, for the player to stand at.
bool isFreePlace(const RoomGame& game, const Sketch& sketch, const Ground& ground, Cell cell)
{
    return !sketch.isLocked(cell) && game.entry(sketch.level[cell]).own == 0 && ground.supports(cell);
}

/// Leaves one start tile, if any of the level's games marks the start: a locked one, or else the first.
void settleStart(const RoomGame& game, Sketch& sketch)
{
    std::vector<Cell> starts =
        sketch.level.where([&](Tile tile) { return game.roleOf(tile) == Role::Start; });
    std::ranges::stable_partition(starts, [&](Cell cell) { return sketch.isLocked(cell); });
    for (size_t i = 1; i < starts.size(); ++i) {
        if (!sketch.isLocked(starts[i]))
            sketch.level[starts[i]] = game.tileOf(game.entry(sketch.level[starts[i]]).part, 0);
    }
    const auto survey = starts.empty() ? Survey::of(game, sketch.level) : std::nullopt;
    if (!survey)
        return;
    const std::vector<Pose>& poses = survey->explored.poses();
    const auto nearest =
        !sketch.isLocked(poses.front().cell) ? poses.begin() : std::ranges::find_if(poses, [&](Pose pose) {
            return isFreePlace(game, sketch, survey->ground, pose.cell);
        });
    if (nearest == poses.end())
        return;
    if (const int part = game.entry(sketch.level[nearest->cell]).part; game.style(part).marksStart)
        sketch.level[nearest->cell] = game.tileOf(part, *game.style(part).first(Role::Start));
}

/// Takes away the gold that one play cannot gather, and puts a piece far off if the level needs one.
void settleGold(const RoomGame& game, Sketch& sketch)
{
    bool gathers = false;
    for (int part = 0; part < game.partCount(); ++part)
        gathers = gathers || game.style(part).gathersGold;
    const auto survey = gathers ? Survey::of(game, sketch.level) : std::nullopt;
    if (!survey)
        return;
    for (const Cell cell : goldLeftBehind(game, sketch.level, *survey)) {
        if (!sketch.isLocked(cell))
            sketch.level[cell] = game.tileOf(game.entry(sketch.level[cell]).part, 0);
    }
    if (!needsGold(game, *survey) ||
        std::ranges::any_of(sketch.level.cells(), [&](Tile tile) { return game.roleOf(tile) == Role::Gold; }))
        return;
    const std::vector<Pose>& poses = survey->explored.poses();
    const auto furthest = std::find_if(poses.rbegin(), poses.rend(), [&](Pose pose) {
        return isFreePlace(game, sketch, survey->ground, pose.cell);
    });
    if (const auto gold = game.style(0).first(Role::Gold); gold && furthest != poses.rend())
        sketch.level[furthest->cell] = game.tileOf(0, *gold);
}

/// Goes through the rooms from the start, and carves whatever way is missing.
class Tour
{
public:
    Tour(const RoomGame& game, Sketch& sketch, const Floorplan& plan)
        : m_game(game)
        , m_sketch(sketch)
        , m_plan(plan)
    {}

    /// Returns whether anything had to be changed.
    bool run()
    {
        m_survey = Survey::of(m_game, m_sketch.level);
        if (!m_survey)
            return false;
        m_changed = false;
        Grid<std::uint8_t> visited(m_plan.size());
        for (const Cell slot : roomsFrom(m_plan, m_game.slotOf(m_survey->explored.poses().front().cell))) {
            visited[slot] = 1;
            if (m_survey->arrivals[slot] < 0)
                makeWayToHeart(slot, slot);
            for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
                const Cell next = slot + directionSteps[direction];
                if (hasDoor(m_plan, slot, direction))
                    takeDoor(slot, direction, hasRoom(m_plan, next) && visited[next] == 0);
            }
            fetchGold(slot);
        }
        return m_changed;
    }

private:
    void takeDoor(Cell slot, int direction, bool leadsOn)
    {
        const Cell next = slot + directionSteps[direction];
        if (leadsOn && (m_plan[slot].fresh || m_plan[next].fresh || m_survey->arrivals[next] < 0 ||
                        !hasDoor(m_survey->plan, slot, direction)))
            makeWayToHeart(slot, next);

        // A single segment's ways out lead off the level, and must be reached from within.
        std::vector<Cell> exits = m_game.doorsAt(m_game.roomAt(m_sketch.level, slot), direction);
        if (exits.empty() && !hasRoom(m_plan, next))
            exits = m_game.cellsAlong(direction);
        for (Cell& cell : exits)
            cell = cell + m_game.originOf(slot);
        if (!exits.empty() &&
            std::ranges::none_of(exits, [this](Cell cell) { return m_survey->explored.reaches(cell); }))
            makeWay({slot, slot, [&](Cell cell) { return std::ranges::count(exits, cell) > 0; }});
    }

    void makeWayToHeart(Cell from, Cell to)
    {
        // A room of solid rock has no heart until it is dug into.
        const bool hollow = std::ranges::count(m_game.roomAt(m_survey->hearts, to).cells(), 1) > 0;
        makeWay({from, to, [&](Cell cell) {
                     return m_game.slotOf(cell) == to && (!hollow || m_survey->hearts[cell] != 0);
                 }});
    }

    void fetchGold(Cell slot)
    {
        for (const Cell offset : m_game.roomAt(m_sketch.level, slot).where([this](Tile tile) {
                 return m_game.roleOf(tile) == Role::Gold;
             })) {
            const Cell gold = m_game.originOf(slot) + offset;
            if (m_survey->explored.reaches(gold) || m_survey->arrivals[slot] < 0)
                continue;
            const auto edits =
                carve(m_game, m_sketch, *m_survey, {slot, slot, [gold](Cell cell) { return cell == gold; }});
            if (edits && (edits->size() <= mostEditsForGold || m_sketch.isLocked(gold)))
                apply(*edits);
            else if (!m_sketch.isLocked(gold))
                apply({{gold, m_game.tileOf(m_game.entry(m_sketch.level[gold]).part, 0)}});
        }
    }

    void makeWay(const PathRequest& request)
    {
        for (int round = 0; round < mostRounds; ++round) {
            const auto edits = carve(m_game, m_sketch, *m_survey, request);
            if (!edits || edits->empty())
                return;
            apply(*edits);
        }
    }

    void apply(const Edits& edits)
    {
        for (const auto& [cell, tile] : edits)
            m_sketch.level[cell] = tile;
        m_survey = Survey::of(m_game, m_sketch.level);
        m_changed = true;
    }

    const RoomGame& m_game;
    Sketch& m_sketch;
    const Floorplan& m_plan;
    std::optional<Survey> m_survey;
    bool m_changed = false;
};

} // namespace

void connectRooms(const RoomGame& game, Sketch& sketch, const Floorplan& plan)
{
    fitOpenings(game, sketch, plan);
    settleStart(game, sketch);
    Tour tour(game, sketch, plan);
    for (int round = 0; round < mostRounds && tour.run(); ++round) {
    }
    settleGold(game, sketch);
}

Floorplan intendedPlan(const RoomGame& game, const Sketch& sketch)
{
    Floorplan plan = game.planOf(sketch.level);
    const std::vector<Cell> rooms = roomsOf(plan);
    const auto isFixed = [&](Cell slot) { return game.roomAt(sketch.locks, slot).find(Lock::Free).empty(); };
    for (const Cell slot : rooms) {
        const Level room = game.roomAt(sketch.level, slot);
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            const Cell next = slot + directionSteps[direction];
            if (!game.doorsAt(room, direction).empty() &&
                (rooms.size() == 1 || (hasRoom(plan, next) && !isFixed(next))))
                setDoor(plan, slot, direction, true);
        }
    }
    for (bool grew = !rooms.empty(); grew;) {
        const std::vector<Cell> joined = roomsFrom(plan, rooms.front());
        grew = std::ranges::any_of(joined, [&](Cell slot) {
            for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
                const Cell next = slot + directionSteps[direction];
                if (hasRoom(plan, next) && std::ranges::count(joined, next) == 0 && !isFixed(slot) &&
                    !isFixed(next)) {
                    setDoor(plan, slot, direction, true);
                    return true;
                }
            }
            return false;
        });
    }
    return plan;
}

} // namespace tilewright::rooms
