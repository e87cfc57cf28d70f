#pragma once

#include "core/formats/foreign/foreignfile.h"
#include "core/formats/maps/mapfiles.h"

namespace tilewright {

/// What a map says of a layer.
struct LayerClues
{
    std::string name;
    /// Its class, and the names of the groups that it is in.
    std::vector<std::string> otherNames;
    bool isVisible = true;
    bool holdsObjects = false;
    /// Whether a property says that it blocks the way, or that it does not.
    std::optional<bool> isSolid;
    /// Whether its cells are values with meanings of their own, as an IntGrid's are, and whether they count
    /// even while it is hidden.
    bool holdsValues = false;
    bool countsHidden = false;
    /// Whether another layer is known to hold the rules, so that this one's name says nothing.
    bool isArt = false;
    /// Set for one that is not read unless the user says so, as a phrase for the report.
    std::string whySkipped;
    /// False if it cannot be read even then.
    bool isReadable = true;
    /// Whether it follows from another layer, so that nothing is missed by not reading it.
    bool isDerived = false;
};

/// Whether a name is one of those under which maps keep their collisions.
bool namesCollisions(std::string_view name);
/// The same, or plainly a wall.
bool namesWalls(std::string_view name);
/// What a custom property says of whether something blocks the way.
std::optional<bool> solidityFrom(std::string_view property, std::string_view value);

/// Gathers the levels of a Tiled map or an LDtk project, and draws the conclusions that need the whole of it:
/// whether it marks its walls, and which tiles mean one thing on one layer and another on the next. Its
/// functions throw InputError.
class MapBuilder
{
public:
    MapBuilder(const Game& game, const std::string& fileName, LayerUses chosen);

    /// For its limits and reports. Tiles and levels go through the builder.
    ForeignFile& file() { return m_file; }
    const Game& game() const { return m_game; }
    bool namesTile(std::string_view name) const;
    /// Whether a tile's own name or properties say what it is.
    bool speaksForItself(const ForeignTile& tile) const;

    LayerUse useOf(const LayerClues& clues) const;
    /// Adds a layer on top of the level's others, and returns its index. Tiles are used on the last one
    /// added.
    int addLayer(ForeignLevel& level, const LayerClues& clues);
    bool isOnCollisionLayer() const { return m_layer.isCollision; }
    /// What a mark of this tile holds.
    int use(ForeignTile tile);
    size_t tileCount() const { return m_uses.size(); }
    /// A tile that the map has ready, though it may use it nowhere. False if there is no room for more.
    bool offer(ForeignTile tile);

    void add(ForeignLevel level);
    size_t levelCount() const { return m_levels.size(); }
    /// Notes a level that cannot be read. If none can, finish() throws the first cause.
    void skip(const std::string& title, const InputError& cause);

    ForeignFile finish(std::shared_ptr<const MapFiles> files);

private:
    struct LayerMeaning
    {
        std::string name;
        /// What its name suggests for tiles that say nothing themselves.
        std::optional<Tile> tile;
        /// Whether it is there for collisions alone, so that even a tile of floor blocks the way on it.
        bool isCollision = false;
    };

    struct Use
    {
        ForeignTile tile;
        /// Set if the layer gives the tile its meaning.
        std::string layer;
        bool marksWalls = false;
    };

    std::optional<Tile> suggestedBy(const LayerClues& clues) const;
    std::optional<Tile> ownMeaning(const ForeignTile& tile) const;
    bool marksWalls() const;
    void markBackdrop(ForeignLevel& level) const;

    const Game& m_game;
    std::vector<std::string> m_tileNames;
    LayerUses m_chosen;
    ForeignFile m_file;
    LayerMeaning m_layer;
    bool m_hasCollisionLayer = false;
    std::map<std::string, std::optional<Tile>> m_suggestions;
    std::vector<Use> m_uses;
    std::map<std::pair<std::string, int>, int> m_useIndices;
    std::vector<ForeignTile> m_offers;
    std::vector<ForeignLevel> m_levels;
    std::optional<InputError> m_firstSkip;
};

} // namespace tilewright
