#pragma once

#include "games/sokoban/large/deadlocks.h"

#include <unordered_set>

namespace tilewright::sokoban {

/// A *corral* is floor that crates fence off from the player. Both uses of one are for pushing alone.
class Corrals
{
public:
    Corrals(const Warehouse& warehouse, Deadlocks& deadlocks, Effort& effort);

    /// Whether a corral beside a crate that has just moved can never be opened. A small search over its own
    /// crates decides, and what that proves is learnt as a pattern.
    bool isShutForGood(const Marks& blocked, const Regions& regions, Spot moved, Spot player);

    /// The fence of a corral that must be entered, whose crates can only be pushed inwards, and all of whose
    /// pushes can be made now. Nothing is lost by moving one of them first. Empty if there is no such corral.
    Spots fenceToOpenFirst(const Marks& blocked, const Regions& regions);

private:
    /// Some regions, and the crates that touch them.
    struct Corral
    {
        Spots floor;
        Spots crates;
    };

    void begin();
    void addRegion(const Marks& blocked, const Regions& regions, int region);
    void addCrate(Spot crate);
    /// Adds the crate or the region at a spot.
    void absorb(const Marks& blocked, const Regions& regions, Spot spot);
    /// Grows the corral until all its fence's pushes lead into it, and counts those. Nothing if that fails.
    std::optional<int> closeInwards(const Marks& blocked, const Regions& regions);

    bool learnIfShut(Spot player);
    bool staysShut(const Spots& crates, Spot player);
    /// Adds the positions after each push from the one in m_blocked and m_regions.
    void addPushes(const Position& position, std::vector<Position>& open);

    const Warehouse& m_warehouse;
    Deadlocks& m_deadlocks;
    Effort& m_effort;
    Corral m_corral;
    /// Its floor and its crates.
    Marks m_inside;

    Regions m_regions;
    Marks m_blocked;
    std::unordered_set<std::uint64_t> m_notShut;
};

} // namespace tilewright::sokoban
