#pragma once

#include "core/formats/maps/mapdocument.h"

#include <functional>

namespace tilewright {

/// How the pictures on one layer depend on which neighbours are of the same stuff, as those of a wall's edges
/// and corners do. It comes from a terrain set that the map follows, or else from the map itself.
class NeighbourStyle
{
public:
    using Codes = Grid<std::uint32_t>;
    using Cells = Grid<std::uint8_t>;

    /// `isAlike` marks the stuff, and `samples` are the cells of it to learn from.
    NeighbourStyle(const Codes& codes, const Cells& isAlike, std::span<const Cell> samples,
                   std::span<const TerrainSet> terrains);

    bool knows(std::uint32_t code) const { return familyOf(code) != nullptr; }
    /// Whether a cell with this picture sees any difference between the two.
    bool notices(std::uint32_t code, const Cells& before, const Cells& after, Cell cell) const;
    /// The picture of the same kind that fits best, among those that `mayUse` allows. If none fits better,
    /// the one given.
    std::uint32_t fitted(std::uint32_t code, const Cells& isAlike, Cell cell,
                         const std::function<bool(std::uint32_t)>& mayUse) const;

private:
    /// A bit for each neighbour, clockwise from the top. A corner's is set only if its two sides' are too.
    using Pattern = std::uint8_t;

    /// Pictures that can stand in for each other.
    struct Family
    {
        Pattern relevant = 0;
        /// What lies beyond the edge of the level.
        bool isOutsideAlike = false;
        /// How often the map has each picture among such neighbours.
        std::map<std::pair<std::uint32_t, Pattern>, int> uses;
    };

    struct Samples;

    static Pattern patternAt(const Cells& isAlike, Cell cell, bool isOutsideAlike);
    void follow(const TerrainSet& terrain, const Samples& samples);
    void learn(const Samples& samples);
    void adopt(Family family);
    const Family* familyOf(std::uint32_t code) const;

    std::vector<Family> m_families;
    std::map<std::uint32_t, size_t> m_familyByCode;
};

} // namespace tilewright
