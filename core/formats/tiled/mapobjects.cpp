#include "core/formats/tiled/mapobjects.h"

#include "core/formats/tiled/xmldialect.h"
#include "core/text.h"

#include <cmath>
#include <numbers>

namespace tilewright::tiled {
namespace {

using Shape = MapObject::Shape;

std::vector<MapSpot> pointsOf(const JsonFields& fields, const JsonValue& object, const char* key)
{
    constexpr size_t mostPoints = 10'000;
    std::vector<MapSpot> points;
    if (const JsonValue& list = fields.member(object, key); list.kind == JsonValue::Kind::String) {
        points = pointsFrom(list.text);
    } else {
        for (const JsonValue& point : fields.objects(object, key))
            points.push_back({fields.number(point, "x"), fields.number(point, "y")});
    }
    if (points.size() > mostPoints)
        fields.fail(object, fmt::format("this shape has more than the limit of {} points", mostPoints));
    return points;
}

/// Sets all that an object gives itself, apart from its tile.
void overrule(MapObject& read, const JsonFields& fields, const JsonValue& object)
{
    const auto has = [&object](const char* key) { return object.find(key) != nullptr; };
    for (const auto& [key, value] : {std::pair("x", &read.position.x),
                                     {"y", &read.position.y},
                                     {"width", &read.width},
                                     {"height", &read.height},
                                     {"rotation", &read.degrees}})
        *value = has(key) ? fields.number(object, key) : *value;
    read.isVisible = fields.flag(object, "visible", read.isVisible);
    read.name = has("name") ? fields.text(object, "name") : read.name;
    read.type = typeOf(fields, object).empty() ? read.type : typeOf(fields, object);
    const PropertyClues own = PropertyClues::of(fields, object);
    read.clues.isSolid = own.isSolid ? own.isSolid : read.clues.isSolid;
    read.clues.hints.insert(read.clues.hints.begin(), own.hints.begin(), own.hints.end());
    if (has("polygon") || has("polyline")) {
        read.points = pointsOf(fields, object, has("polygon") ? "polygon" : "polyline");
        const bool isClosed =
            read.points.size() > 2 &&
            (has("polygon") || std::hypot(read.points.front().x - read.points.back().x,
                                          read.points.front().y - read.points.back().y) < 1);
        read.shape = isClosed ? Shape::Polygon : Shape::Line;
    } else if (has("text")) {
        read.shape = Shape::Text;
    } else if (fields.flag(object, "point", false)) {
        read.shape = Shape::Point;
    } else if (fields.flag(object, "ellipse", false) || fields.flag(object, "capsule", false)) {
        read.shape = Shape::Ellipse;
    }
}

GlobalId idOf(const JsonFields& fields, const JsonValue& object)
{
    return static_cast<GlobalId>(fields.whole(object, "gid", 0, ~GlobalId{0}, 0));
}

} // namespace

std::vector<MapSpot> pointsFrom(std::string_view text)
{
    constexpr double furthest = 1e9;
    std::vector<MapSpot> points;
    for (const std::string_view pair : split(text, ' ')) {
        const size_t comma = std::min(pair.size(), pair.find(','));
        const auto x = parseNumber<double>(trimmed(pair.substr(0, comma)));
        const auto y = parseNumber<double>(trimmed(pair.substr(std::min(pair.size(), comma + 1))));
        if (x && y && std::abs(*x) < furthest && std::abs(*y) < furthest)
            points.push_back({*x, *y});
        else if (!trimmed(pair).empty())
            break;
    }
    return points;
}

MapBox MapObject::box() const
{
    const Cell anchor = tile ? tile->tileset->anchor : Cell();
    return {position.x - anchor.x * width / 2, position.y - anchor.y * height / 2, width, height};
}

bool MapObject::isUpright() const
{
    return std::fmod(degrees, 360) == 0;
}

std::vector<MapSpot> MapObject::outline() const
{
    constexpr int ellipsePoints = 32;
    const MapBox plain = box();
    const MapSpot corner{plain.left - position.x, plain.top - position.y};
    std::vector<MapSpot> spots = points;
    if (shape == Shape::Point || (shape == Shape::Line && spots.empty()))
        spots = {{}};
    for (int i = 0; i < ellipsePoints && shape == Shape::Ellipse; ++i) {
        const double angle = 2 * std::numbers::pi * i / ellipsePoints;
        spots.push_back({(1 + std::cos(angle)) * width / 2, (1 + std::sin(angle)) * height / 2});
    }
    if (spots.empty())
        spots = {corner,
                 {corner.x + width, corner.y},
                 {corner.x + width, corner.y + height},
                 {corner.x, corner.y + height}};
    const double turn = std::fmod(degrees, 360) * std::numbers::pi / 180;
    for (MapSpot& spot : spots)
        spot = {position.x + spot.x * std::cos(turn) - spot.y * std::sin(turn),
                position.y + spot.x * std::sin(turn) + spot.y * std::cos(turn)};
    return spots;
}

const JsonValue& objectOfTemplate(const JsonFields& fields, const JsonValue& root)
{
    const std::span<const JsonValue> listed = fields.objects(root, "objects");
    return listed.empty() ? fields.member(root, "object") : listed.front();
}

MapObject MapObjects::read(const JsonFields& fields, const JsonValue& object)
{
    constexpr size_t mostTemplates = 1000;
    const std::string source = fields.text(object, "template");
    if (!source.empty() && m_templates.size() == mostTemplates && !m_templates.contains(source))
        fields.fail(object, fmt::format("the map has more than the limit of {} templates", mostTemplates));
    MapObject read = source.empty() ? MapObject() : templateNamed(fields.fileName(), source);
    read.position = {};
    overrule(read, fields, object);
    if (const GlobalId id = idOf(fields, object); (id & ~flipBits) != 0) {
        read.tile = m_tilesets.find(id);
        if (!read.tile)
            fields.fail(object, fmt::format("tile {} is in no tileset", id & ~flipBits));
    }
    if (read.tile && (read.width == 0 || read.height == 0)) {
        const Size own = read.tile->stamp().size;
        read.width = own.width > 0 ? own.width : read.tile->tileset->tileSize.width;
        read.height = own.height > 0 ? own.height : read.tile->tileset->tileSize.height;
    }
    return read;
}

const MapObject& MapObjects::templateNamed(const std::string& from, const std::string& source)
{
    constexpr size_t largestTemplate = size_t{1} << 20;
    static const Tileset unknownTileset{.name = "template"};
    const auto [known, isNew] = m_templates.try_emplace(source);
    MapObject& model = known->second;
    if (!isNew)
        return model;
    model.templateName = std::filesystem::path(source).stem().string();
    try {
        const MapFiles::Text linked = m_files.linked(from, source, largestTemplate);
        const JsonFields fields(linked.text, linked.fileName);
        const JsonValue root = parseEither(linked.text, linked.fileName);
        const JsonValue& object = objectOfTemplate(fields, root);
        overrule(model, fields, object);
        // XML has a list of one tileset, and JSON the tileset alone.
        const JsonValue* tileset = root.find("tileset");
        const Tilesets::ByFirstId own = m_tilesets.readList(
            fields, tileset != nullptr ? std::span(tileset, 1) : fields.objects(root, "tilesets"), m_report,
            m_files);
        if (const GlobalId id = idOf(fields, object); id != 0)
            model.tile = Tilesets::find(own, id).value_or(TileRef{&unknownTileset});
    } catch (const MissingFile& error) {
        m_report.leaveOut(fmt::format("the type and size of an object, since {}", error.what()));
    }
    return model;
}

} // namespace tilewright::tiled
