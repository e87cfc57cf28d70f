#pragma once

#include "games/sokoban/large/hauler.h"

#include <unordered_map>

namespace tilewright::sokoban {

/// Proves positions of one side hopeless from where the crates stand, without searching. It may miss a
/// deadlock, but it never invents one.
class Deadlocks
{
public:
    Deadlocks(const Warehouse& warehouse, Side side, Effort& effort);

    /// The spots from which a lone crate can reach a destination.
    const Marks& live() const { return m_live; }

    /// The quick tests, for a crate that has just moved: whether it is frozen with a misplaced crate, or
    /// completes a pattern. `signature` is that of all the crates.
    bool followsMove(const Marks& blocked, Spot moved, Spot player, std::uint64_t signature);
    /// The same for a move that is yet to be made. `blocked` is left as it was.
    bool wouldFollowMove(Marks& blocked, Spot from, Spot to, Spot player, std::uint64_t signature);
    /// Whether the crates cannot each have a destination, once those that are frozen count as walls.
    bool lacksMatching(const Spots& crates);

    /// Remembers that these crates are a deadlock while the player is in `region`, whatever else there is.
    void learn(const Spots& crates, std::span<const Spot> region);
    /// A set of crates has all the bits of its subsets.
    static std::uint64_t signatureOf(std::span<const Spot> crates);

private:
    struct Pattern
    {
        Spots crates;
        std::vector<bool> region;
    };
    /// For each spot, one bit for each destination that a crate there can reach.
    using Reach = std::vector<std::uint64_t>;

    /// Leaves in m_frozen those of its crates that can never move, whatever the rest do.
    void keepFrozen();
    bool isHeld(Spot crate, int direction) const;
    const Reach& reachWithFrozen();
    bool findDestination(const Reach& reach, Spot crate);

    const Warehouse& m_warehouse;
    Side m_side;
    Effort& m_effort;
    Hauler m_hauler;
    Marks m_live;

    Spots m_frozen;
    /// The wall, and for a moment m_frozen.
    Marks m_solid;

    size_t m_words;
    std::unordered_map<std::uint64_t, Reach> m_reaches;
    /// By destination: the crate that has it, and whether it was tried.
    Spots m_owners;
    std::vector<std::uint64_t> m_free;
    std::vector<std::uint64_t> m_tried;

    std::vector<Pattern> m_patterns;
    /// For each spot: the signature and the index of every pattern with a crate there.
    std::vector<std::vector<std::pair<std::uint64_t, size_t>>> m_patternsAt;
};

} // namespace tilewright::sokoban
