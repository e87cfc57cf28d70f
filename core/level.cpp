#include "core/level.h"

#include "core/random.h"

namespace tilewright {

std::uint64_t fingerprint(const Level& level)
{
    std::uint64_t hash = mixBits(static_cast<std::uint64_t>(level.width()) << 32 | level.height());
    std::uint64_t word = 0;
    for (int i = 0; i < level.area(); ++i) {
        word = word << 8 | level[i];
        if (i % 8 == 7)
            hash = mixBits(hash ^ word);
    }
    return mixBits(hash + word);
}

int differingCells(const Level& a, const Level& b)
{
    assert(a.size() == b.size());
    int count = 0;
    for (int i = 0; i < a.area(); ++i)
        count += a[i] != b[i] ? 1 : 0;
    return count;
}

std::vector<Cell> changedCells(const Level& before, const Level& after)
{
    assert(before.size() == after.size());
    std::vector<Cell> changed;
    for (int i = 0; i < before.area(); ++i) {
        if (before[i] != after[i])
            changed.push_back(before.cellAt(i));
    }
    return changed;
}

Level withTileReplaced(Level level, Tile old, Tile replacement)
{
    for (int i = 0; i < level.area(); ++i)
        level[i] = level[i] == old ? replacement : level[i];
    return level;
}

} // namespace tilewright
