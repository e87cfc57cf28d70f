#pragma once

#include "games/rooms/ground.h"

namespace tilewright::rooms {

/// Every pose that can be reached from one, breadth first.
class Exploration
{
public:
    Exploration(const Ground& ground, Pose start);

    /// Nearest first.
    const std::vector<Pose>& poses() const { return m_poses; }
    bool reaches(Cell cell) const { return m_firstArrivals[cell] >= 0; }
    /// The number of the first pose in the cell that is reached last.
    int furthestCell() const { return std::ranges::max(m_firstArrivals.cells()); }
    /// The moves to the pose with this number.
    std::string movesTo(int number) const;

private:
    struct Step
    {
        int from = -1;
        char letter = ' ';
    };

    std::vector<Pose> m_poses;
    std::vector<Step> m_steps;
    Grid<int> m_firstArrivals;
};

/// The first start tile or, without one, a place to stand near the middle of the first room that has any.
std::optional<Cell> startOf(const RoomGame& game, const Level& level, const Ground& ground);

/// What a level of whole rooms asks of the player, and what he can reach of it.
struct Survey
{
    /// Nothing if there is no place to start.
    static std::optional<Survey> of(const RoomGame& game, const Level& level);

    Ground ground;
    Floorplan plan;
    Exploration explored;
    /// Non-zero in the largest region of each room. A room counts as reached once that is.
    Grid<std::uint8_t> hearts;
    /// For each room, the number of the first pose in its heart. Negative if there is none.
    Grid<int> arrivals;

    /// The number of the pose that wins: the first in the furthest room, or the furthest of a single room.
    int finish() const;
};

} // namespace tilewright::rooms
