#pragma once

#include "core/level.h"
#include "core/random.h"

namespace tilewright::marahel {

/// Measures the open cells of levels as the paper does. It keeps its buffers from one level to the next.
class Terrain
{
public:
    struct Survey
    {
        int regions = 0;
        /// From a random cell of a region to the farthest, and on to the farthest from there. With loops,
        /// that can fall short of the true longest path.
        int longestPath = 0;
    };

    Survey survey(const Level& level, Tile open, Random& random);

private:
    /// Turns the region of `start` from one mark to the next. Returns its last cell's distance; the queue
    /// then holds its cells, nearest first.
    int sweep(int start, std::uint8_t mark);

    int m_stride = 0;
    std::vector<std::uint8_t> m_marks;
    std::vector<int> m_queue;
    int m_reached = 0;
};

} // namespace tilewright::marahel
