#include "generators/marahel/evolution/terrain.h"

#include <algorithm>

namespace tilewright::marahel {

Terrain::Survey Terrain::survey(const Level& level, Tile open, Random& random)
{
    m_stride = level.width() + 1;
    m_marks.assign(static_cast<size_t>(level.height() + 2) * m_stride, 0);
    m_queue.resize(level.area() + 1);
    for (int y = 0; y < level.height(); ++y) {
        for (int x = 0; x < level.width(); ++x)
            m_marks[(y + 1) * m_stride + x] = static_cast<std::uint8_t>(level[Cell{x, y}] == open);
    }
    Survey found;
    for (int place = 0; place < std::ssize(m_marks); ++place) {
        if (m_marks[place] != 1)
            continue;
        ++found.regions;
        // No path of a region is longer than its cells allow, or than twice the way to its farthest cell.
        const int reach = sweep(place, 1);
        if (std::min(2 * reach, m_reached - 1) > found.longestPath) {
            sweep(m_queue[random.below(m_reached)], 2);
            found.longestPath = std::max(found.longestPath, sweep(m_queue[m_reached - 1], 3));
        }
    }
    return found;
}

int Terrain::sweep(int start, std::uint8_t mark)
{
    std::uint8_t* marks = m_marks.data();
    int* queue = m_queue.data();
    const std::array steps{-1, -m_stride, 1, m_stride};
    queue[0] = start;
    ++marks[start];
    int end = 1;
    int distance = -1;
    for (int next = 0; next < end; ++distance) {
        for (const int ringEnd = end; next < ringEnd; ++next) {
            const int from = queue[next];
            for (const int step : steps) {
                const auto joins = static_cast<std::uint8_t>(marks[from + step] == mark);
                marks[from + step] += joins;
                queue[end] = from + step;
                end += joins;
            }
        }
    }
    m_reached = end;
    return distance;
}

} // namespace tilewright::marahel
