#include "generators/neural/channels.h"

#include <algorithm>

namespace tilewright::neural {

Channels::Channels(std::span<const Level> levels)
{
    TileMask present = 0;
    for (const Level& level : levels) {
        for (const Tile tile : level.cells())
            present |= maskOf(tile);
    }
    for (Tile tile = 0; tile < maxTiles; ++tile) {
        if (holds(present, tile))
            m_tiles.push_back(tile);
    }
}

std::vector<float> Channels::oneHot(const Level& level) const
{
    std::vector<float> values(m_tiles.size() * level.area());
    for (int i = 0; i < level.area(); ++i) {
        if (const auto found = std::ranges::find(m_tiles, level[i]); found != m_tiles.end())
            values[(found - m_tiles.begin()) * level.area() + i] = 1;
    }
    return values;
}

std::vector<float> Channels::oneHot(std::span<const Level> levels) const
{
    std::vector<float> values;
    for (const Level& level : levels) {
        const std::vector<float> own = oneHot(level);
        values.insert(values.end(), own.begin(), own.end());
    }
    return values;
}

Level Channels::strongest(std::span<const float> values, Size size) const
{
    Level level(size, m_tiles.front());
    std::vector<float> highest(values.begin(), values.begin() + size.area());
    for (int channel = 1; channel < count(); ++channel) {
        for (int i = 0; i < size.area(); ++i) {
            if (const float value = values[channel * size.area() + i]; value > highest[i]) {
                highest[i] = value;
                level[i] = m_tiles[channel];
            }
        }
    }
    return level;
}

} // namespace tilewright::neural
