#pragma once

#include "core/craft/positions.h"
#include "core/level.h"

namespace tilewright::sokoban {

/// A position is the player's place, and then those of the crates in order. Places are indices into the level
/// with a wall round it.
class SokobanPositions : public Positions
{
public:
    explicit SokobanPositions(const Level& level);

    std::vector<Word> start() const override;
    Step step(std::span<Word> position, char letter) const override;
    int apparentDistance(std::span<const Word> position) const override;

private:
    Level m_level;
    /// For each goal: its place, and the pushes that a lone crate needs to get there.
    std::vector<Word> m_goals;
    std::vector<Grid<int>> m_pushes;
    /// Non-zero where a crate can get to some goal.
    Grid<std::uint8_t> m_live;
    // Kept between calls, to save allocations.
    mutable std::vector<int> m_emptyGoals;
    mutable std::vector<Word> m_looseCrates;
};

} // namespace tilewright::sokoban
