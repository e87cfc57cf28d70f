#include "core/formats/rows.h"
#include "core/formats/tiled/tilesets.h"
#include "core/formats/tiled/xmldialect.h"
#include "core/text.h"

#include <cmath>

namespace tilewright::tiled {
namespace {

/// No coordinate is further from zero, in cells, so that sums of them cannot overflow.
constexpr int furthest = 1'000'000;

class MapReader
{
public:
    MapReader(const Game& game, const JsonFields& fields, const JsonValue& map)
        : m_game(game)
        , m_fields(fields)
        , m_map(map)
        , m_file(fields.fileName())
        , m_tilesets(game, fields, map, m_file)
        , m_tileSize{fields.integer(map, "tilewidth", 1, furthest, tilePixels),
                     fields.integer(map, "tileheight", 1, furthest, tilePixels)}
    {}

    ForeignFile read()
    {
        const std::span<const JsonValue> layers = m_fields.objects(m_map, "layers");
        if (propertyOf(m_fields, m_map, packProperty) == "true") {
            for (const JsonValue& layer : layers)
                readAsLevel(layer);
            return std::move(m_file);
        }
        const bool infinite = m_fields.flag(m_map, "infinite", false);
        begin(m_map, propertyOf(m_fields, m_map, "title"));
        if (!infinite)
            setSize(m_map, sizeOf(m_map));
        readLayers(layers, {});
        if (infinite)
            crop(m_map);
        m_file.add(std::move(m_level));
        return std::move(m_file);
    }

private:
    /// In cells.
    struct Offset
    {
        double x = 0;
        double y = 0;
    };

    static int bounded(double coordinate)
    {
        return static_cast<int>(std::clamp<double>(coordinate, -furthest, furthest));
    }

    Size sizeOf(const JsonValue& object) const
    {
        return {m_fields.integer(object, "width", 1, furthest),
                m_fields.integer(object, "height", 1, furthest)};
    }

    void begin(const JsonValue& object, std::string title)
    {
        m_level = {.title = std::move(title),
                   .notes = propertyOf(m_fields, object, "notes"),
                   .line = m_fields.lineOf(object)};
    }

    void setSize(const JsonValue& object, Size size)
    {
        if (const auto problem = sizeLimitProblem(m_game, size.width, size.height))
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
        for (ForeignLevel::Mark& mark : m_level.marks)
            mark.cell = mark.cell - Cell{left.cell.x, top.cell.y};
    }

    void readAsLevel(const JsonValue& layer)
    {
        const std::string name = m_fields.text(layer, "name");
        begin(layer, name == untitled ? "" : name);
        if (m_fields.text(layer, "type") == "tilelayer")
            readTileLayer(layer, {});
        if (m_level.marks.empty()) {
            m_file.leaveOut(fmt::format("the layer \"{}\", which is no level", name));
            return;
        }
        crop(layer);
        m_file.add(std::move(m_level));
    }

    void readLayers(std::span<const JsonValue> layers, Offset outer)
    {
        for (const JsonValue& layer : layers) {
            const std::string type = m_fields.text(layer, "type");
            const std::string name = m_fields.text(layer, "name");
            const Offset offset{outer.x + m_fields.number(layer, "offsetx") / m_tileSize.width,
                                outer.y + m_fields.number(layer, "offsety") / m_tileSize.height};
            if (!m_fields.flag(layer, "visible", true))
                m_file.leaveOut(fmt::format("the hidden layer \"{}\"", name));
            else if (type == "group")
                readLayers(m_fields.objects(layer, "layers"), offset);
            else if (type == "tilelayer")
                readTileLayer(layer, offset);
            else if (type == "objectgroup")
                readObjects(layer, offset);
            else
                m_file.leaveOut(
                    fmt::format("the {} \"{}\"", type == "imagelayer" ? "image layer" : "layer", name));
        }
    }

    void readTileLayer(const JsonValue& layer, Offset offset)
    {
        // XML leaves out the chunks of an empty layer.
        const bool hasChunks = layer.find("chunks") != nullptr ||
                               (layer.find("data") == nullptr && m_fields.flag(m_map, "infinite", false));
        for (const JsonValue& part : hasChunks ? m_fields.objects(layer, "chunks") : std::span(&layer, 1)) {
            const Size size = sizeOf(part);
            m_file.reserveCells(std::int64_t{size.width} * size.height, m_fields.placeOf(part));
            const Cell origin{bounded(std::round(offset.x + m_fields.number(part, "x"))),
                              bounded(std::round(offset.y + m_fields.number(part, "y")))};
            const std::vector<GlobalId> cells = decodeCells(m_fields, layer, part, size.area());
            for (int i = 0; i < size.area(); ++i) {
                const Cell cell = origin + Cell{i % size.width, i / size.width};
                if ((cells[i] & ~flipBits) != 0)
                    m_level.marks.push_back({cell, tileFor(cells[i], layer, cell)});
            }
            const auto flipped =
                std::ranges::count_if(cells, [](GlobalId id) { return (id & flipBits) != 0; });
            if (flipped > 0)
                m_file.leaveOut("the flip or turn of a tile", flipped);
        }
    }

    int tileFor(GlobalId flagged, const JsonValue& layer, Cell cell)
    {
        const GlobalId id = flagged & ~flipBits;
        const auto [known, isNew] = m_indices.try_emplace(id);
        if (isNew) {
            const std::string name = m_fields.text(layer, "name");
            auto tile = m_tilesets.describe(id);
            if (!tile)
                m_fields.fail(layer, fmt::format("layer \"{}\", {}: tile {} is in no tileset", name,
                                                 toString(cell), id));
            tile->hints = {name};
            tile->place = fmt::format("{}: layer \"{}\", {}", m_fields.placeOf(layer), singleLine(name),
                                      toString(cell));
            known->second = m_file.add(*std::move(tile));
        }
        return known->second;
    }

    const ObjectTemplate& templateOf(const JsonValue& object)
    {
        constexpr size_t mostTemplates = 1000;
        const auto [known, isNew] = m_templates.try_emplace(m_fields.text(object, "template"));
        if (m_templates.size() > mostTemplates)
            m_fields.fail(object,
                          fmt::format("the map has more than the limit of {} templates", mostTemplates));
        if (isNew && !known->first.empty())
            known->second = ObjectTemplate::read(known->first, m_file);
        return known->second;
    }

    /// An object goes by its type, or else by its tile, its template, its name or its layer.
    int tileForObject(const JsonValue& object, GlobalId id, const JsonValue& layer, Cell cell)
    {
        std::string name = typeOf(m_fields, object);
        if (name.empty() && id != 0)
            return tileFor(id, layer, cell);
        for (const std::string& other :
             {templateOf(object).type,
              std::filesystem::path(m_fields.text(object, "template")).stem().string(),
              m_fields.text(object, "name"), m_fields.text(layer, "name")})
            name = name.empty() ? other : name;
        return m_file.add({.key = "object:" + name,
                           .name = name,
                           .fallback = ForeignTile::Fallback::LeaveOut,
                           .place = m_fields.placeOf(object)});
    }

    /// The cells whose middles a span covers or, if it is small, the one that its own middle is in.
    static std::pair<int, int> cellsAlong(double start, double length)
    {
        const int first = bounded(std::round(start));
        const int count = bounded(std::round(start + length)) - first;
        return length > 1.5 ? std::pair(first, count) : std::pair(bounded(std::floor(start + length / 2)), 1);
    }

    void readObjects(const JsonValue& layer, Offset offset)
    {
        for (const JsonValue& object : m_fields.objects(layer, "objects")) {
            const auto has = [&object](const char* key) { return object.find(key) != nullptr; };
            const bool isHidden = !m_fields.flag(object, "visible", true);
            if (isHidden || has("polygon") || has("polyline") || has("text") ||
                m_fields.number(object, "rotation") != 0) {
                m_file.leaveOut(isHidden ? "a hidden object"
                                         : "a polygon, a line, a text or a turned object");
                continue;
            }
            const auto id =
                static_cast<GlobalId>(m_fields.whole(object, "gid", 0, ~GlobalId{0}, 0)) & ~flipBits;
            const ObjectTemplate& model = templateOf(object);
            const bool isTile = id != 0 || model.isTile;
            const auto inCells = [&](const char* key, double inherited, int side) {
                return has(key)                   ? m_fields.number(object, key) / side
                       : isTile && inherited == 0 ? 1
                                                  : inherited / side;
            };
            const double width = inCells("width", model.width, m_tileSize.width);
            const double height = inCells("height", model.height, m_tileSize.height);
            const Cell anchor = isTile ? m_tilesets.anchorOf(id) : Cell();
            const auto [left, columns] = cellsAlong(
                offset.x + m_fields.number(object, "x") / m_tileSize.width - anchor.x * width / 2, width);
            const auto [top, rows] = cellsAlong(
                offset.y + m_fields.number(object, "y") / m_tileSize.height - anchor.y * height / 2, height);
            m_file.reserveCells(std::int64_t{columns} * rows, m_fields.placeOf(object));
            const int tile = tileForObject(object, id, layer, {left, top});
            for (int i = 0; i < columns * rows; ++i)
                m_level.marks.push_back({{left + i % columns, top + i / columns}, tile});
        }
    }

    const Game& m_game;
    const JsonFields& m_fields;
    const JsonValue& m_map;
    ForeignFile m_file;
    Tilesets m_tilesets;
    Size m_tileSize;
    std::map<GlobalId, int> m_indices;
    std::map<std::string, ObjectTemplate> m_templates;
    ForeignLevel m_level;
};

} // namespace

ForeignFile readMap(const Game& game, std::string_view text, const std::string& fileName)
{
    const JsonFields fields(text, fileName);
    const JsonValue map = parseEither(text, fileName);
    if (const std::string type = fields.text(map, "type");
        map.find("layers") == nullptr || (!type.empty() && type != "map"))
        fields.fail(map, "expected a Tiled map, with at least one layer");
    if (const std::string orientation = fields.text(map, "orientation");
        !orientation.empty() && orientation != "orthogonal")
        fields.fail(fields.member(map, "orientation"),
                    fmt::format("the map is {}, and only orthogonal ones can be read", orientation));
    return MapReader(game, fields, map).read();
}

} // namespace tilewright::tiled
