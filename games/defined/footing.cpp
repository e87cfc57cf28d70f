#include "games/defined/footing.h"

#include <algorithm>

namespace tilewright::defined {
namespace {

constexpr Cell down{0, 1};

bool mayStand(const Definition& definition, Tile tile, Tile below)
{
    return std::ranges::none_of(definition.requirements, [&](const Requirement& each) {
        return each.kind == Requirement::Kind::Standing && holds(each.tiles, tile) &&
               !holds(each.supports, below);
    });
}

} // namespace

bool lacksFooting(const Definition& definition, const Level& level, Cell cell)
{
    return level.contains(cell + down) && !mayStand(definition, level[cell], level[cell + down]);
}

Level settled(const Definition& definition, const Sketch& sketch)
{
    Level level = sketch.level;
    const Tile wall = definition.groupOf(definition.tilesWith(Role::Wall)).tiles.front();
    for (int i = 0; i < level.area(); ++i) {
        const Cell cell = level.cellAt(i);
        if (!lacksFooting(definition, level, cell) || sketch.isLocked(cell + down))
            continue;
        if (mayStand(definition, level[cell], level[cell]) && level[cell + down] == 0)
            level[cell + down] = level[cell];
        else if (level[cell + down] == 0 && !sketch.isLocked(cell))
            std::swap(level[cell], level[cell + down]);
        else if (mayStand(definition, level[cell], wall))
            level[cell + down] = wall;
    }
    return level;
}

} // namespace tilewright::defined
