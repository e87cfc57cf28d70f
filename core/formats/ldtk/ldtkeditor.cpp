#include "core/formats/ldtk/editedlevel.h"
#include "core/formats/ldtk/ldtkdocument.h"
#include "core/formats/ldtk/newparts.h"
#include "core/io/textedits.h"
#include "core/text.h"

#include <algorithm>

namespace tilewright::ldtk {
namespace {

using Replacements = std::map<const JsonValue*, std::vector<std::string>>;

std::string spellPair(double x, double y)
{
    return fmt::format("[{},{}]", spellNumber(x), spellNumber(y));
}

/// Spells the edits of a project's levels as changes to the texts of its files.
class ProjectEditor
{
public:
    ProjectEditor(const LdtkSource& source, const ForeignFile& file, std::vector<std::string>& notices)
        : m_source(source)
        , m_project(source.project)
        , m_file(file)
        , m_notices(notices)
    {}

    void edit(int index, const MapChanges& edit)
    {
        const SourceLevel& level = m_source.levels[index];
        const EditedLevel edited(m_source, level, edit);
        for (int i = 0; i < std::ssize(level.layers); ++i) {
            const SourceLayer& layer = level.layers[i];
            if (layer.type == "Entities") {
                editEntities(level, i, edit);
                continue;
            }
            if (layer.type == "IntGrid" && edited.paints(i))
                setValues(level, layer, edited.codesOn(i));
            if (layer.tileset != nullptr)
                setTiles(level, layer, edited.tilesOn(i));
        }
        if (std::ranges::count(edit.newcomers, std::optional<int>(), &MapChanges::Newcomer::layer) > 0)
            m_homeless[index] = &edit;
    }

    std::map<std::string, std::string> finish()
    {
        if (!m_homeless.empty())
            addLayerOfEntities();
        TextEdits& edits = editsOf(m_project);
        std::vector<std::string> kinds;
        kinds.reserve(m_newKinds.size());
        for (const auto& [name, definition] : m_newKinds)
            kinds.push_back(definition.dump());
        rewriteJsonList(edits, m_source.definitions.json(), "entities", {}, kinds);
        if (m_nextUid)
            setJsonMember(edits, m_project.root, "nextUid", std::to_string(*m_nextUid));
        editContents();
        std::map<std::string, std::string> texts;
        for (const auto& [file, changes] : m_edits) {
            if (!changes.empty())
                texts[file->source.key] = changes.result();
        }
        return texts;
    }

private:
    /// What became of an entity, for the project's table of contents.
    struct Successor
    {
        std::string iid;
        MapSpot shift;
        MapSpot size;
    };

    TextEdits& editsOf(const SourceFile& file)
    {
        return m_edits.try_emplace(&file, file.source.text).first->second;
    }

    int takeUid()
    {
        if (!m_nextUid)
            m_nextUid = m_project.fields.integer(m_project.root, "nextUid", 0, furthest, furthest / 10);
        return (*m_nextUid)++;
    }

    void setValues(const SourceLevel& level, const SourceLayer& layer, const Grid<std::uint32_t>& values)
    {
        TextEdits& edits = editsOf(*level.file);
        if (const JsonValue* list = layer.json->find("intGridCsv"))
            edits.replaceNumbers(spanOf(*list), values.cells());
        if (const JsonValue* list = layer.json->find("intGrid")) {
            std::vector<std::string> pairs;
            for (const Cell cell : values.where([](std::uint32_t value) { return value != 0; }))
                pairs.push_back(
                    fmt::format(R"({{ "coordId": {}, "v": {} }})", values.indexOf(cell), values[cell] - 1));
            setJsonList(edits, *list, pairs);
        }
    }

    void setTiles(const SourceLevel& level, const SourceLayer& layer, const EditedLevel::Tiles& tiles)
    {
        if (!tiles.isChanged)
            return;
        const bool isByHand = layer.type == "Tiles";
        std::vector<std::string> items;
        for (const auto& [tile, json] : tiles.list) {
            const Cell corner = layer.tileset->cornerOf(tile.id);
            items.push_back(
                json != nullptr
                    ? std::string(spanOf(*json).in(level.file->source.text))
                    : fmt::format(
                          R"({{ "px": [{},{}], "src": [{},{}], "f": {}, "t": {}, "d": [{}{}], "a": {} }})",
                          tile.position.x, tile.position.y, corner.x, corner.y, tile.flips, tile.id,
                          isByHand ? "" : fmt::format("{},", tile.rule), tile.cell, tile.alpha));
        }
        const char* key = isByHand ? "gridTiles" : "autoLayerTiles";
        if (const JsonValue* list = layer.json->find(key))
            setJsonList(editsOf(*level.file), *list, items);
        else
            rewriteJsonList(editsOf(*level.file), *layer.json, key, {}, items);
        if (tiles.lacksNoise)
            m_notices.push_back(singleLine(
                fmt::format("this build has no libnoise, so the rules of \"{}\" were applied without their "
                            "Perlin noise; switch one of them off and on in LDtk to redo them",
                            layer.name)));
    }

    /// One that no other entity has, even after many saves.
    std::string newIid(const SourceLevel& level)
    {
        std::string iid;
        do {
            iid = iidFrom(fmt::format("{}/{}/{}", level.fields().text(*level.json, "iid"),
                                      level.fields().text(*level.json, "identifier"), m_newEntities++));
        } while (level.file->source.text.find(iid) != std::string::npos);
        return iid;
    }

    /// All that says where an entity is. A place in the world is kept only by levels that have one.
    static std::vector<std::pair<const char*, std::string>>
    placeOf(const SourceLevel& level, const SourceLayer& layer, const Entity& entity, bool isInWorld)
    {
        const Cell cell = entity.cellOn(layer.gridSize);
        std::vector<std::pair<const char*, std::string>> members{
            {"px", spellPair(entity.position.x, entity.position.y)},
            {"__grid", spellPair(cell.x, cell.y)},
            {"width", spellNumber(entity.size.x)},
            {"height", spellNumber(entity.size.y)}};
        if (isInWorld)
            members.insert(
                members.end(),
                {{"__worldX", spellNumber(level.fields().number(*level.json, "worldX") + entity.position.x)},
                 {"__worldY",
                  spellNumber(level.fields().number(*level.json, "worldY") + entity.position.y)}});
        return members;
    }

    static std::string placedText(const SourceFile& from, const SourceLevel& level, const SourceLayer& layer,
                                  const Entity& entity, const std::string& newIid)
    {
        TextEdits copy(from.source.text, spanOf(*entity.json));
        for (const auto& [key, value] :
             placeOf(level, layer, entity, entity.json->find("__worldX") != nullptr))
            setJsonMember(copy, *entity.json, key, value);
        if (!newIid.empty())
            setJsonMember(copy, *entity.json, "iid", spellJsonText(newIid));
        return copy.result();
    }

    Json definitionOf(const std::string& kind, int gridSize)
    {
        if (const JsonValue* own = m_source.definitions.entity(kind))
            return Json::parse(spanOf(*own).in(m_project.source.text), nullptr, true,
                               /*ignore_comments=*/true);
        if (!m_newKinds.contains(kind))
            m_newKinds[kind] = newEntityDefinition(kind, takeUid(), gridSize);
        return m_newKinds[kind];
    }

    std::vector<std::string> newcomersOn(const SourceLevel& level, const SourceLayer& layer,
                                         std::optional<int> index, const MapChanges& edit)
    {
        std::vector<std::string> texts;
        for (const MapChanges::Newcomer& newcomer : edit.newcomers) {
            if (newcomer.layer != index)
                continue;
            const std::string kind =
                newcomer.tile ? m_file.tiles()[*newcomer.tile].name : identifierFrom(newcomer.kind, "Tile");
            const Entity entity =
                level.standingIn(layer, m_source.entityOf(kind, level.gridSize), newcomer.cell);
            if (entity.json != nullptr) {
                texts.push_back(
                    placedText(*m_source.models.at(kind).file, level, layer, entity, newIid(level)));
                continue;
            }
            Json made = newEntity(definitionOf(kind, level.gridSize));
            made["iid"] = newIid(level);
            for (const auto& [key, value] :
                 placeOf(level, layer, entity, level.fields().number(*level.json, "worldX") != -1))
                made[key] = Json::parse(value);
            texts.push_back(made.dump());
        }
        return texts;
    }

    void editEntities(const SourceLevel& level, int index, const MapChanges& edit)
    {
        const SourceLayer& layer = level.layers[index];
        Replacements replaced;
        for (const Entity& entity : layer.entities) {
            const auto placements = entity.index ? edit.objects.find(*entity.index) : edit.objects.end();
            if (placements == edit.objects.end())
                continue;
            const std::string iid = level.fields().text(*entity.json, "iid");
            std::vector<std::string>& texts = replaced[entity.json];
            std::vector<Successor>& successors = m_successors[iid];
            for (const MapChanges::Placement& placement : placements->second) {
                const Entity placed = level.placed(layer, entity, placement);
                const std::string copyIid = texts.empty() || iid.empty() ? "" : newIid(level);
                const bool stays = texts.empty() && placement.shift == Cell() && !placement.box;
                texts.push_back(stays ? std::string(spanOf(*entity.json).in(level.file->source.text))
                                      : placedText(*level.file, level, layer, placed, copyIid));
                successors.push_back(
                    {copyIid.empty() ? iid : copyIid,
                     {placed.position.x - entity.position.x, placed.position.y - entity.position.y},
                     placed.size});
            }
        }
        rewriteJsonList(editsOf(*level.file), *layer.json, "entityInstances", replaced,
                        newcomersOn(level, layer, index, edit));
    }

    /// Every level has every layer, and the new one goes on top.
    void addLayerOfEntities()
    {
        std::string name = "Entities";
        while (m_source.definitions.layer(name) != nullptr)
            name += "_new";
        const int gridSize = m_source.levels[m_homeless.begin()->first].gridSize;
        const Json definition = newLayerDefinition("Entities", name, takeUid(), gridSize);
        putFirst(m_project, m_source.definitions.json(), "layers", definition.dump());
        for (int i = 0; i < std::ssize(m_source.levels); ++i) {
            const SourceLevel& level = m_source.levels[i];
            const auto cells = [&](const char* key) {
                return (level.fields().integer(*level.json, key, 1, furthest) + gridSize - 1) / gridSize;
            };
            Json layer =
                newLayerInstance(definition, {cells("pxWid"), cells("pxHei")},
                                 level.fields().integer(*level.json, "uid", 0, furthest, 0), newIid(level));
            for (const std::string& text : m_homeless.contains(i) ? newcomersOn(level, {.gridSize = gridSize},
                                                                                std::nullopt, *m_homeless[i])
                                                                  : std::vector<std::string>())
                layer["entityInstances"].push_back(
                    Json::parse(text, nullptr, true, /*ignore_comments=*/true));
            putFirst(*level.file, *level.json, "layerInstances", layer.dump());
        }
    }

    void putFirst(const SourceFile& file, const JsonValue& owner, const char* key, const std::string& item)
    {
        const std::span<const JsonValue> items = file.fields.objects(owner, key);
        if (items.empty())
            rewriteJsonList(editsOf(file), owner, key, {}, {item});
        else
            editsOf(file).insert(
                items.front().offset,
                fmt::format("{},{}", item, spaceBefore(file.source.text, items.front().offset)));
    }

    std::string contentsEntry(const JsonValue& entry, const JsonValue& iids, const Successor& successor) const
    {
        TextEdits copy(m_project.source.text, spanOf(entry));
        setJsonMember(copy, iids, "entityIid", spellJsonText(successor.iid));
        const auto shifted = [&](const char* key, double by) {
            return std::pair(key, m_project.fields.number(entry, key) + by);
        };
        for (const auto& [key, value] : {shifted("worldX", successor.shift.x),
                                         shifted("worldY", successor.shift.y),
                                         {"widPx", successor.size.x},
                                         {"heiPx", successor.size.y}}) {
            if (entry.find(key) != nullptr)
                setJsonMember(copy, entry, key, spellNumber(value));
        }
        return copy.result();
    }

    /// Games look up such things as the player's start there.
    void editContents()
    {
        for (const JsonValue& kind : m_project.fields.objects(m_project.root, "toc")) {
            for (const char* key : {"instances", "instancesData"}) {
                Replacements replaced;
                for (const JsonValue& entry : m_project.fields.objects(kind, key)) {
                    const JsonValue& iids = entry.find("iids") != nullptr ? *entry.find("iids") : entry;
                    const auto successors = m_successors.find(m_project.fields.text(iids, "entityIid"));
                    if (successors == m_successors.end() || successors->first.empty())
                        continue;
                    std::ranges::transform(
                        successors->second, std::back_inserter(replaced[&entry]),
                        [&](const Successor& each) { return contentsEntry(entry, iids, each); });
                }
                rewriteJsonList(editsOf(m_project), kind, key, replaced, {});
            }
        }
    }

    const LdtkSource& m_source;
    const SourceFile& m_project;
    const ForeignFile& m_file;
    std::vector<std::string>& m_notices;
    std::map<const SourceFile*, TextEdits> m_edits;
    std::map<std::string, Json> m_newKinds;
    /// The levels that have new entities, and no layer for them.
    std::map<int, const MapChanges*> m_homeless;
    std::map<std::string, std::vector<Successor>> m_successors;
    std::optional<int> m_nextUid;
    int m_newEntities = 0;
};

} // namespace

std::map<std::string, std::string> LdtkDocument::edited(const std::map<int, MapChanges>& edits,
                                                        std::vector<std::string>& notices) const
{
    try {
        ProjectEditor editor(m_source, file(), notices);
        for (const auto& [level, edit] : edits)
            editor.edit(level, edit);
        return editor.finish();
    } catch (const Json::exception& error) {
        throw InputError("{}: the definition of an entity is not as LDtk writes it: {}", file().fileName(),
                         singleLine(error.what()));
    }
}

} // namespace tilewright::ldtk
