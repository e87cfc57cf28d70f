#include "core/formats/tiled/tileddocument.h"

#include "core/formats/jsontext.h"
#include "core/formats/tiled/mapsyntax.h"
#include "core/formats/tiled/xmldialect.h"
#include "core/io/files.h"
#include "core/text.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace tilewright::tiled {
namespace {

/// Visits every value that names another file.
void forEachLink(const JsonValue& object, const std::function<void(const JsonValue&)>& visit)
{
    const JsonValue* type = object.find("type");
    for (const JsonValue& member : object.items) {
        const bool isFile = member.key == "value" && type != nullptr && type->text == "file";
        if (member.kind != JsonValue::Kind::String)
            forEachLink(member, visit);
        else if (isFile || member.key == "source" || member.key == "image" || member.key == "template")
            visit(member);
    }
}

class LevelPainter
{
public:
    LevelPainter(const TiledSource& source, const ForeignFile& file, int level, const MapChanges& edit)
        : m_source(source)
        , m_file(file)
        , m_level(file.levels()[level])
        , m_edit(edit)
        , m_picture{source.tileSize, source.background}
    {
        for (const SourceLayer& layer : source.layers[level]) {
            if (layer.isVisible)
                paint(layer);
        }
    }

    MapPicture picture() && { return std::move(m_picture); }

private:
    void paint(const SourceLayer& layer)
    {
        const MapSpot origin{layer.offset.x - 1.0 * m_level.origin.x * m_source.tileSize.width,
                             layer.offset.y - 1.0 * m_level.origin.y * m_source.tileSize.height};
        if (!layer.image.empty())
            m_picture.stamps.push_back({.image = layer.image,
                                        .colour = layer.clearColour,
                                        .target = {origin.x, origin.y},
                                        .opacity = layer.opacity});
        if (layer.index && !m_level.layers[*layer.index].holdsObjects)
            paintTiles(layer);
        std::vector<MapObject> objects;
        for (const SourceLayer::Object& object : layer.objects) {
            const auto changed = object.index ? m_edit.objects.find(*object.index) : m_edit.objects.end();
            for (const MapChanges::Placement& placement :
                 changed == m_edit.objects.end() ? std::vector<MapChanges::Placement>(1) : changed->second) {
                if (object.read.tile && object.read.isVisible)
                    objects.push_back(m_source.placed(m_level, layer, object.read, placement));
            }
        }
        for (const MapChanges::Newcomer& newcomer : m_edit.newcomers) {
            if (newcomer.layer && newcomer.layer == layer.index)
                objects.push_back(m_source.made(m_file, m_level, layer, newcomer));
        }
        if (m_source.fields.text(*layer.json, "draworder") != "index")
            std::ranges::stable_sort(objects, {}, [](const MapObject& object) { return object.position.y; });
        for (const MapObject& object : objects) {
            if (!object.tile)
                continue;
            MapStamp stamp = object.tile->stamp();
            stamp.target = object.box();
            stamp.degrees = object.degrees;
            stamp.pivot = {origin.x + object.position.x, origin.y + object.position.y};
            add(stamp, *object.tile->tileset, origin, layer);
        }
    }

    void paintTiles(const SourceLayer& layer)
    {
        Grid<GlobalId> ids(m_level.size);
        for (const SourceLayer::Part& part : layer.parts) {
            const CellBlock block{part.block.corner - m_level.origin, part.block.size};
            const CellBlock shown = block.clippedTo(m_level.size);
            if (shown.area() == 0)
                continue;
            const Grid<GlobalId> cells(
                block.size, decodeCells(m_source.fields, *layer.json, *part.holder, block.size.area()));
            for (const Cell cell : shown.cells())
                ids[cell] = cells[cell - block.corner];
        }
        for (const MapChanges::Paint& paint : m_edit.paints)
            ids[paint.cell] = paint.layer == layer.index ? paint.code : ids[paint.cell];
        const Size cell = m_source.tileSize;
        const Cell shift = m_source.shiftOf(layer);
        const MapSpot rest{layer.offset.x - 1.0 * shift.x * cell.width,
                           layer.offset.y - 1.0 * shift.y * cell.height};
        for (int i = 0; i < ids.area(); ++i) {
            const auto tile = (ids[i] & ~flipBits) == 0 ? std::nullopt : m_source.tilesets->find(ids[i]);
            if (!tile)
                continue;
            MapStamp stamp = tile->stamp();
            Size size = tile->tileset->fillsCells || stamp.size.width == 0 ? cell : stamp.size;
            if (stamp.isTransposed)
                std::swap(size.width, size.height);
            stamp.target = {1.0 * ids.cellAt(i).x * cell.width,
                            (ids.cellAt(i).y + 1.0) * cell.height - size.height, 1.0 * size.width,
                            1.0 * size.height};
            add(stamp, *tile->tileset, rest, layer);
        }
    }

    void add(MapStamp stamp, const Tileset& tileset, MapSpot origin, const SourceLayer& layer)
    {
        stamp.target.left += origin.x + tileset.drawingOffset.x;
        stamp.target.top += origin.y + tileset.drawingOffset.y;
        stamp.opacity = layer.opacity;
        if (!stamp.image.empty())
            m_picture.stamps.push_back(stamp);
    }

    const TiledSource& m_source;
    const ForeignFile& m_file;
    const ForeignLevel& m_level;
    const MapChanges& m_edit;
    MapPicture m_picture;
};

} // namespace

TiledSource::TiledSource(MapFiles mapFiles)
    : files(std::make_shared<MapFiles>(std::move(mapFiles)))
    , text(files->main().text)
    , fields(text, files->fileName())
    , map(parseEither(text, files->fileName()))
{
    if (const std::string type = fields.text(map, "type");
        map.find("layers") == nullptr || (!type.empty() && type != "map"))
        fields.fail(map, "expected a Tiled map, with at least one layer");
    if (const std::string orientation = fields.text(map, "orientation");
        !orientation.empty() && orientation != "orthogonal")
        fields.fail(fields.member(map, "orientation"),
                    fmt::format("the map is {}, and only orthogonal ones can be read", orientation));
    tileSize = {fields.integer(map, "tilewidth", 1, furthestCell, tilePixels),
                fields.integer(map, "tileheight", 1, furthestCell, tilePixels)};
    background = fields.text(map, "backgroundcolor");
}

bool TiledSource::isXml() const
{
    return trimmed(text).starts_with('<');
}

Cell TiledSource::shiftOf(const SourceLayer& layer) const
{
    return {cellNumber(std::round(layer.offset.x / tileSize.width)),
            cellNumber(std::round(layer.offset.y / tileSize.height))};
}

MapObject TiledSource::placed(const ForeignLevel& level, const SourceLayer& layer, MapObject object,
                              const MapChanges::Placement& placement) const
{
    object.position.x += 1.0 * placement.shift.x * tileSize.width;
    object.position.y += 1.0 * placement.shift.y * tileSize.height;
    if (const auto& box = placement.box) {
        const Cell anchor = object.tile ? object.tile->tileset->anchor : Cell();
        object.width = box->width * tileSize.width;
        object.height = box->height * tileSize.height;
        object.position = {
            (level.origin.x + box->left) * tileSize.width - layer.offset.x + anchor.x * object.width / 2,
            (level.origin.y + box->top) * tileSize.height - layer.offset.y + anchor.y * object.height / 2};
        object.degrees = 0;
    }
    return object;
}

MapObject TiledSource::made(const ForeignFile& file, const ForeignLevel& level, const SourceLayer& layer,
                            const MapChanges::Newcomer& newcomer) const
{
    MapObject object{.type = newcomer.kind};
    if (const ForeignTile* tile = newcomer.tile ? &file.tiles()[*newcomer.tile] : nullptr) {
        object.tile = tile->code == 0 ? std::nullopt : tilesets->find(tile->code);
        object.type = object.tile ? "" : tile->name;
    }
    return placed(level, layer, std::move(object),
                  {{}, MapBox{1.0 * newcomer.cell.x, 1.0 * newcomer.cell.y, 1, 1}});
}

MapPicture TiledDocument::picture(int level, const MapChanges& edit) const
{
    return LevelPainter(m_source, file(), level, edit).picture();
}

std::map<std::filesystem::path, std::string> TiledDocument::filesAt(const std::filesystem::path& path,
                                                                    std::vector<std::string>& notices) const
{
    const MapFiles& files = *m_source.files;
    const MapSyntax& syntax = syntaxOf(m_source.isXml() ? Dialect::Xml : Dialect::Json);
    TextEdits edits(m_source.text);
    forEachLink(m_source.map, [&](const JsonValue& link) {
        const std::string name = relinked(link.text, files.pathOf(), path);
        // XML may also have a property's value as the text of its element.
        if (name != link.text &&
            std::string_view("\"'").find(m_source.text[link.offset]) != std::string_view::npos)
            edits.replace(spanOf(link), syntax.spell({"", name, true}));
    });
    if (!edits.empty())
        notices.emplace_back("the paths of its tilesets and pictures now start from its new folder");
    if (m_source.isXml() == (extensionOf(path) == ".tmx") || path == files.pathOf())
        return {{path, edits.empty() ? files.contents().at("") : files.bytesFor("", edits.result())}};

    const std::string text = edits.result();
    std::set<std::string> unknown;
    std::string other = m_source.isXml() ? jsonText(asJson(parseEither(text, files.fileName()), unknown))
                                         : asXml(std::string_view(text), unknown);
    if (!unknown.empty())
        notices.push_back(
            singleLine(fmt::format("left out what {} has no place for: {}", m_source.isXml() ? "JSON" : "XML",
                                   join({unknown.begin(), unknown.end()}))));
    return {{path, std::move(other)}};
}

} // namespace tilewright::tiled
