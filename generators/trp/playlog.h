#pragma once

#include "core/forwardmodel.h"

#include <map>

namespace tilewright {
class TensorFile;
}

namespace tilewright::trp {

/// How often each threat killed in each cell.
class DeathCounts
{
public:
    void add(const Death& death, int times = 1) { m_counts[keyOf(death)] += times; }
    void add(const DeathCounts& other);

    /// Always in the same order.
    std::vector<std::pair<Death, int>> list() const;

    friend bool operator==(const DeathCounts&, const DeathCounts&) = default;

private:
    using Key = std::array<int, 3>;

    static Key keyOf(const Death& death)
    {
        return {death.cell.x, death.cell.y, death.threat ? *death.threat : -1};
    }

    std::map<Key, int> m_counts;
};

/// What is kept of one playthrough.
struct PlayLog
{
    bool won = false;
    /// The player's cell after each move: to the win, or else as far as he came.
    std::vector<Cell> path;
    /// Non-zero for each cell that a node of a search tree stood in.
    Grid<std::uint8_t> tree;
    DeathCounts deaths;
    /// How much of the way to the last goal the path covers.
    double progress = 0;
    /// How often the forward model was stepped.
    std::int64_t steps = 0;

    TensorFile toFile() const;
    /// Nothing unless the file holds a log that fits this level and game.
    static std::optional<PlayLog> fromFile(const TensorFile& file, Size size, int tileCount);

    friend bool operator==(const PlayLog&, const PlayLog&) = default;
};

} // namespace tilewright::trp
