#pragma once

#include "core/game.h"
#include "games/puzzlescript/language/program.h"

namespace tilewright::puzzlescript {

/// Which glyphs of a game make up its rooms. The others hold pieces.
struct Terrain
{
    explicit Terrain(const Program& program);

    /// The ground that pieces mostly stand beside, and the commonest wall.
    int floor = 0;
    std::optional<int> wall;
    /// For each glyph.
    std::vector<bool> isTerrain;
    /// Rare glyphs that act as the wall does, such as the corners of a frame.
    std::vector<bool> isTrim;
    std::vector<TileKind> kinds;
    std::vector<int> uses;
};

bool holdsPlayer(const Program& program, const Glyph& glyph);
bool isBareBackground(const Program& program, const Glyph& glyph);

} // namespace tilewright::puzzlescript
