#pragma once

#include "games/puzzlescript/tileset.h"

namespace tilewright::puzzlescript {

/// How a game's own levels look: which tiles seldom meet, which lie in groups, and how rough their walls are.
class Looks
{
public:
    explicit Looks(const TileSet& tiles);

    /// From 0 to 1: how surely the game's levels avoid `neighbour` in that LURD direction from `tile`. It is
    /// 0 where they might lack the pair by chance.
    double oddness(Tile tile, int direction, Tile neighbour) const;
    /// The sum of that over the neighbours of one cell.
    double oddnessAt(const Level& level, Cell cell, Tile tile) const;
    /// The sum over a whole level, and more for each lone piece of a kind that lies in groups.
    double oddnessOf(const Level& level) const;
    /// How many more specks, nooks ragged corners and gaps in its frame it has than the game's levels would.
    double roughnessOf(const Level& level) const;

private:
    /// Specks, nooks, corners at which walls only touch, and bends in an outline.
    using Marks = std::array<double, 4>;

    /// How many cells have one tile, and how many of those lie beside another.
    struct Huddle
    {
        int cells = 0;
        int together = 0;
    };

    size_t pairIndex(Tile tile, int direction, Tile neighbour) const;
    void learnPairs();
    void learnGroups();
    std::vector<Huddle> huddlesOf(const Level& level) const;
    Marks marksOf(const Level& level) const;

    const TileSet& m_tiles;
    std::vector<float> m_oddness;
    std::vector<bool> m_lieTogether;
    Marks m_usualMarksPerCell{};
    Marks m_mostMarks{};
    bool m_isAlwaysFramed = true;
};

} // namespace tilewright::puzzlescript
