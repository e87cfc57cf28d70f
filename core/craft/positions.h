#pragma once

#include "core/geometry.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace tilewright {

/// The positions of one level, packed so that thousands can be visited in a millisecond. All that changes in
/// play is a run of words, and equal positions have equal words. One object serves one thread.
class Positions
{
public:
    using Word = std::uint32_t;
    /// A move is losing if it kills, or if it is plain that no win is left after it.
    enum class Step { Blocked, Made, Losing };

    virtual ~Positions() = default;

    virtual std::vector<Word> start() const = 0;
    /// The letters of the moves, in lower case.
    virtual std::string_view moves() const { return directionLetters; }
    virtual Step step(std::span<Word> position, char letter) const = 0;
    /// How far a win seems to be, to a player who does not plan. Zero only for a position that is won.
    virtual int apparentDistance(std::span<const Word> position) const = 0;
};

/// Pairs each mover in turn with the cheapest destination that is left, and sums the costs. It uses up
/// `destinations`.
template <typename Movers, typename Cost>
int greedyPairingCost(const Movers& movers, std::vector<int>& destinations, const Cost& cost)
{
    int total = 0;
    for (auto mover = movers.begin(); mover != movers.end() && !destinations.empty(); ++mover) {
        const auto nearest = std::ranges::min_element(
            destinations, {}, [&](int destination) { return cost(*mover, destination); });
        total += cost(*mover, *nearest);
        destinations.erase(nearest);
    }
    return total;
}

} // namespace tilewright
