#pragma once

#include "core/level.h"

namespace tilewright::neural {

/// The tiles that occur in some levels, numbered as a network's channels.
class Channels
{
public:
    explicit Channels(std::span<const Level> levels);

    int count() const { return static_cast<int>(m_tiles.size()); }
    Tile tileOf(std::int64_t channel) const { return m_tiles[channel]; }
    /// By channel, row and column. A tile that has no channel gives zeros.
    std::vector<float> oneHot(const Level& level) const;
    std::vector<float> oneHot(std::span<const Level> levels) const;
    /// The way back: each cell takes the tile whose value is highest.
    Level strongest(std::span<const float> values, Size size) const;

private:
    std::vector<Tile> m_tiles;
};

} // namespace tilewright::neural
