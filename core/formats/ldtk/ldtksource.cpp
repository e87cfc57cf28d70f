#include "core/formats/ldtk/ldtksource.h"

#include "core/platform/paths.h"
#include "core/text.h"

#include <algorithm>
#include <cmath>

namespace tilewright::ldtk {
namespace {

constexpr int flipShift = 28;

TilesetDefinition readTileset(const JsonFields& fields, const JsonValue& json)
{
    const auto pixels = [&](const char* key, int least = 0) {
        return fields.integer(json, key, least, furthest, least);
    };
    TilesetDefinition tileset{.name = fields.text(json, "identifier"),
                              .gridSize = pixels("tileGridSize", 1),
                              .padding = pixels("padding"),
                              .spacing = pixels("spacing")};
    const auto tilesAlong = [&](const char* key) {
        const int pitch = tileset.gridSize + tileset.spacing;
        return std::max(0, pixels(key) - 2 * tileset.padding + pitch - 1) / pitch;
    };
    tileset.columns = std::max(1, tilesAlong("pxWid"));
    tileset.rows = tilesAlong("pxHei");
    if (const std::string name = fields.text(json, "relPath"); !name.empty())
        tileset.image =
            platform::fullPath(std::filesystem::path(fields.fileName()).parent_path() / name).string();
    if (const JsonValue* pixelData = json.find("cachedPixelData"))
        tileset.opaqueTiles = fields.text(*pixelData, "opaqueTiles");
    for (const JsonValue& tag : fields.objects(json, "enumTags")) {
        for (const std::int64_t id : tag.find("tileIds") == nullptr ? std::span<const std::int64_t>()
                                                                    : fields.numbers(tag, "tileIds"))
            tileset.tags[static_cast<int>(std::clamp<std::int64_t>(id, 0, furthest))].push_back(
                fields.text(tag, "enumValueId"));
    }
    for (const JsonValue& data : fields.objects(json, "customData"))
        tileset.tags[fields.integer(data, "tileId", 0, furthest, 0)].push_back(fields.text(data, "data"));
    return tileset;
}

} // namespace

std::optional<MapSpot> pairAt(const JsonFields& fields, const JsonValue& object, const char* key)
{
    const JsonValue* list = object.find(key);
    if (list == nullptr)
        return std::nullopt;
    std::vector<double> numbers(list->numbers.begin(), list->numbers.end());
    for (const JsonValue& item : list->items)
        numbers.push_back(parseNumber<double>(item.text).value_or(NAN));
    if (numbers.size() != 2 ||
        !std::ranges::all_of(numbers, [](double number) { return std::abs(number) <= furthest; }))
        fields.fail(*list, fmt::format("{}: expected two numbers", key));
    return MapSpot{numbers[0], numbers[1]};
}

Cell TilesetDefinition::cornerOf(int id) const
{
    const double pitch = gridSize + spacing;
    return {cellNumber(padding + placeOf(id).x * pitch), cellNumber(padding + placeOf(id).y * pitch)};
}

Definitions::Definitions(const SourceFile& project) : m_project(project)
{
    if (project.root.find("defs") == nullptr)
        fields().fail(project.root, R"(expected an LDtk project, which has "defs" and "levels")");
    for (const JsonValue& tileset : fields().objects(json(), "tilesets"))
        m_tilesets[fields().text(tileset, "uid")] = readTileset(fields(), tileset);
    for (const char* list : {"layers", "entities"}) {
        for (const JsonValue& item : fields().objects(json(), list))
            m_named[{list, fields().text(item, "identifier")}] = &item;
    }
}

const JsonValue* Definitions::layer(int uid) const
{
    const std::span<const JsonValue> layers = fields().objects(json(), "layers");
    const auto found = std::ranges::find(
        layers, std::to_string(uid), [this](const JsonValue& each) { return fields().text(each, "uid"); });
    return found == layers.end() ? nullptr : &*found;
}

const JsonValue* Definitions::named(const char* list, const std::string& name) const
{
    const auto found = m_named.find({list, name});
    return found == m_named.end() ? nullptr : found->second;
}

const TilesetDefinition* Definitions::tileset(const JsonValue* uid) const
{
    const auto found = uid == nullptr ? m_tilesets.end() : m_tilesets.find(uid->text);
    return found == m_tilesets.end() ? nullptr : &found->second;
}

Cell Entity::cellOn(int gridSize) const
{
    // One that stands on the edge between two cells belongs to the cell that it lies in.
    const auto along = [gridSize](double pixels, double share) {
        return cellNumber((pixels - (share == 1 ? 1 : 0)) / gridSize);
    };
    return {along(position.x, pivot.x), along(position.y, pivot.y)};
}

Cell SourceLayer::shiftOn(int levelGrid) const
{
    return {cellNumber(std::round(1.0 * offset.x / levelGrid)),
            cellNumber(std::round(1.0 * offset.y / levelGrid))};
}

std::uint32_t codeOfTile(int id, int flips)
{
    return static_cast<std::uint32_t>(id + 1) | static_cast<std::uint32_t>(flips) << flipShift;
}

std::pair<int, int> tileOfCode(std::uint32_t code)
{
    return {static_cast<int>(code & ((1U << flipShift) - 1)) - 1, static_cast<int>(code >> flipShift)};
}

Grid<std::uint32_t> SourceLevel::codesOn(const SourceLayer& layer) const
{
    const JsonValue& instance = *layer.json;
    Grid<std::uint32_t> codes(layer.size);
    if (layer.type == "Tiles") {
        for (const JsonValue& tile : fields().objects(instance, "gridTiles")) {
            const MapSpot at = pairAt(fields(), tile, "px").value_or(MapSpot());
            if (const Cell cell{cellNumber(at.x / layer.gridSize), cellNumber(at.y / layer.gridSize)};
                codes.contains(cell))
                codes[cell] = codeOfTile(fields().integer(tile, "t", 0, furthest, 0),
                                         fields().integer(tile, "f", 0, 3, 0));
        }
    } else if (instance.find("intGridCsv") == nullptr && instance.find("intGrid") != nullptr) {
        for (const JsonValue& pair : fields().objects(instance, "intGrid"))
            codes[fields().integer(pair, "coordId", 0, codes.area() - 1)] =
                fields().integer(pair, "v", 0, furthest) + 1;
    } else {
        const std::span<const std::int64_t> values = fields().numbers(instance, "intGridCsv");
        if (std::ssize(values) != codes.area())
            fields().fail(fields().member(instance, "intGridCsv"),
                          fmt::format("layer \"{}\": it has {} cells, but its size gives {}", layer.name,
                                      values.size(), codes.area()));
        for (int i = 0; i < codes.area(); ++i) {
            if (values[i] < 0 || values[i] > furthest)
                fields().fail(fields().member(instance, "intGridCsv"),
                              fmt::format("layer \"{}\": cell {} is no value", layer.name, i + 1));
            codes[i] = static_cast<std::uint32_t>(values[i]);
        }
    }
    return codes;
}

std::pair<CellBlock, Cell> SourceLevel::footprintOf(const SourceLayer& layer, const Entity& entity) const
{
    const MapBox box = entity.box();
    const CellBlock block =
        blockUnder({(box.left + layer.offset.x) / gridSize, (box.top + layer.offset.y) / gridSize,
                    box.width / gridSize, box.height / gridSize});
    Entity onLevel = entity;
    onLevel.position = {entity.position.x + layer.offset.x, entity.position.y + layer.offset.y};
    const Cell own = onLevel.cellOn(gridSize);
    const Cell feet = block.corner + Cell{block.size.width / 2, block.size.height - 1};
    return {block, entity.pivot.y > 0 && block.size.contains(own - block.corner) ? own : feet};
}

Entity SourceLevel::placed(const SourceLayer& layer, Entity entity,
                           const MapChanges::Placement& placement) const
{
    entity.position = {entity.position.x + 1.0 * placement.shift.x * gridSize,
                       entity.position.y + 1.0 * placement.shift.y * gridSize};
    if (const auto& box = placement.box) {
        entity.size = {std::round(box->width * gridSize), std::round(box->height * gridSize)};
        entity.position = {std::round(box->left * gridSize - layer.offset.x + entity.pivot.x * entity.size.x),
                           std::round(box->top * gridSize - layer.offset.y + entity.pivot.y * entity.size.y)};
    }
    return entity;
}

Entity SourceLevel::standingIn(const SourceLayer& layer, Entity entity, Cell cell) const
{
    entity.position = {std::round((cell.x + entity.pivot.x) * gridSize),
                       std::round((cell.y + entity.pivot.y) * gridSize)};
    return placed(layer, entity, {cell - footprintOf(layer, entity).second});
}

std::vector<const JsonValue*> LdtkSource::listedLevels() const
{
    std::vector<const JsonValue*> listed;
    const auto addFrom = [&](const JsonValue& world) {
        for (const JsonValue& level : project.fields.objects(world, "levels"))
            listed.push_back(&level);
    };
    addFrom(project.root);
    std::ranges::for_each(project.fields.objects(project.root, "worlds"), addFrom);
    return listed;
}

Entity LdtkSource::entityOf(const std::string& kind, int gridSize) const
{
    const auto model = models.find(kind);
    Entity entity =
        model == models.end() ? Entity{.size = {1.0 * gridSize, 1.0 * gridSize}} : model->second.entity;
    if (const JsonValue* definition = definitions.entity(kind);
        definition != nullptr && definition->find("width") != nullptr) {
        const auto number = [&](const char* key) { return project.fields.number(*definition, key); };
        entity.pivot = {number("pivotX"), number("pivotY")};
        entity.size = {number("width"), number("height")};
    }
    return entity;
}

} // namespace tilewright::ldtk
