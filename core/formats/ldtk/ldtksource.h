#pragma once

#include "core/formats/maps/footprint.h"
#include "core/formats/maps/mapdocument.h"
#include "core/io/jsonfields.h"

#include <list>
#include <utility>

// An LDtk project that has been parsed, and what was read from where. Functions throw InputError.
namespace tilewright::ldtk {

/// No number in a project is further from zero.
inline constexpr int furthest = 10'000'000;

/// The two numbers of a member such as "px". Nothing if it is not there.
std::optional<MapSpot> pairAt(const JsonFields& fields, const JsonValue& object, const char* key);

/// The project's own file, or that of a level.
struct SourceFile
{
    MapFiles::Text source;
    JsonFields fields{source.text, source.fileName};
    JsonValue root = JsonValue::parse(source.text, source.fileName, JsonValue::Lists::Packed);

    explicit SourceFile(MapFiles::Text text) : source(std::move(text)) {}
    SourceFile(const SourceFile&) = delete;
};

struct TilesetDefinition
{
    std::string name;
    /// Its full path. Empty for the icons that are built into LDtk.
    std::string image;
    int gridSize = 1;
    int columns = 1;
    int rows = 0;
    int padding = 0;
    int spacing = 0;
    /// A digit for each tile.
    std::string opaqueTiles;
    /// The enum values and the custom data of tiles, by their ids.
    std::map<int, std::vector<std::string>> tags;

    Cell placeOf(int id) const { return {id % columns, id / columns}; }
    /// In pixels.
    Cell cornerOf(int id) const;
    bool isOpaque(int id) const { return std::cmp_less(id, opaqueTiles.size()) && opaqueTiles[id] == '1'; }
};

class Definitions
{
public:
    explicit Definitions(const SourceFile& project);

    const JsonFields& fields() const { return m_project.fields; }
    const JsonValue& json() const { return *m_project.root.find("defs"); }

    // Null if there is none.
    const JsonValue* layer(int uid) const;
    const JsonValue* layer(const std::string& name) const { return named("layers", name); }
    const JsonValue* entity(const std::string& name) const { return named("entities", name); }
    const TilesetDefinition* tileset(const JsonValue* uid) const;

private:
    const JsonValue* named(const char* list, const std::string& name) const;

    const SourceFile& m_project;
    std::map<std::string, TilesetDefinition> m_tilesets;
    std::map<std::pair<std::string, std::string>, const JsonValue*> m_named;
};

/// Lengths are pixels, from the corner of the entity's layer.
struct Entity
{
    const JsonValue* json = nullptr;
    MapSpot position;
    MapSpot pivot;
    MapSpot size;
    /// Which of the level's objects it is, if it is one.
    std::optional<int> index;

    MapBox box() const
    {
        return {position.x - pivot.x * size.x, position.y - pivot.y * size.y, size.x, size.y};
    }
    /// The cell of its layer that LDtk files it under.
    Cell cellOn(int gridSize) const;
};

struct SourceLayer
{
    const JsonValue* json = nullptr;
    const JsonValue* definition = nullptr;
    const TilesetDefinition* tileset = nullptr;
    std::string name;
    std::string type;
    int gridSize = 1;
    Size size;
    /// In pixels.
    Cell offset;
    std::vector<Entity> entities;

    /// The offset, in the cells of a level.
    Cell shiftOn(int levelGrid) const;
};

struct SourceLevel
{
    const SourceFile* file = nullptr;
    const JsonValue* json = nullptr;
    int gridSize = 1;
    /// From the bottom up, as those of its ForeignLevel are.
    std::vector<SourceLayer> layers;

    const JsonFields& fields() const { return file->fields; }
    /// Of an IntGrid, its values. Of a layer of tiles, the topmost one's code.
    Grid<std::uint32_t> codesOn(const SourceLayer& layer) const;
    /// The cells under an entity, and the one that it stands in.
    std::pair<CellBlock, Cell> footprintOf(const SourceLayer& layer, const Entity& entity) const;
    Entity placed(const SourceLayer& layer, Entity entity, const MapChanges::Placement& placement) const;
    /// The same entity, standing in a cell.
    Entity standingIn(const SourceLayer& layer, Entity entity, Cell cell) const;
};

/// A tile's id and flips as one number, which is never zero.
std::uint32_t codeOfTile(int id, int flips);
std::pair<int, int> tileOfCode(std::uint32_t code);

struct LdtkSource
{
    /// An entity to copy, from whichever level.
    struct Model
    {
        const SourceFile* file = nullptr;
        Entity entity;
    };

    std::shared_ptr<MapFiles> files;
    SourceFile project{files->main()};
    Definitions definitions{project};
    std::list<SourceFile> levelFiles;
    std::vector<SourceLevel> levels;
    std::map<std::string, Model> models;

    explicit LdtkSource(MapFiles mapFiles) : files(std::make_shared<MapFiles>(std::move(mapFiles))) {}

    /// All levels of all worlds, as the project's own file lists them.
    std::vector<const JsonValue*> listedLevels() const;
    /// One of this kind, at no place yet. It has no `json` if the project has none to copy.
    Entity entityOf(const std::string& kind, int gridSize) const;
};

/// Fills in the source's levels.
ForeignFile readLevels(const Game& game, LdtkSource& source, const LayerUses& chosen);

} // namespace tilewright::ldtk
