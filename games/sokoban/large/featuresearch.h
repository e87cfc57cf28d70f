#pragma once

#include "games/sokoban/large/cellspace.h"
#include "games/sokoban/large/corrals.h"
#include "games/sokoban/large/features.h"

#include <deque>

namespace tilewright::sokoban {

/// What all the searches of one side share.
struct SideKnowledge
{
    SideKnowledge(const Warehouse& warehouse, Side own, Effort& effort);

    Side side;
    Deadlocks deadlocks;
    Terrain terrain;
    /// For pushing only.
    std::optional<Corrals> corrals;
};

/// How a search tells positions apart. Each suits levels that the other does not.
enum class Outlook {
    /// Its cells go by four features.
    Fine,
    /// Its cells go by packing and regions alone, and it likes crates to be near their destinations.
    Coarse,
};

/// Feature-space search, after Shoham and Schaeffer (2020). Positions fall into *cells* by their features,
/// and the cells take turns, so that a position that is new in any way gets attention. Within a cell, the
/// haul goes first whose path has the fewest hauls that no *adviser* chose. In the end it tries every haul.
class FeatureSearch
{
public:
    using Index = std::uint32_t;

    FeatureSearch(const Warehouse& warehouse, SideKnowledge& knowledge, const PackingPlan& plan,
                  Outlook outlook, Effort& effort);

    Side side() const { return m_knowledge.side; }
    bool isExhausted() const { return m_cells.isEmpty(); }

    /// Gives one cell its turn. Returns the position that this added, if any.
    std::optional<Index> advance();

    /// The player is at Regions::home().
    Position position(Index node) const;
    std::optional<Index> find(const Position& position) const;
    /// From a first position to this one.
    std::vector<Position> pathTo(Index node) const;

private:
    static constexpr Index none = ~Index{0};

    struct Haul
    {
        Spot from = 0;
        Spot to = 0;
        Spot player = 0;
    };

    struct RatedHaul
    {
        std::uint64_t rank = 0;
        Haul haul;
        Features features;
        bool advised = false;
    };

    struct Node
    {
        Index parent = none;
        Spot player = 0;
    };

    std::span<const Spot> cratesOf(Index node) const;
    /// Returns whether the position is new, and not known to be lost.
    bool add(Position position, Index parent, Spot moved, int weight);
    /// Fills m_rated, the best first.
    void rateHauls(const Spots& crates, const Marks& blocked, bool areFence);
    /// Marks in m_rated the haul that each adviser chooses.
    void advise(const Features& own, std::uint64_t signature, Marks& blocked, bool areFence);
    void offerHauls(Index node, const Features& own, int weight);
    bool stopsInTunnel(const Hauler::Stop& stop) const;
    std::uint64_t rankOf(const Features& features) const;

    const Warehouse& m_warehouse;
    SideKnowledge& m_knowledge;
    Effort& m_effort;
    Hauler m_hauler;
    Regions m_regions;
    FeatureMeter m_meter;
    Outlook m_outlook;

    std::vector<Node> m_nodes;
    /// Those of each node in turn, in order.
    Spots m_crates;
    std::unordered_multimap<std::uint64_t, Index> m_known;
    std::deque<Haul> m_hauls;
    std::vector<RatedHaul> m_rated;
    CellSpace m_cells;
};

} // namespace tilewright::sokoban
