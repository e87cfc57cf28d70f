#include "core/genres/rooms/floorplan.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace tilewright {
namespace {

using Need = SlotConstraint::Need;

bool mayOpen(const Grid<SlotConstraint>& constraints, Cell slot, int direction)
{
    const Cell next = slot + directionSteps[direction];
    return constraints.contains(next) && constraints[next].need != Need::Nothing &&
           (constraints[slot].closed & doorTo(direction)) == 0 &&
           (constraints[next].closed & doorTo(direction ^ 2)) == 0;
}

Floorplan growTree(const Grid<SlotConstraint>& constraints, int rooms, double loops, Random& random)
{
    Floorplan plan(constraints.size());
    const auto needing = [&](Need need) {
        return constraints.where([need](SlotConstraint constraint) { return constraint.need == need; });
    };
    const std::vector<Cell> required = needing(Need::Room);
    const std::vector<Cell> starts = required.empty() ? needing(Need::Any) : required;
    std::vector<std::pair<Cell, int>> closedSides;
    auto missing = std::ssize(required);
    const auto add = [&](Cell slot) {
        plan[slot].present = plan[slot].fresh = true;
        --rooms;
        missing -= constraints[slot].need == Need::Room ? 1 : 0;
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            if (mayOpen(constraints, slot, direction))
                closedSides.emplace_back(slot, direction);
        }
    };
    if (!starts.empty())
        add(random.pick(starts));
    while ((rooms > 0 || missing > 0) && !closedSides.empty()) {
        std::swap(closedSides[random.below(std::ssize(closedSides))], closedSides.back());
        const auto [slot, direction] = closedSides.back();
        closedSides.pop_back();
        const Cell next = slot + directionSteps[direction];
        const bool isNew = !plan[next].present;
        if (isNew)
            add(next);
        // A pair of rooms comes up from both sides, and gets one chance.
        if (isNew || (direction < 2 && random.chance(loops)))
            setDoor(plan, slot, direction, true);
    }
    return plan;
}

/// Reaching the required rooms can take more than were asked for. Those that nothing depends on go again.
void prune(Floorplan& plan, const Grid<SlotConstraint>& constraints, int rooms, Random& random)
{
    for (bool removed = true; removed && std::ssize(roomsOf(plan)) > rooms;) {
        std::vector<Cell> candidates = roomsOf(plan);
        random.shuffle(candidates);
        removed = std::ranges::any_of(candidates, [&](Cell slot) {
            Floorplan without = plan;
            for (int direction = 0; direction < std::ssize(directionSteps); ++direction)
                setDoor(without, slot, direction, false);
            without[slot] = {};
            const std::vector<Cell> left = roomsOf(without);
            if (constraints[slot].need == Need::Room || roomsFrom(without, left.front()).size() < left.size())
                return false;
            plan = std::move(without);
            return true;
        });
    }
}

/// How many of the map's four edges no room touches.
int bareEdges(const Floorplan& plan)
{
    Doors touched = 0;
    for (const Cell slot : roomsOf(plan)) {
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction)
            touched |= plan.contains(slot + directionSteps[direction]) ? 0 : doorTo(direction);
    }
    return 4 - std::popcount(touched);
}

} // namespace

std::string doorsText(Doors doors)
{
    std::string text;
    for (const int direction : labelOrder) {
        if ((doors & doorTo(direction)) != 0)
            text += "LURD"[direction];
    }
    return text.empty() ? "none" : text;
}

std::optional<Doors> parseDoors(std::string_view text)
{
    Doors doors = 0;
    for (const char letter : text == "none" ? "" : text) {
        const auto direction = directionOf(letter);
        if (!direction || (doors & doorTo(*direction)) != 0)
            return std::nullopt;
        doors |= doorTo(*direction);
    }
    return text.empty() ? std::nullopt : std::optional(doors);
}

Doors flippedDoors(Doors doors, Flips flips)
{
    Doors flipped = 0;
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
        if ((doors & doorTo(direction)) != 0)
            flipped |=
                doorTo((direction % 2 == 0 ? flips.horizontal : flips.vertical) ? direction ^ 2 : direction);
    }
    return flipped;
}

std::vector<Cell> roomsOf(const Floorplan& plan)
{
    return plan.where([](Slot slot) { return slot.present; });
}

bool hasRoom(const Floorplan& plan, Cell slot)
{
    return plan.valueOr(slot, {}).present;
}

void setDoor(Floorplan& plan, Cell slot, int direction, bool open)
{
    for (const auto& [place, side] :
         {std::pair(slot, direction), {slot + directionSteps[direction], direction ^ 2}}) {
        if (plan.contains(place))
            plan[place].doors = open ? plan[place].doors | doorTo(side) : plan[place].doors & ~doorTo(side);
    }
}

std::vector<Cell> roomsFrom(const Floorplan& plan, Cell first)
{
    std::vector<Cell> found{first};
    Grid<std::uint8_t> seen(plan.size());
    seen[first] = 1;
    for (size_t i = 0; i < found.size(); ++i) {
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            const Cell next = found[i] + directionSteps[direction];
            if ((plan[found[i]].doors & doorTo(direction)) != 0 && hasRoom(plan, next) &&
                std::exchange(seen[next], 1) == 0)
                found.push_back(next);
        }
    }
    return found;
}

Floorplan growFloorplan(const Grid<SlotConstraint>& given, int rooms, double loops, Random& random)
{
    // One that fills its map is taken, so that a level has no empty border.
    constexpr int attempts = 30;

    Grid<SlotConstraint> constraints = given;
    std::vector<std::pair<Cell, int>> fixedDoors;
    for (const Cell slot : given.where([](SlotConstraint constraint) { return constraint.open != 0; })) {
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            if ((given[slot].open & doorTo(direction)) != 0 && mayOpen(given, slot, direction)) {
                constraints[slot + directionSteps[direction]].need = Need::Room;
                fixedDoors.emplace_back(slot, direction);
            }
        }
    }
    Floorplan best;
    for (int attempt = 0; attempt < attempts && (attempt == 0 || bareEdges(best) > 0); ++attempt) {
        Floorplan plan = growTree(constraints, rooms, loops, random);
        for (const Cell slot :
             constraints.where([](SlotConstraint constraint) { return constraint.need == Need::Room; }))
            plan[slot].present = plan[slot].fresh = true;
        for (const auto& [slot, direction] : fixedDoors)
            setDoor(plan, slot, direction, true);
        prune(plan, constraints, rooms, random);
        if (attempt == 0 || bareEdges(plan) < bareEdges(best))
            best = std::move(plan);
    }
    return best;
}

} // namespace tilewright
