#pragma once

#include "compat/oldnames.h"
#include "core/grid.h"
#include "core/random.h"

namespace tilewright {

/// The sides by which a room can be left: one bit for each LURD direction.
using Doors = std::uint8_t;
inline constexpr int doorCombinations = 16;

constexpr Doors doorTo(int direction)
{
    return static_cast<Doors>(1 << direction);
}

/// The directions in the order in which labels name them: U, D, L, R.
inline constexpr std::array<int, 4> labelOrder{1, 3, 0, 2};

/// "UL", or "none".
std::string doorsText(Doors doors);
/// The letters may come in any order and case.
std::optional<Doors> parseDoors(std::string_view text);
Doors flippedDoors(Doors doors, Flips flips);

/// One place on a map of rooms.
struct Slot
{
    bool present = false;
    Doors doors = 0;
    /// Whether its room has just been made or changed, so that its doors have yet to be made good.
    bool fresh = false;

    friend bool operator==(const Slot&, const Slot&) = default;
};

using Floorplan = Grid<Slot>;

std::vector<Cell> roomsOf(const Floorplan& plan);
bool hasRoom(const Floorplan& plan, Cell slot);

/// Opens or closes a door on both of its sides.
void setDoor(Floorplan& plan, Cell slot, int direction, bool open);

/// The rooms that doors lead to from one, nearest first.
std::vector<Cell> roomsFrom(const Floorplan& plan, Cell first);

/// What is settled about a slot before a layout is made.
struct SlotConstraint
{
    enum class Need : std::uint8_t { Any, Room, Nothing };

    Need need = Need::Any;
    Doors open = 0;
    Doors closed = 0;
};

/// The layout algorithm of Sarkar and Cooper (2021): again and again, a random closed side is opened, and
/// gets a room behind it if it has none. `loops` is the chance that a side with a room behind it is opened;
/// theirs is 1. The wishes come first, so there may be more rooms or fewer than `rooms`, and some may be cut
/// off.
Floorplan growFloorplan(const Grid<SlotConstraint>& given, int rooms, double loops, Random& random);

} // namespace tilewright
