#pragma once

#include "games/sokoban/large/packingplan.h"

namespace tilewright::sokoban {

/// What a player would notice about a position. Lower is better in all of them.
struct Features
{
    /// The steps of the packing plan that are left.
    int unpacked = 0;
    /// Crates that the plan will shut in if they stay where they are.
    int stranded = 0;
    int regions = 0;
    /// Crates that the player cannot step round.
    int doorways = 0;
    /// How often one crate cuts another off from every destination.
    int hindrance = 0;
    /// The steps from each crate to its nearest destination.
    int distance = 0;
};

/// What can be known of each spot before one side searches.
struct Terrain
{
    Terrain(const Warehouse& warehouse, Side side, const Marks& live, Effort& effort);

    /// How many of two crates at these spots cut the other off from every destination.
    int hindranceOf(Spot first, Spot second) const { return hindrances[first * distances.size() + second]; }

    std::vector<int> distances;
    Marks doorways;
    Marks hindrances;
};

/// Measures the features of a position, and at little cost those after each of its hauls.
class FeatureMeter
{
public:
    FeatureMeter(const Warehouse& warehouse, Side side, const Terrain& terrain, const PackingPlan& plan,
                 Effort& effort);

    /// The regions must last while the other functions are used.
    Features measure(const Spots& crates, const Regions& regions);
    /// Picks the crate that after() moves.
    void lift(Spot crate);
    Features after(const Hauler::Stop& stop);

private:
    struct Stage
    {
        /// The steps of the plan that are left once it is reached.
        int stepsLeft = 0;
        int size = 0;
        /// Its spots that the stage before lacks.
        int newCount = 0;
        /// For the position: how many of those, and of all its spots, have no crate.
        int missingNew = 0;
        int missing = 0;
    };

    /// Counts a crate in, or with a `sign` of -1 out.
    void count(Spot crate, int sign);
    /// Fills in what depends on the plan.
    void followPlan(Features& features) const;

    const Terrain& m_terrain;
    Effort& m_effort;
    std::vector<Stage> m_stages;
    /// For each spot: the stages that have it, each with whether it is new there.
    std::vector<std::vector<std::pair<int, bool>>> m_stagesAt;
    Marks m_strands;

    const Regions* m_regions = nullptr;
    Features m_whole;
    Features m_lifted;
    Spot m_liftedCrate = 0;
    /// For each spot, what a crate there would add to the hindrance.
    std::vector<int> m_hindranceAt;
    /// The crates on stranding spots: first all of them, and then for each stage those that belong there.
    std::vector<int> m_strandedIn;
};

} // namespace tilewright::sokoban
