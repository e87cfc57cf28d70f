#include "core/formats/ldtk/ldtkdocument.h"

#include "core/formats/ldtk/editedlevel.h"
#include "core/io/textedits.h"
#include "core/platform/paths.h"

#include <algorithm>
#include <functional>

namespace tilewright::ldtk {
namespace {

std::string_view textAt(const JsonValue& object, const char* key)
{
    const JsonValue* value = object.find(key);
    return value == nullptr ? std::string_view() : value->text;
}

class LevelPainter
{
public:
    LevelPainter(const LdtkSource& source, const ForeignFile& file, int index, const MapChanges& edit)
        : m_source(source)
        , m_file(file)
        , m_level(source.levels[index])
        , m_edit(edit)
        , m_edited(source, m_level, edit)
        , m_picture{{m_level.gridSize, m_level.gridSize}, textAt(*m_level.json, "__bgColor")}
    {
        for (int i = 0; i < std::ssize(m_level.layers); ++i) {
            if (file.levels()[index].layers[i].isVisible)
                paint(i);
        }
    }

    MapPicture picture() && { return std::move(m_picture); }

private:
    void paint(int index)
    {
        const SourceLayer& layer = m_level.layers[index];
        const size_t first = m_picture.stamps.size();
        if (layer.type == "Entities")
            paintEntities(index);
        else if (layer.tileset != nullptr && !layer.tileset->image.empty())
            paintTiles(index);
        else if (layer.type == "IntGrid")
            paintValues(index);
        const double opacity =
            layer.json->find("__opacity") == nullptr ? 1 : m_level.fields().number(*layer.json, "__opacity");
        for (MapStamp& stamp : std::span(m_picture.stamps).subspan(first)) {
            stamp.target.left += layer.offset.x;
            stamp.target.top += layer.offset.y;
            stamp.opacity *= opacity;
        }
    }

    void paintTiles(int index)
    {
        const TilesetDefinition& tileset = *m_level.layers[index].tileset;
        const double side = tileset.gridSize;
        for (const auto& [tile, json] : m_edited.tilesOn(index).list)
            m_picture.stamps.push_back({.image = tileset.image,
                                        .corner = tileset.cornerOf(tile.id),
                                        .size = {tileset.gridSize, tileset.gridSize},
                                        .target = {1.0 * tile.position.x, 1.0 * tile.position.y, side, side},
                                        .flips = {(tile.flips & 1) != 0, (tile.flips & 2) != 0},
                                        .opacity = tile.alpha});
    }

    void paintValues(int index)
    {
        const SourceLayer& layer = m_level.layers[index];
        std::map<std::uint32_t, std::string_view> colours;
        for (const ForeignTile& tile : m_file.tiles()) {
            if (tile.layer == layer.name)
                colours[tile.code] = tile.sprite;
        }
        const Grid<std::uint32_t> values = m_edited.codesOn(index);
        const double side = layer.gridSize;
        for (const Cell cell : values.where([](std::uint32_t value) { return value != 0; }))
            m_picture.stamps.push_back(
                {.colour = colours[values[cell]], .target = {cell.x * side, cell.y * side, side, side}});
    }

    void paintEntities(int index)
    {
        const SourceLayer& layer = m_level.layers[index];
        for (const Entity& entity : layer.entities) {
            const auto changed = entity.index ? m_edit.objects.find(*entity.index) : m_edit.objects.end();
            for (const MapChanges::Placement& placement :
                 changed == m_edit.objects.end() ? std::vector<MapChanges::Placement>(1) : changed->second)
                paintEntity(m_level.placed(layer, entity, placement));
        }
    }

    /// Its picture keeps its shape, and stands where the entity's pivot says.
    void paintEntity(const Entity& entity)
    {
        const JsonValue* tile = entity.json->find("__tile");
        const TilesetDefinition* tileset =
            tile == nullptr ? nullptr : m_source.definitions.tileset(tile->find("tilesetUid"));
        if (tileset == nullptr || tileset->image.empty()) {
            constexpr double faint = 0.35;
            if (const std::string_view colour = textAt(*entity.json, "__smartColor"); !colour.empty())
                m_picture.stamps.push_back({.colour = colour, .target = entity.box(), .opacity = faint});
            return;
        }
        const auto pixels = [&](const char* key, int least) {
            return m_level.fields().integer(*tile, key, least, furthest, least);
        };
        const Size size{pixels("w", 1), pixels("h", 1)};
        const JsonValue* definition =
            m_source.definitions.entity(std::string(textAt(*entity.json, "__identifier")));
        const std::string_view mode = definition == nullptr ? "" : textAt(*definition, "tileRenderMode");
        const double scale = mode.starts_with("FullSize")
                                 ? 1
                                 : std::min(entity.size.x / size.width, entity.size.y / size.height);
        Entity shown = entity;
        if (mode != "Stretch" && mode != "Repeat" && mode != "NineSlice")
            shown.size = {size.width * scale, size.height * scale};
        m_picture.stamps.push_back({.image = tileset->image,
                                    .corner = {pixels("x", 0), pixels("y", 0)},
                                    .size = size,
                                    .target = shown.box()});
    }

    const LdtkSource& m_source;
    const ForeignFile& m_file;
    const SourceLevel& m_level;
    const MapChanges& m_edit;
    EditedLevel m_edited;
    MapPicture m_picture;
};

/// Visits every value that names a file other than a level's. All count from the project's folder.
void forEachLink(const JsonValue& object, bool holdsPaths, const std::function<void(const JsonValue&)>& visit)
{
    constexpr std::array<std::string_view, 4> keys{"relPath", "bgRelPath", "__tilesetRelPath",
                                                   "externalRelPath"};
    const bool isPathField = textAt(object, "__type").find("FilePath") != std::string_view::npos;
    const bool isLevel = object.find("pxWid") != nullptr && object.find("relPath") == nullptr;
    for (const JsonValue& member : object.items) {
        const bool isPath =
            holdsPaths || (isPathField && (member.key == "__value" || member.key == "realEditorValues" ||
                                           member.key == "defaultOverride"));
        if (member.kind != JsonValue::Kind::String)
            forEachLink(member, isPath, visit);
        else if (isPath ? member.key != "id"
                        : std::ranges::count(keys, member.key) > 0 &&
                              !(isLevel && member.key == "externalRelPath"))
            visit(member);
    }
}

} // namespace

MapPicture LdtkDocument::picture(int level, const MapChanges& edit) const
{
    return LevelPainter(m_source, file(), level, edit).picture();
}

std::map<std::filesystem::path, std::string> LdtkDocument::filesAt(const std::filesystem::path& path,
                                                                   std::vector<std::string>& notices) const
{
    const MapFiles& files = *m_source.files;
    bool relinks = false;
    const auto editsOf = [&](const SourceFile& file) {
        TextEdits edits(file.source.text);
        forEachLink(file.root, false, [&](const JsonValue& link) {
            if (const std::string name = relinked(link.text, files.pathOf(), path); name != link.text)
                edits.replace(spanOf(link), spellJsonText(name));
        });
        relinks = relinks || !edits.empty();
        return edits;
    };
    const auto bytesOf = [&files](const std::string& key, const TextEdits& edits) {
        return edits.empty() ? files.contents().at(key) : files.bytesFor(key, edits.result());
    };

    // LDtk keeps a project's levels in a folder of its name, and a copy must not share those of its original.
    const bool isRenamed = path.stem() != files.pathOf().stem();
    std::map<std::filesystem::path, std::string> written;
    TextEdits edits = editsOf(m_source.project);
    for (const JsonValue* level : m_source.listedLevels()) {
        const JsonValue* link = level->find("externalRelPath");
        const std::string key = link == nullptr ? "" : files.keyOf(files.fileName(), link->text);
        if (key.empty() || !files.contents().contains(key))
            continue;
        const bool isOutside = (key.starts_with("..") || std::filesystem::path(link->text).is_absolute()) &&
                               path != files.pathOf();
        const std::filesystem::path name = isRenamed || isOutside
                                               ? path.stem() / std::filesystem::path(key).filename()
                                               : std::filesystem::path(key);
        if (name != key)
            edits.replace(spanOf(*link), spellJsonText(name.generic_string()));
        const auto parsed = std::ranges::find(m_source.levelFiles, key,
                                              [](const SourceFile& file) { return file.source.key; });
        written[platform::normalPath(path.parent_path() / name)] =
            parsed == m_source.levelFiles.end() ? files.contents().at(key) : bytesOf(key, editsOf(*parsed));
    }
    written[path] = bytesOf("", edits);
    if (relinks)
        notices.emplace_back("the paths of its tilesets and pictures now start from its new folder");
    return written;
}

} // namespace tilewright::ldtk
