#include "games/puzzlescript/terrain.h"

#include <algorithm>
#include <utility>

namespace tilewright::puzzlescript {
namespace {

/// How the game's levels use one glyph.
struct Usage
{
    int cells = 0;
    /// The area of the levels that have it.
    int room = 0;
    int besideItself = 0;
    int besideRarities = 0;
    int onBorder = 0;

    /// Terrain covers much of a level, or a good part of it in patches.
    bool isPlentiful() const
    {
        constexpr int fewest = 6;
        return cells >= fewest &&
               (5 * cells >= room || (16 * cells >= room && 2 * besideItself >= 3 * cells));
    }
};

template <typename Visit>
void forEachNeighbour(const Program& program, const Visit& visit)
{
    for (const Screen& screen : program.screens) {
        for (int i = 0; i < screen.cells.area(); ++i) {
            for (const Cell step : directionSteps)
                visit(screen.cells[i], screen.cells.valueOr(screen.cells.cellAt(i) + step, -1));
        }
    }
}

std::vector<Usage> usageOf(const Program& program)
{
    std::vector<Usage> usage(program.glyphs.size());
    for (const Screen& screen : program.screens) {
        std::vector<bool> seen(usage.size());
        for (const int glyph : screen.cells.cells()) {
            ++usage[glyph].cells;
            usage[glyph].room += seen[glyph] ? 0 : screen.cells.area();
            seen[glyph] = true;
        }
    }
    forEachNeighbour(program, [&usage](int glyph, int neighbour) {
        usage[glyph].besideItself += neighbour == glyph ? 1 : 0;
        usage[glyph].onBorder += neighbour < 0 ? 1 : 0;
    });
    forEachNeighbour(program, [&](int glyph, int neighbour) {
        if (neighbour >= 0 && !usage[neighbour].isPlentiful())
            usage[glyph].besideRarities += holdsPlayer(program, program.glyphs[neighbour]) ? 4 : 1;
    });
    return usage;
}

/// The object of a glyph that shares a layer with the player, or 0.
ObjectId blockerIn(const Program& program, const Glyph& glyph)
{
    for (const ObjectId object : glyph.objects) {
        const auto sharesLayer = [&](ObjectId player) {
            return program.layerOf(player) == program.layerOf(object);
        };
        if (std::ranges::any_of(program.player.objects, sharesLayer))
            return holdsPlayer(program, glyph) ? 0 : object;
    }
    return 0;
}

/// Whether no rule or win condition tells two glyphs apart.
bool actAlike(const Program& program, const Glyph& a, const Glyph& b)
{
    const auto planesOf = [&program](const Glyph& glyph) {
        std::vector<Plane> planes;
        for (const ObjectId object : glyph.objects)
            planes.insert(planes.end(), program.planesOf[object].begin(), program.planesOf[object].end());
        std::ranges::sort(planes);
        return planes;
    };
    return planesOf(a) == planesOf(b) && (blockerIn(program, a) == 0) == (blockerIn(program, b) == 0);
}

/// The glyph with the highest score above zero.
template <typename Score>
std::optional<int> bestGlyph(size_t count, const Score& score)
{
    std::optional<int> best;
    for (size_t i = 0; i < count; ++i) {
        if (score(i) > (best ? score(*best) : 0))
            best = static_cast<int>(i);
    }
    return best;
}

} // namespace

bool holdsPlayer(const Program& program, const Glyph& glyph)
{
    return std::ranges::find_first_of(glyph.objects, program.player.objects) != glyph.objects.end();
}

bool isBareBackground(const Program& program, const Glyph& glyph)
{
    return glyph.objects.size() == 1 &&
           program.layerOf(glyph.objects.front()) == program.layerOf(program.backgrounds.front());
}

Terrain::Terrain(const Program& program)
{
    const std::vector<Glyph>& glyphs = program.glyphs;
    const std::vector<Usage> usage = usageOf(program);
    const auto isCommon = [&](size_t i) {
        return usage[i].isPlentiful() && !holdsPlayer(program, glyphs[i]);
    };
    floor = *bestGlyph(glyphs.size(), [&](size_t i) {
        if (isBareBackground(program, glyphs[i]))
            return 1 + 2 * usage[i].besideRarities;
        return isCommon(i) && blockerIn(program, glyphs[i]) == 0 ? usage[i].besideRarities : 0;
    });
    // Some games stop the player by a rule. Their wall is what lies round their levels.
    wall = bestGlyph(glyphs.size(), [&](size_t i) {
        if (blockerIn(program, glyphs[i]) != 0)
            return isCommon(i) || usage[i].onBorder > 0 ? usage[i].cells + 8 * usage[i].onBorder : 0;
        return isCommon(i) && !actAlike(program, glyphs[i], glyphs[floor]) &&
                       !isBareBackground(program, glyphs[i])
                   ? usage[i].onBorder
                   : 0;
    });
    if (wall && !isCommon(*wall) && 4 * usage[*wall].onBorder < usage[*wall].cells)
        wall.reset();

    for (size_t i = 0; i < glyphs.size(); ++i) {
        const bool isWall =
            wall &&
            (actAlike(program, glyphs[i], glyphs[*wall]) ||
             (isCommon(i) && blockerIn(program, glyphs[i]) != 0 && usage[i].onBorder * 4 >= usage[i].cells));
        const bool isFloor =
            actAlike(program, glyphs[i], glyphs[floor]) &&
            (isBareBackground(program, glyphs[i]) || isCommon(i) || std::cmp_equal(i, floor));
        kinds.push_back(isFloor ? TileKind::Floor : isWall ? TileKind::Solid : TileKind::Object);
        isTerrain.push_back(isFloor || isWall || isCommon(i) || isBareBackground(program, glyphs[i]));
        isTrim.push_back(isWall && !isCommon(i) && std::cmp_not_equal(i, *wall));
        uses.push_back(usage[i].cells);
    }
}

} // namespace tilewright::puzzlescript
