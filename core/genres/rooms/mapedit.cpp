#include "core/genres/rooms/mapedit.h"

namespace tilewright {

MapEdit::MapEdit(const RoomGenerator& generator, Sketch sketch, std::uint64_t seed)
    : m_generator(generator)
    , m_game(generator.game())
    , m_sketch(std::move(sketch))
    , m_plan(m_game.planOf(m_sketch.level))
    , m_random(seed)
{}

void MapEdit::addRoom(Cell slot, const RoomCode::Blend& blend)
{
    growTo(slot);
    slot = slot + m_shift;
    requireUnlocked(slot);
    std::array directions{0, 1, 2, 3};
    m_random.shuffle(directions);
    for (const int direction : directions) {
        const Cell next = slot + directionSteps[direction];
        if (hasRoom(m_plan, next) && !isLocked(next)) {
            changeDoor(next, direction ^ 2, true);
            break;
        }
    }
    m_plan[slot].present = true;
    regenerate(slot, blend);
}

void MapEdit::removeRoom(Cell slot)
{
    if (!m_game.roomAt(m_sketch.locks, slot).find(Lock::Locked).empty())
        throw InputError("the room holds locked cells");
    m_game.putRoom(m_sketch, slot, Level(m_game.roomSize(), m_game.voidTile()));
    m_plan[slot].present = false;
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
        if ((m_plan[slot].doors & doorTo(direction)) != 0)
            changeDoor(slot + directionSteps[direction], direction ^ 2, false);
    }
    m_game.connect(m_sketch, m_plan);
}

void MapEdit::toggleDoor(Cell slot, int direction)
{
    const bool open = (m_plan[slot].doors & doorTo(direction)) == 0;
    changeDoor(slot, direction, open);
    changeDoor(slot + directionSteps[direction], direction ^ 2, open);
    m_game.connect(m_sketch, m_plan);
    if (((m_game.planOf(m_sketch.level)[slot].doors & doorTo(direction)) != 0) != open)
        throw InputError("locked cells keep that door {}", open ? "closed" : "open");
}

void MapEdit::regenerate(Cell slot, const RoomCode::Blend& blend)
{
    replace(requestAround(slot, {.doors = m_plan[slot].doors, .blend = blend}, 0, 1, roomAttempts, m_random));
}

void MapEdit::reblend(Cell slot, const RoomCode::Blend& blend)
{
    RoomCode code = codeAt(slot);
    code.blend = blend;
    replace({slot, {code}});
}

void MapEdit::slide(Cell slot, Cell towards, double share)
{
    const auto between = [share](float from, float to) {
        return std::lerp(from, to, static_cast<float>(share));
    };
    RoomCode code = codeAt(slot);
    const RoomCode end = codeAt(towards);
    std::ranges::transform(code.latent, end.latent, code.latent.begin(), between);
    std::ranges::transform(code.blend, end.blend, code.blend.begin(), between);
    replace({slot, {code}});
}

void MapEdit::growTo(Cell slot)
{
    m_shift = {std::max(0, -slot.x), std::max(0, -slot.y)};
    const Cell slots =
        Cell{std::max(m_plan.width(), slot.x + 1), std::max(m_plan.height(), slot.y + 1)} + m_shift;
    const Cell end = m_game.originOf(slots);
    if (const auto problem = m_game.sizeProblem({end.x, end.y}))
        throw InputError("{}", *problem);
    const Cell origin = Cell() - m_game.originOf(m_shift);
    m_sketch = {m_sketch.level.window(origin, {end.x, end.y}, m_game.voidTile()),
                m_sketch.locks.window(origin, {end.x, end.y})};
    m_plan = m_plan.window(Cell() - m_shift, {slots.x, slots.y});
}

bool MapEdit::isLocked(Cell slot) const
{
    return m_game.roomAt(m_sketch.locks, slot).find(Lock::Free).empty();
}

void MapEdit::requireUnlocked(Cell slot) const
{
    if (isLocked(slot))
        throw InputError("the room is locked");
}

RoomCode MapEdit::codeAt(Cell slot) const
{
    const Level room = m_game.roomAt(m_sketch.level, slot);
    return codeOf(m_generator, room, m_game.labelOf(room) | m_plan[slot].doors);
}

/// A room without door tiles takes on what the decoder changes when that side's label does, and keeps the
/// rest.
void MapEdit::changeDoor(Cell slot, int direction, bool open)
{
    setDoor(m_plan, slot, direction, open);
    Level room = m_game.roomAt(m_sketch.level, slot);
    if (m_game.style(m_game.mainPartOf(room)).door)
        return;
    std::array<RoomCode, 2> codes;
    codes.fill(codeAt(slot));
    codes[1].doors = open ? codes[0].doors | doorTo(direction) : codes[0].doors & ~doorTo(direction);
    const std::vector<Level> decoded = m_generator.decode(codes);
    const int depth = (direction % 2 == 0 ? room.width() : room.height()) / 3;
    for (int inset = 0; inset <= depth; ++inset) {
        for (const Cell cell : m_game.cellsAlong(direction, inset)) {
            if (decoded[0][cell] != decoded[1][cell] && m_game.roleOf(room[cell]) != Role::Start)
                room[cell] = decoded[1][cell];
        }
    }
    m_game.putRoom(m_sketch, slot, room);
    m_plan[slot].fresh = true;
}

void MapEdit::replace(const RoomRequest& request)
{
    requireUnlocked(request.slot);
    // A lone segment's doors lead off the level, so the plan does not have them.
    if (m_plan.area() == 1)
        m_plan[0].doors = m_game.labelOf(m_sketch.level);
    RoomRequest fitted = request;
    for (RoomCode& code : fitted.codes)
        code.doors = m_plan[request.slot].doors;
    fillRooms(m_generator, {&fitted, 1}, m_sketch);
    m_plan[request.slot].fresh = true;
    m_game.connect(m_sketch, m_plan);
}

} // namespace tilewright
