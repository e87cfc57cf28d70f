#pragma once

#include "core/genres/rooms/roomgame.h"

namespace tilewright::rooms {

/// The player's cell, and how much of a jump is left.
struct Pose
{
    Cell cell;
    int air = 0;
};

/// A level as the player's moves see it. Each cell follows the game that its tile comes from: the floor of a
/// top-down game holds him as a ladder would, in every direction.
class Ground
{
public:
    /// The level must be of whole rooms.
    Ground(const RoomGame& game, const Level& level);

    Size size() const { return m_spots.size(); }
    int poseCount() const { return m_spots.area() * m_heights; }
    int indexOf(Pose pose) const { return m_spots.indexOf(pose.cell) * m_heights + pose.air; }
    Pose poseAt(int index) const { return {m_spots.cellAt(index / m_heights), index % m_heights}; }

    Terrain terrainAt(Cell cell) const { return m_spots.valueOr(cell, {}).terrain; }
    bool isOpen(Cell cell) const { return isPassable(terrainAt(cell)); }

    /// Whether he stays in this cell without falling.
    bool supports(Cell cell) const
    {
        const Spot below = m_spots.valueOr(cell + Cell{0, 1}, {});
        const Spot here = m_spots[cell];
        return here.climbs || here.terrain == Terrain::Rope || below.terrain <= Terrain::Diggable ||
               below.terrain == Terrain::Platform || (below.climbs && isPassable(below.terrain));
    }

    /// What a search that may edit the level assumes of the player's cell.
    enum class Prop { None, Footing, Ladder };

    /// Calls `visit(letter, pose)` for each move. `canEnter` says which cells he can go into.
    template <typename CanEnter, typename Visit>
    void forEachMove(Pose from, Prop prop, const CanEnter& canEnter, const Visit& visit) const
    {
        const Spot here = m_spots[from.cell];
        const bool stands = prop != Prop::None || supports(from.cell);
        const auto go = [&](int direction, int air) {
            if (const Cell to = from.cell + directionSteps[direction]; canEnter(to))
                visit(directionLetters[direction], Pose{to, air > 0 && !supports(to) ? air : 0});
        };
        go(3, 0);
        if (stands ? here.climbs || prop == Prop::Ladder || here.jump > 0 : from.air > 0)
            go(1, (stands ? here.jump : from.air) - 1);
        for (const int direction : {0, 2}) {
            const Cell beside = from.cell + directionSteps[direction];
            const Cell below = beside + Cell{0, 1};
            if (stands || from.air > 0)
                go(direction, stands ? 0 : from.air - 1);
            else if (here.steers && isOpen(beside) && (supports(beside) || isOpen(below)))
                visit(directionLetters[direction], Pose{supports(beside) ? beside : below});
            // From within a hole he can go on only where he could have dug the block beside it first.
            const bool hasRoomToDig = isOpen(beside) || (here.terrain == Terrain::Diggable &&
                                                         terrainAt(beside) == Terrain::Diggable);
            if (stands && hasRoomToDig && terrainAt(below) == Terrain::Diggable)
                visit(direction == 0 ? 'q' : 'e', Pose{below});
        }
    }

    template <typename Visit>
    void forEachMove(Pose from, const Visit& visit) const
    {
        forEachMove(from, Prop::None, [this](Cell cell) { return isOpen(cell); }, visit);
    }

private:
    struct Spot
    {
        Terrain terrain = Terrain::Void;
        bool climbs = false;
        bool steers = false;
        std::uint8_t jump = 0;
    };

    Grid<Spot> m_spots;
    /// One for each value of a pose's `air`.
    int m_heights = 1;
};

} // namespace tilewright::rooms
