#include "core/formats/foreign/guessing.h"
#include "core/formats/maps/mapbuilder.h"
#include "core/formats/rows.h"
#include "core/formats/tiled/tileddocument.h"
#include "core/text.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tilewright::tiled {
namespace {

class MapReader
{
public:
    MapReader(const Game& game, TiledSource& source, const LayerUses& chosen)
        : m_source(source)
        , m_fields(source.fields)
        , m_map(source.map)
        , m_builder(game, m_fields.fileName(), chosen)
        , m_file(m_builder.file())
        , m_tilesets(source.tilesets.emplace(game, m_fields, m_map, m_file, source.files.get()))
        , m_objects(m_tilesets, *source.files, m_file)
        , m_isInfinite(m_fields.flag(m_map, "infinite", false))
    {}

    ForeignFile read()
    {
        const std::span<const JsonValue> layers = m_fields.objects(m_map, "layers");
        if (propertyOf(m_fields, m_map, packProperty) == "true") {
            for (const JsonValue& layer : layers)
                readAsLevel(layer);
        } else {
            begin(m_map, propertyOf(m_fields, m_map, "title"));
            if (!m_isInfinite)
                setSize(m_map, sizeOf(m_map));
            readLayers(layers, {}, {});
            if (m_isInfinite)
                crop(m_map);
            end();
        }
        for (const GlobalId id : m_tilesets.someTiles(mostForeignTiles))
            m_builder.offer(*m_tilesets.describe(id));
        return m_builder.finish(m_source.files);
    }

private:
    using Shape = MapObject::Shape;

    Size sizeOf(const JsonValue& object) const
    {
        return {m_fields.integer(object, "width", 1, furthestCell),
                m_fields.integer(object, "height", 1, furthestCell)};
    }

    void begin(const JsonValue& object, std::string title)
    {
        m_level = {.title = std::move(title),
                   .notes = propertyOf(m_fields, object, "notes"),
                   .line = m_fields.lineOf(object),
                   .id = m_fields.text(object, "id")};
        m_layers.clear();
    }

    void end()
    {
        m_builder.add(std::move(m_level));
        m_source.layers.push_back(std::move(m_layers));
    }

    void setSize(const JsonValue& object, Size size)
    {
        if (const auto problem = sizeLimitProblem(m_builder.game(), size.width, size.height))
            m_fields.fail(object, *problem);
        m_level.size = size;
    }

    /// Fits the level to what is on it.
    void crop(const JsonValue& object)
    {
        if (m_level.marks.empty())
            m_fields.fail(object, "there is nothing on it, so it has no size");
        const auto [left, right] =
            std::ranges::minmax(m_level.marks, {}, [](const auto& mark) { return mark.cell.x; });
        const auto [top, bottom] =
            std::ranges::minmax(m_level.marks, {}, [](const auto& mark) { return mark.cell.y; });
        setSize(object, {right.cell.x - left.cell.x + 1, bottom.cell.y - top.cell.y + 1});
        const Cell origin = m_level.origin = {left.cell.x, top.cell.y};
        for (ForeignLevel::Mark& mark : m_level.marks)
            mark.cell = mark.cell - origin;
        for (ForeignObject& each : m_level.objects) {
            each.foot = each.foot - origin;
            each.box.left -= origin.x;
            each.box.top -= origin.y;
        }
    }

    void readAsLevel(const JsonValue& json)
    {
        const std::string name = m_fields.text(json, "name");
        begin(json, name == untitled ? "" : name);
        SourceLayer& layer = m_layers.emplace_back(SourceLayer{&json});
        if (m_fields.text(json, "type") == "tilelayer") {
            layer.index = m_builder.addLayer(m_level, {.name = "Level"});
            readTiles(layer, true);
        }
        if (m_level.marks.empty()) {
            m_file.leaveOut(fmt::format("the layer \"{}\", which is no level", name));
            return;
        }
        try {
            crop(json);
            end();
        } catch (const TextError& error) {
            m_builder.skip(name, error);
        }
    }

    /// What a layer takes over from the groups that it is in.
    void inherit(const JsonValue& json, SourceLayer& layer, LayerClues& clues) const
    {
        layer.json = &json;
        layer.offset = {layer.offset.x + m_fields.number(json, "offsetx"),
                        layer.offset.y + m_fields.number(json, "offsety")};
        layer.opacity *= json.find("opacity") == nullptr ? 1 : m_fields.number(json, "opacity");
        layer.isVisible = clues.isVisible = layer.isVisible && m_fields.flag(json, "visible", true);
        for (const std::string& other :
             {std::exchange(clues.name, m_fields.text(json, "name")), m_fields.text(json, "class")}) {
            if (!other.empty())
                clues.otherNames.push_back(other);
        }
        const PropertyClues own = PropertyClues::of(m_fields, json);
        clues.isSolid = own.isSolid ? own.isSolid : clues.isSolid;
        for (const char* key : {"parallaxx", "parallaxy"})
            clues.whySkipped += json.find(key) != nullptr && m_fields.number(json, key) != 1 ? key : "";
        if (!clues.whySkipped.empty())
            clues.whySkipped =
                fmt::format("the layer \"{}\", which scrolls at a pace of its own", clues.name);
    }

    void readLayers(std::span<const JsonValue> layers, const SourceLayer& outer, const LayerClues& outerClues)
    {
        for (const JsonValue& json : layers) {
            SourceLayer layer = outer;
            LayerClues clues = outerClues;
            inherit(json, layer, clues);
            const std::string type = m_fields.text(json, "type");
            clues.holdsObjects = type == "objectgroup";
            if (type == "group") {
                readLayers(m_fields.objects(json, "layers"), layer, clues);
                continue;
            }
            if (type == "tilelayer" || clues.holdsObjects) {
                layer.index = m_builder.addLayer(m_level, clues);
                const bool counts = m_level.layers.back().use != LayerUse::Skip;
                if (counts || layer.isVisible)
                    clues.holdsObjects ? readObjects(layer, counts) : readTiles(layer, counts);
            } else {
                layer.image = imageOf(m_fields, json);
                layer.clearColour = m_fields.text(json, "transparentcolor");
                m_file.leaveOut(
                    fmt::format("the {} \"{}\"", type == "imagelayer" ? "image layer" : "layer", clues.name));
            }
            m_layers.push_back(std::move(layer));
        }
    }

    std::string placeOn(const SourceLayer& layer, Cell cell) const
    {
        return fmt::format("{}: layer \"{}\", {}", m_fields.placeOf(*layer.json),
                           singleLine(m_fields.text(*layer.json, "name")), toString(cell));
    }

    void readTiles(SourceLayer& layer, bool counts)
    {
        const JsonValue& json = *layer.json;
        // XML leaves out the chunks of an empty layer.
        const bool hasChunks =
            json.find("chunks") != nullptr || (json.find("data") == nullptr && m_isInfinite);
        std::map<GlobalId, int> uses;
        for (const JsonValue& part : hasChunks ? m_fields.objects(json, "chunks") : std::span(&json, 1)) {
            const CellBlock block{m_source.shiftOf(layer) + Cell{cellNumber(m_fields.number(part, "x")),
                                                                 cellNumber(m_fields.number(part, "y"))},
                                  sizeOf(part)};
            m_file.reserveCells(block.area(), m_fields.placeOf(part));
            layer.parts.push_back({&part, block});
            const std::vector<GlobalId> cells = decodeCells(m_fields, json, part, block.size.area());
            for (int i = 0; i < block.size.area() && counts; ++i) {
                const GlobalId id = cells[i] & ~flipBits;
                const Cell cell = block.corner + Cell{i % block.size.width, i / block.size.width};
                if (id == 0)
                    continue;
                const auto [known, isNew] = uses.try_emplace(id);
                if (isNew)
                    known->second = useTile(id, layer, cell);
                m_level.marks.push_back({cell, known->second, *layer.index, cells[i]});
            }
        }
    }

    int useTile(GlobalId id, const SourceLayer& layer, Cell cell)
    {
        auto tile = m_tilesets.describe(id);
        if (!tile)
            m_fields.fail(*layer.json, fmt::format("layer \"{}\", {}: tile {} is in no tileset",
                                                   m_fields.text(*layer.json, "name"), toString(cell), id));
        tile->place = placeOn(layer, cell);
        return m_builder.use(*std::move(tile));
    }

    /// People also name objects after what they are for, as in "Door to the cellar", so only short names
    /// count.
    bool isTellingName(const std::string& name) const
    {
        const bool isShort = std::ranges::count_if(name, [](char letter) {
                                 return letter == ' ' || letter == '_' || letter == '-';
                             }) < 2;
        return m_builder.namesTile(name) ||
               (isShort && (m_builder.isOnCollisionLayer() ? hasWordAmong(name, "player spawn")
                                                           : m_builder.speaksForItself({.name = name})));
    }

    /// An object goes by the first of these that says what it is: its class, its tile, its properties, its
    /// name, its template and its layer.
    ForeignTile describe(const MapObject& object, const std::string& layerName) const
    {
        const auto called = [&object](const std::string& name) {
            const bool isSolid = object.clues.isSolid.value_or(false);
            return ForeignTile{.key = "object:" + name + (isSolid ? ", solid" : ""),
                               .name = name,
                               .fallback = ForeignTile::Fallback::LeaveOut,
                               .isSolid = isSolid ? object.clues.isSolid : std::nullopt};
        };
        const std::optional<ForeignTile> tile =
            object.tile ? std::optional(m_tilesets.describe(*object.tile)) : std::nullopt;
        if (object.clues.isSolid == false && m_builder.isOnCollisionLayer() &&
            !m_builder.namesTile(object.type))
            return {.key = "object:not solid", .fallback = ForeignTile::Fallback::LeaveOut, .isSolid = false};
        if (m_builder.namesTile(object.type))
            return called(object.type);
        if (tile && (tile->certain || m_builder.namesTile(tile->name)))
            return *tile;
        if (m_builder.namesTile(object.name) && !m_builder.speaksForItself({.name = object.type}))
            return called(object.name);
        if (m_builder.speaksForItself({.name = object.type}))
            return called(object.type);
        if (tile && m_builder.speaksForItself(*tile) && !object.clues.isSolid)
            return *tile;
        std::vector<std::string> names = object.clues.hints;
        names.insert(names.end(), {object.name, object.templateName});
        if (const auto telling =
                std::ranges::find_if(names, [this](const std::string& name) { return isTellingName(name); });
            telling != names.end())
            return called(*telling);
        if (tile && object.type.empty() && object.templateName.empty() && !object.clues.isSolid)
            return *tile;
        names = {object.type, object.templateName, m_builder.isOnCollisionLayer() ? "" : object.name};
        const auto first = std::ranges::find_if_not(names, &std::string::empty);
        ForeignTile nameless = called(first == names.end() ? layerName : *first);
        // Such a name says nothing, or it would have been taken above. But the layer's may.
        if (first != names.end() || m_builder.isOnCollisionLayer())
            nameless.name.clear();
        return nameless;
    }

    void readObjects(SourceLayer& layer, bool counts)
    {
        const std::string layerName = m_fields.text(*layer.json, "name");
        for (const JsonValue& json : m_fields.objects(*layer.json, "objects")) {
            SourceLayer::Object& object =
                layer.objects.emplace_back(SourceLayer::Object{&json, m_objects.read(m_fields, json)});
            MapObject& read = object.read;
            if (read.tile && read.width == 0)
                std::tie(read.width, read.height) =
                    std::pair(m_source.tileSize.width, m_source.tileSize.height);
            if (!counts)
                continue;
            const bool collides =
                m_builder.isOnCollisionLayer() || read.clues.isSolid == true || namesCollisions(read.type);
            if (read.shape == Shape::Line || read.shape == Shape::Text)
                m_file.leaveOut(read.shape == Shape::Text ? "a text"
                                : collides                ? "a collision line, which runs between cells"
                                                          : "a line");
            else if (!read.isVisible && !collides)
                m_file.leaveOut("a hidden object");
            else
                mark(object, layer, describe(read, layerName));
        }
    }

    void mark(SourceLayer::Object& object, const SourceLayer& layer, ForeignTile tile)
    {
        const MapObject& read = object.read;
        std::vector<MapSpot> outline = read.outline();
        for (MapSpot& spot : outline)
            spot = {(spot.x + layer.offset.x) / m_source.tileSize.width,
                    (spot.y + layer.offset.y) / m_source.tileSize.height};
        const MapBox box = boxAround(outline);
        const CellBlock block = m_isInfinite ? blockUnder(box) : blockUnder(box).clippedTo(m_level.size);
        if (block.area() == 0) {
            m_file.leaveOut("something beyond the edge of the map");
            return;
        }
        tile.place = m_fields.placeOf(*object.json);
        m_file.reserveCells(block.area() * (1 + std::ssize(outline) / 64), tile.place);
        const bool isBoxy = read.shape == Shape::Rectangle && std::fmod(read.degrees, 90) == 0;
        const std::vector<Cell> cells = isBoxy ? block.cells() : cellsInside(outline, block.cells());
        const bool isRectangle = read.shape == Shape::Rectangle && read.isUpright() && !read.tile &&
                                 read.width > 0 && read.height > 0;
        const std::string id = m_fields.text(*object.json, "id");
        const std::string& name = !read.name.empty() ? read.name : !tile.name.empty() ? tile.name : read.type;
        object.index = static_cast<int>(m_level.objects.size());
        m_level.objects.push_back(
            {.label = singleLine(fmt::format("object{}{}", id.empty() ? "" : " " + id,
                                             name.empty() ? "" : " (" + name + ")")),
             .foot = footOf(cells),
             .hasPicture = read.tile && layer.isVisible && !read.tile->stamp().image.empty(),
             .isRectangle = isRectangle,
             .isStretchy = isRectangle,
             .box = box});
        const int use = m_builder.use(std::move(tile));
        for (const Cell cell : cells)
            m_level.marks.push_back({cell, use, *layer.index, static_cast<std::uint32_t>(*object.index)});
    }

    TiledSource& m_source;
    const JsonFields& m_fields;
    const JsonValue& m_map;
    MapBuilder m_builder;
    ForeignFile& m_file;
    Tilesets& m_tilesets;
    MapObjects m_objects;
    bool m_isInfinite;
    ForeignLevel m_level;
    std::vector<SourceLayer> m_layers;
};

} // namespace

ForeignFile readLevels(const Game& game, TiledSource& source, const LayerUses& chosen)
{
    return MapReader(game, source, chosen).read();
}

} // namespace tilewright::tiled
