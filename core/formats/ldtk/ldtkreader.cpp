#include "core/formats/ldtk/ldtkformat.h"
#include "core/formats/ldtk/ldtksource.h"
#include "core/formats/maps/gamesheets.h"
#include "core/formats/maps/mapbuilder.h"
#include "core/formats/rows.h"
#include "core/io/files.h"
#include "core/text.h"

#include <algorithm>
#include <set>

namespace tilewright::ldtk {
namespace {

/// What makes one level unreadable, and not the project.
class UnusableLevel : public InputError
{
public:
    using InputError::InputError;
};

class ProjectReader
{
public:
    ProjectReader(const Game& game, LdtkSource& source, const LayerUses& chosen)
        : m_source(source)
        , m_definitions(source.definitions)
        , m_fields(source.project.fields)
        , m_builder(game, m_fields.fileName(), chosen)
        , m_file(m_builder.file())
        , m_sheets(game)
        , m_ownNames(valueNames(game))
    {}

    ForeignFile read()
    {
        for (const JsonValue* listed : m_source.listedLevels()) {
            try {
                readLevel(*listed);
            } catch (const UnusableLevel& error) {
                m_builder.skip(m_fields.text(*listed, "identifier"), error);
            } catch (const TextError& error) {
                m_builder.skip(m_fields.text(*listed, "identifier"), error);
            }
        }
        offerWhatIsDefined();
        return m_builder.finish(m_source.files);
    }

private:
    [[noreturn]] static void giveUp(const JsonFields& fields, const JsonValue& level,
                                    const std::string& cause)
    {
        throw UnusableLevel("{}: {}", fields.placeOf(level), cause);
    }

    SourceLevel locate(const JsonValue& listed)
    {
        const std::string external = m_fields.text(listed, "externalRelPath");
        if (listed.find("layerInstances") != nullptr || external.empty())
            return {&m_source.project, &listed};
        if (!m_externalFiles.insert(m_source.files->keyOf(m_fields.fileName(), external)).second)
            giveUp(m_fields, listed, "another level is kept in the same file as this one");
        try {
            const SourceFile& file = m_source.levelFiles.emplace_back(
                m_source.files->linked(m_fields.fileName(), external, largestTextFile));
            return {&file, &file.root};
        } catch (const MissingFile& error) {
            giveUp(m_fields, listed,
                   fmt::format("this level is kept in a file of its own, but {}", error.what()));
        }
    }

    SourceLayer layerFrom(const JsonFields& fields, const JsonValue& json) const
    {
        const auto pixels = [&](const char* key) {
            return fields.integer(json, key, -furthest, furthest, 0);
        };
        SourceLayer layer{.json = &json,
                          .name = fields.text(json, "__identifier"),
                          .type = fields.text(json, "__type"),
                          .gridSize = fields.integer(json, "__gridSize", 1, furthest, 1),
                          .size = {fields.integer(json, "__cWid", 1, furthest, 1),
                                   fields.integer(json, "__cHei", 1, furthest, 1)},
                          .offset = {pixels("__pxTotalOffsetX"), pixels("__pxTotalOffsetY")}};
        layer.definition = m_definitions.layer(layer.name);
        for (const JsonValue* uid :
             {json.find("overrideTilesetUid"), json.find("__tilesetDefUid"),
              layer.definition == nullptr ? nullptr : layer.definition->find("tilesetDefUid")})
            layer.tileset = layer.tileset != nullptr ? layer.tileset : m_definitions.tileset(uid);
        return layer;
    }

    std::span<const JsonValue> valuesOf(const JsonValue* definition) const
    {
        return definition == nullptr ? std::span<const JsonValue>()
                                     : m_fields.objects(*definition, "intGridValues");
    }

    /// To hide a layer in LDtk is only to get it out of the way, so one that holds the walls still counts.
    std::vector<LayerClues> cluesOf(const SourceLevel& level) const
    {
        const auto isShown = [&level](const SourceLayer& layer) {
            return level.fields().flag(*layer.json, "visible", true);
        };
        const bool showsGrid = std::ranges::any_of(level.layers, [&](const SourceLayer& layer) {
            return layer.type == "IntGrid" && isShown(layer);
        });
        const bool hasGrid = std::ranges::count(level.layers, "IntGrid", &SourceLayer::type) > 0;
        std::vector<LayerClues> all;
        for (const SourceLayer& layer : level.layers) {
            LayerClues& clues = all.emplace_back(LayerClues{.name = layer.name,
                                                            .isVisible = isShown(layer),
                                                            .holdsObjects = layer.type == "Entities",
                                                            .holdsValues = layer.type == "IntGrid",
                                                            .isArt = hasGrid && layer.type == "Tiles"});
            clues.countsHidden =
                clues.holdsValues &&
                (!showsGrid ||
                 std::ranges::any_of(valuesOf(layer.definition), [this](const JsonValue& value) {
                     return namesWalls(m_fields.text(value, "identifier"));
                 }));
            clues.isReadable = clues.holdsObjects || clues.holdsValues ||
                               (layer.type == "Tiles" && layer.tileset != nullptr);
            clues.isDerived = layer.type == "AutoLayer";
            if (!clues.isReadable)
                clues.whySkipped = fmt::format("the picture layer \"{}\"", layer.name);
        }
        return all;
    }

    /// The size of cells that most IntGrid layers have, and among equals the larger. Without any, that of the
    /// other layers.
    int commonGridSize(const SourceLevel& level, std::span<const LayerClues> clues) const
    {
        for (const char* type : {"IntGrid", "Tiles", "Entities"}) {
            std::map<int, int> layers;
            for (size_t i = 0; i < clues.size(); ++i) {
                if (level.layers[i].type == type && m_builder.useOf(clues[i]) != LayerUse::Skip)
                    ++layers[level.layers[i].gridSize];
            }
            if (!layers.empty())
                return std::ranges::max_element(
                           layers, {}, [](const auto& entry) { return std::pair(entry.second, entry.first); })
                    ->first;
        }
        giveUp(level.fields(), *level.json, "the level has no layer that can be read");
    }

    static std::optional<std::string> fieldOf(const SourceLevel& level, std::string_view name)
    {
        for (const JsonValue& field : level.fields().objects(*level.json, "fieldInstances")) {
            if (const JsonValue* value = field.find("__value");
                level.fields().text(field, "__identifier") == name)
                return value == nullptr ? "" : value->text;
        }
        return std::nullopt;
    }

    void readLevel(const JsonValue& listed)
    {
        SourceLevel source = locate(listed);
        const JsonFields& fields = source.fields();
        for (const JsonValue& layer : fields.objects(*source.json, "layerInstances"))
            source.layers.push_back(layerFrom(fields, layer));
        // The first layer is the topmost.
        std::ranges::reverse(source.layers);
        std::vector<LayerClues> clues = cluesOf(source);
        const int grid = source.gridSize = commonGridSize(source, clues);
        const auto cells = [&](const char* key) {
            return (fields.integer(*source.json, key, 1, furthest) + grid - 1) / grid;
        };
        const std::string identifier = fields.text(*source.json, "identifier");
        const std::string iid = fields.text(*source.json, "iid");
        ForeignLevel level{.title = fieldOf(source, titleField).value_or(identifier),
                           .notes = fieldOf(source, notesField).value_or(""),
                           .line = m_fields.lineOf(listed),
                           .size = {cells("pxWid"), cells("pxHei")},
                           .id = iid.empty() ? identifier : iid};
        if (const auto problem = sizeLimitProblem(m_builder.game(), level.size.width, level.size.height))
            giveUp(fields, *source.json, *problem);

        for (size_t i = 0; i < clues.size(); ++i) {
            SourceLayer& layer = source.layers[i];
            if (clues[i].isReadable && !clues[i].holdsObjects && layer.gridSize != grid) {
                clues[i].isReadable = false;
                clues[i].whySkipped = fmt::format("the layer \"{}\", whose cells are {} pixels and not {}",
                                                  layer.name, layer.gridSize, grid);
            }
            m_builder.addLayer(level, clues[i]);
            const bool counts = level.layers.back().use != LayerUse::Skip;
            if (clues[i].holdsObjects)
                readEntities(source, layer, counts, level);
            else if (counts)
                readGrid(source, layer, clues[i].isArt, level);
            else if (std::int64_t{layer.size.width} * layer.size.height > mostSkippedCells)
                giveUp(fields, *layer.json,
                       fmt::format("this layer has more than the limit of {} cells", mostSkippedCells));
        }
        m_builder.add(std::move(level));
        m_source.levels.push_back(std::move(source));
    }

    void readGrid(const SourceLevel& source, const SourceLayer& layer, bool isArt, ForeignLevel& level)
    {
        m_file.reserveCells(std::int64_t{layer.size.width} * layer.size.height,
                            source.fields().placeOf(*layer.json));
        const Grid<std::uint32_t> codes = source.codesOn(layer);
        const Cell shift = layer.shiftOn(source.gridSize);
        std::map<std::uint32_t, int>& uses = m_uses[{layer.name, layer.tileset}];
        for (int i = 0; i < codes.area(); ++i) {
            if (codes[i] == 0)
                continue;
            const auto [known, isNew] = uses.try_emplace(codes[i]);
            if (isNew) {
                ForeignTile tile = layer.type == "IntGrid"
                                       ? describeValue(layer.name, codes[i])
                                       : describeTile(layer, tileOfCode(codes[i]).first, isArt);
                tile.place = source.fields().placeOf(*layer.json);
                known->second = m_builder.use(std::move(tile));
            }
            level.marks.push_back({shift + codes.cellAt(i), known->second,
                                   static_cast<int>(level.layers.size()) - 1, codes[i]});
        }
    }

    ForeignTile describeValue(const std::string& layer, std::uint32_t value) const
    {
        // An IntGrid most often marks what is solid.
        ForeignTile tile{.key = fmt::format("{}:{}", layer, value),
                         .fallback = ForeignTile::Fallback::Wall,
                         .sprite = "#888888",
                         .code = value,
                         .layer = layer};
        std::int64_t position = 0;
        for (const JsonValue& defined : valuesOf(m_definitions.layer(layer))) {
            // Very old files number the values by their order.
            if (m_fields.whole(defined, "value", 0, furthest, ++position) != value)
                continue;
            tile.name = m_fields.text(defined, "identifier");
            if (const std::string colour = m_fields.text(defined, "color");
                colour.starts_with('#') && colour.size() == 7)
                tile.sprite = colour;
        }
        if (const auto own = std::ranges::find(m_ownNames, tile.name); own != m_ownNames.end())
            tile.certain = static_cast<Tile>(own - m_ownNames.begin());
        return tile;
    }

    /// Beside an IntGrid, tiles are only pictures.
    ForeignTile describeTile(const SourceLayer& layer, int id, bool isArt) const
    {
        const TilesetDefinition& tileset = *layer.tileset;
        const Sprite sprite{tileset.image, {}, tileset.cornerOf(id), {tileset.gridSize, tileset.gridSize}};
        const bool hasRoom = !isArt || 2 * m_builder.tileCount() < mostForeignTiles;
        ForeignTile tile{.key = hasRoom ? fmt::format("{}:{}", tileset.name, id) : tileset.name + ":others",
                         .fallback = isArt ? ForeignTile::Fallback::Floor : ForeignTile::Fallback::Ask,
                         .sprite = tileset.image.empty() ? "" : sprite.text(),
                         .tileset = tileset.image,
                         .code = codeOfTile(id, 0),
                         .layer = layer.name};
        if (const auto tags = tileset.tags.find(id); tags != tileset.tags.end() && !isArt) {
            tile.hints = tags->second;
            tile.name = tile.hints.front();
            if (std::ranges::any_of(tile.hints, namesCollisions))
                tile.isSolid = true;
        }
        if (!isArt)
            tile.certain = m_sheets.tileShownBy(sprite, tile.name);
        return tile;
    }

    ForeignTile describeEntity(const std::string& name, const std::string& layer) const
    {
        ForeignTile tile{.key = "entity:" + name,
                         .name = name,
                         .fallback = ForeignTile::Fallback::LeaveOut,
                         .layer = layer};
        const JsonValue* definition = m_definitions.entity(name);
        if (const JsonValue* tags = definition == nullptr ? nullptr : definition->find("tags")) {
            for (const JsonValue& tag : tags->items)
                tile.hints.push_back(tag.text);
        }
        return tile;
    }

    static Entity entityFrom(const JsonFields& fields, const JsonValue& json, int gridSize)
    {
        const auto side = [&](const char* key) {
            return json.find(key) == nullptr ? gridSize : std::max(0.0, fields.number(json, key));
        };
        Entity entity{.json = &json,
                      .pivot = pairAt(fields, json, "__pivot").value_or(MapSpot()),
                      .size = {side("width"), side("height")}};
        const auto cell = pairAt(fields, json, "__grid");
        const auto pixels = pairAt(fields, json, "px");
        if (!cell && !pixels)
            fields.fail(json, "__grid: expected a column and a row");
        entity.position =
            pixels ? *pixels
                   : MapSpot{(cell->x + entity.pivot.x) * gridSize, (cell->y + entity.pivot.y) * gridSize};
        return entity;
    }

    bool hasPicture(const JsonValue& entity) const
    {
        const JsonValue* tile = entity.find("__tile");
        const TilesetDefinition* tileset =
            tile == nullptr ? nullptr : m_definitions.tileset(tile->find("tilesetUid"));
        return tileset != nullptr && !tileset->image.empty();
    }

    void readEntities(const SourceLevel& source, SourceLayer& layer, bool counts, ForeignLevel& level)
    {
        const JsonFields& fields = source.fields();
        for (const JsonValue& json : fields.objects(*layer.json, "entityInstances")) {
            Entity& entity = layer.entities.emplace_back(entityFrom(fields, json, layer.gridSize));
            const std::string name = fields.text(json, "__identifier");
            m_source.models.try_emplace(name, source.file, entity);
            const auto [whole, foot] = source.footprintOf(layer, entity);
            const CellBlock block = whole.clippedTo(level.size);
            if (counts && block.area() == 0)
                m_file.leaveOut("something beyond the edge of the map");
            if (!counts || block.area() == 0)
                continue;
            ForeignTile tile = describeEntity(name, layer.name);
            tile.place = fields.placeOf(json);
            m_file.reserveCells(block.area(), tile.place);
            const JsonValue* definition = m_definitions.entity(name);
            const auto stretches = [&](const char* key) {
                return definition == nullptr || m_fields.flag(*definition, key, false);
            };
            const std::vector<Cell> cells = block.cells();
            const MapBox box = entity.box();
            const double grid = source.gridSize;
            entity.index = static_cast<int>(level.objects.size());
            level.objects.push_back(
                {.label = singleLine(fmt::format("entity {} at {}", name, toString(cells.front()))),
                 .foot = level.size.contains(foot) ? foot : footOf(cells),
                 .hasPicture = hasPicture(json) && level.layers.back().isVisible,
                 .isRectangle = (block.size.width == 1 || stretches("resizableX")) &&
                                (block.size.height == 1 || stretches("resizableY")),
                 .isStretchy = stretches("resizableX") && stretches("resizableY"),
                 .box = {(box.left + layer.offset.x) / grid, (box.top + layer.offset.y) / grid,
                         box.width / grid, box.height / grid}});
            const int use = m_builder.use(std::move(tile));
            for (const Cell cell : cells)
                level.marks.push_back({cell, use, static_cast<int>(level.layers.size()) - 1,
                                       static_cast<std::uint32_t>(*entity.index)});
        }
    }

    /// A layer of entities may ask for some tags, and bar others.
    bool admits(const JsonValue& layer, std::span<const std::string> tags) const
    {
        const auto hasOneOf = [&](const char* key) {
            const JsonValue* list = layer.find(key);
            return list != nullptr &&
                   std::ranges::find_first_of(list->items, tags, {}, &JsonValue::text) != list->items.end();
        };
        const JsonValue* required = layer.find("requiredTags");
        return m_fields.text(layer, "__type") == "Entities" && !hasOneOf("excludedTags") &&
               (required == nullptr || required->items.empty() || hasOneOf("requiredTags"));
    }

    void offerWhatIsDefined()
    {
        const std::span<const JsonValue> layers = m_fields.objects(m_definitions.json(), "layers");
        for (const JsonValue& entity : m_fields.objects(m_definitions.json(), "entities")) {
            ForeignTile tile = describeEntity(m_fields.text(entity, "identifier"), "");
            const auto layer =
                std::ranges::find_if(layers, [&](const JsonValue& each) { return admits(each, tile.hints); });
            tile.layer = layer == layers.end() ? "" : m_fields.text(*layer, "identifier");
            m_builder.offer(std::move(tile));
        }
        for (const JsonValue& layer : layers) {
            std::int64_t position = 0;
            for (const JsonValue& value : valuesOf(&layer)) {
                if (!m_builder.offer(describeValue(m_fields.text(layer, "identifier"),
                                                   m_fields.whole(value, "value", 0, furthest, ++position))))
                    return;
            }
        }
        if (m_source.levels.empty() ||
            std::ranges::count(m_source.levels.front().layers, "IntGrid", &SourceLayer::type) > 0)
            return;
        for (const SourceLayer& layer : m_source.levels.front().layers) {
            for (int id = 0; layer.type == "Tiles" && layer.tileset != nullptr &&
                             id < std::int64_t{layer.tileset->columns} * layer.tileset->rows;
                 ++id) {
                if (!m_builder.offer(describeTile(layer, id, false)))
                    return;
            }
        }
    }

    static constexpr std::int64_t mostSkippedCells = 16'000'000;

    LdtkSource& m_source;
    const Definitions& m_definitions;
    const JsonFields& m_fields;
    MapBuilder m_builder;
    ForeignFile& m_file;
    GameSheets m_sheets;
    std::vector<std::string> m_ownNames;
    std::map<std::pair<std::string, const TilesetDefinition*>, std::map<std::uint32_t, int>> m_uses;
    std::set<std::string> m_externalFiles;
};

} // namespace

ForeignFile readLevels(const Game& game, LdtkSource& source, const LayerUses& chosen)
{
    return ProjectReader(game, source, chosen).read();
}

} // namespace tilewright::ldtk
