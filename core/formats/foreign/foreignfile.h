#pragma once

#include "core/formats/foreign/foreignlayer.h"
#include "core/formats/levelformat.h"

#include <map>

namespace tilewright {

class MapFiles;

/// Something that another program puts on a cell: a tile of a tileset, a grid value, or a kind of object.
struct ForeignTile
{
    /// What to do with it if its names say nothing.
    enum class Fallback { Ask, Floor, Wall, LeaveOut };

    /// The same in every file that uses it, such as "dungeon:12".
    std::string key;
    /// What the file calls it. Empty if it has no name.
    std::string name;
    /// Weaker evidence, such as tags and the name of its layer.
    std::vector<std::string> hints;
    Fallback fallback = Fallback::Ask;
    /// The game's tile that it is, or that its number suggests, where the reader can tell.
    std::optional<Tile> certain;
    std::optional<Tile> likely;
    /// How it looks, as the text of a Sprite. Empty if that is not known.
    std::string sprite;
    /// Where it is first used.
    std::string place;
    std::int64_t uses = 0;
    /// Whether the map says that it blocks the way, or that it does not.
    std::optional<bool> isSolid;
    /// The file or picture of its tileset, if it has one. Choices for it belong to that, and else to a
    /// folder.
    std::string tileset;
    /// Whether its key is a bare number or character, which means nothing in another folder.
    bool isAnonymous = false;
    /// What a layer of tiles holds for it. Zero for a kind of object.
    std::uint32_t code = 0;
    /// The only layer on which that code means it. Empty for any.
    std::string layer;

    /// The key, with the name if that adds anything.
    std::string label() const;
};

struct ForeignLevel
{
    struct Mark
    {
        Cell cell;
        int tile = 0;
        /// In a map: one of `layers`, and what that holds here. For objects, it is one of `objects`.
        int layer = 0;
        std::uint32_t code = 0;
    };

    std::string title;
    std::string notes;
    int line = 0;
    Size size;
    /// From the bottom up. TileStacks says what those on one cell come to.
    std::vector<Mark> marks;
    /// In a map: what tells it from the other levels for good, and the cell of the map at its top left.
    std::string id;
    Cell origin;
    /// From the bottom up.
    std::vector<ForeignLayer> layers;
    std::vector<ForeignObject> objects;

    bool isObject(const Mark& mark) const { return !layers.empty() && layers[mark.layer].holdsObjects; }
};

/// The levels of a file, before their tiles have been mapped to a game's.
class ForeignFile
{
public:
    /// The tile of a cell that nothing is on.
    static constexpr int empty = 0;

    explicit ForeignFile(std::string fileName);

    const std::string& fileName() const { return m_fileName; }
    const std::vector<ForeignTile>& tiles() const { return m_tiles; }
    const std::vector<ForeignLevel>& levels() const { return m_levels; }
    /// One phrase for each kind of thing that the reader could not use.
    std::vector<std::string> leftOut() const;
    /// What the reader guessed, apart from the meanings of tiles.
    const std::vector<std::string>& notices() const { return m_notices; }
    /// For a Tiled map or an LDtk project: its files, and the layers whose use was chosen. Otherwise null.
    const std::shared_ptr<const MapFiles>& mapFiles() const { return m_mapFiles; }
    const LayerUses& chosenLayers() const { return m_chosenLayers; }
    /// Those of all its levels, each name once, from the bottom up.
    std::vector<ForeignLayer> layers() const;
    /// Whether it is a map that says where its walls are, so that the rest can be taken for floor.
    bool marksWalls() const { return m_marksWalls; }

    // For readers. These throw InputError at the limits.
    /// The index of the tile with this one's key, which is added if it is new.
    int add(ForeignTile tile);
    /// Drops the marks that lie outside it.
    void add(ForeignLevel level);
    /// To be called before cells are decoded or marked.
    void reserveCells(std::int64_t count, const std::string& place);
    void leaveOut(const std::string& what, std::int64_t times = 1) { m_leftOut[what] += times; }
    /// Each is kept once.
    void notice(const std::string& sentence);
    void setMap(std::shared_ptr<const MapFiles> files, LayerUses chosen, bool marksWalls);

private:
    std::string m_fileName;
    std::vector<ForeignTile> m_tiles;
    std::map<std::string, int, std::less<>> m_indices;
    std::vector<ForeignLevel> m_levels;
    std::map<std::string, std::int64_t> m_leftOut;
    std::int64_t m_cells = 0;
    std::vector<std::string> m_notices;
    std::shared_ptr<const MapFiles> m_mapFiles;
    LayerUses m_chosenLayers;
    bool m_marksWalls = false;
};

/// A format whose files have tiles of their own. Its read() refuses any whose meaning would be a guess.
class ForeignFormat : public LevelFormat
{
public:
    /// Throws InputError.
    virtual ForeignFile readForeign(const Game& game, std::string_view text,
                                    const std::string& fileName) const = 0;

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override;
    std::string write(const Game& game, const LevelEntry& entry, size_t index) const override;
    bool streams() const override { return false; }
    bool keepsNotes() const override { return true; }
    bool isInterchange() const override { return true; }

    /// Whether this text is written in the game's own tiles after all, so that read() needs no mapping.
    virtual bool holdsOwnTiles(const Game& /*game*/, std::string_view /*text*/,
                               const std::string& /*fileName*/) const
    {
        return false;
    }
};

inline constexpr size_t mostForeignTiles = 10'000;

/// The names under which a game's tiles go out. No two are alike, however they are spelt.
std::vector<std::string> exportedTileNames(const Game& game);

/// "a, b, c, d and 4 more"
std::string firstFew(std::vector<std::string> names);

/// A name without what tells spellings apart: case, spaces and punctuation.
std::string bareName(std::string_view name);

} // namespace tilewright
