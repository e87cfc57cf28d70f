#include "core/pipeline/ranking.h"

namespace tilewright {

std::vector<Suggestion> rank(std::vector<Suggestion> pool, size_t count)
{
    // Variety is judged within a window, so that ranking a long list does not take quadratic time.
    constexpr size_t window = 256;

    std::ranges::stable_sort(pool, {}, &Suggestion::distance);
    count = std::min(count, pool.size());
    std::vector<int> likestChosen(pool.size(), std::numeric_limits<int>::max());
    for (size_t place = 0; place < count; ++place) {
        const size_t end = std::min(pool.size(), place + window);
        size_t best = place;
        for (size_t i = place + 1; i < end && pool[i].distance == pool[place].distance; ++i) {
            if (likestChosen[i] > likestChosen[best])
                best = i;
        }
        std::swap(pool[place], pool[best]);
        std::swap(likestChosen[place], likestChosen[best]);
        for (size_t i = place + 1; i < end; ++i)
            likestChosen[i] = std::min(likestChosen[i], differingCells(pool[i].level, pool[place].level));
    }
    pool.resize(count);
    return pool;
}

} // namespace tilewright
