#pragma once

#include "core/formats/foreign/tilestacks.h"
#include "core/formats/maps/mapsource.h"
#include "core/formats/maps/neighbourstyle.h"

namespace tilewright {

/// How the designer of one level of a map puts things there: on which layers, with which tiles and objects.
class MapHabits
{
public:
    using Codes = NeighbourStyle::Codes;

    /// One way to put a tile on a cell: a code on a layer of tiles, a copy of an object, or a new object.
    struct Brush
    {
        int layer = 0;
        std::uint32_t code = 0;
        std::optional<int> model;
        std::optional<int> newcomer;

        friend auto operator<=>(const Brush&, const Brush&) = default;
    };

    struct Object
    {
        int layer = 0;
        /// Nothing if it plays no part in the level.
        std::optional<Tile> tile;
        std::vector<Cell> cells;
    };

    /// Throws InputError. The game must outlive it.
    MapHabits(const Game& game, OpenMap map, int index);

    const Game& game() const { return m_game; }
    const OpenMap& map() const { return m_map; }
    int index() const { return m_index; }
    const ForeignLevel& source() const { return m_map.file().levels()[m_index]; }
    const TileStacks& stacks() const { return m_stacks; }
    const Level& level() const { return m_level; }

    /// The layers of tiles that are read and may be painted, from the bottom up.
    const std::vector<int>& tileLayers() const { return m_tileLayers; }
    /// By layer. Those of other layers are empty.
    const std::vector<Codes>& codes() const { return m_codes; }
    const std::vector<Object>& objects() const { return m_objects; }
    const std::vector<int>& objectsAt(Cell cell) const { return m_objectsAt[cell]; }

    /// Nothing for what is left out, or is only floor.
    std::optional<Tile> meaningOf(int layer, std::uint32_t code) const;
    /// Whether the map would be read without a question if this code stood on this layer.
    bool isKnown(int layer, std::uint32_t code) const;
    bool isPictured(int layer, std::uint32_t code) const;
    /// Whether what a cell has on a layer means nothing itself, but is how the map draws the wall there.
    bool isWallArt(int layer, Cell cell) const;
    /// What bare floor mostly has on a layer, which may be nothing. It is essential if nearly all of it has
    /// some.
    std::uint32_t groundOn(int layer) const { return m_ground[layer].code; }
    bool isGroundEssential(int layer) const { return m_ground[layer].isEssential; }

    /// The more usual first. Empty if nothing in the map means this tile.
    const std::vector<Brush>& brushesFor(Tile tile) const { return m_brushes[tile]; }
    /// All that the walls of this tile near a cell are usually made of. Nothing if the level has none.
    std::optional<std::vector<Brush>> wallRecipeNear(Tile tile, Cell cell) const;
    /// Where an object of a kind that is new to the map would go.
    std::optional<int> layerForObjects() const;
    /// Whether the map can show this tile, if need be by its parts.
    bool canWrite(Tile tile) const;

    /// For floor, all that is not solid counts as the same stuff.
    NeighbourStyle::Cells alikeIn(const Level& level, Tile tile) const;
    const NeighbourStyle& styleOf(int layer, Tile tile) const;

private:
    struct Ground
    {
        std::uint32_t code = 0;
        bool isEssential = false;
    };

    struct CodeUses
    {
        int tile = 0;
        int all = 0;
        int onWalls = 0;
    };

    std::optional<int> foreignTileOf(int layer, std::uint32_t code) const;
    void readMarks();
    void findGround();
    void findBrushes();
    std::optional<Brush> brushForUnused(int foreign, Tile tile) const;
    void findRecipes();
    std::vector<Brush> recipeAt(Cell cell) const;

    const Game& m_game;
    OpenMap m_map;
    int m_index;
    TileStacks m_stacks;
    Level m_level;
    std::vector<int> m_tileLayers;
    std::vector<Codes> m_codes;
    std::vector<std::map<std::uint32_t, CodeUses>> m_uses;
    std::map<std::pair<std::string, std::uint32_t>, int> m_tilesByCode;
    std::vector<Object> m_objects;
    Grid<std::vector<int>> m_objectsAt;
    std::vector<Ground> m_ground;
    std::vector<std::vector<Brush>> m_brushes;
    /// The different recipes of walls, how often each is used, and which each cell has.
    std::vector<std::pair<std::vector<Brush>, int>> m_recipes;
    Grid<int> m_recipeAt;
    /// In a map of houses and trees: for each wall, a recipe that is a whole thing, such as a rock or a
    /// fence.
    std::map<Tile, int> m_wholeThings;
    std::vector<TerrainSet> m_terrains;
    mutable std::map<std::pair<int, Tile>, NeighbourStyle> m_styles;
};

} // namespace tilewright
