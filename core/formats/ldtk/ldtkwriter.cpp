#include "core/formats/ldtk/ldtkformat.h"

#include "core/formats/jsontext.h"
#include "core/formats/ldtk/newparts.h"
#include "core/random.h"
#include "core/sprite.h"
#include "core/text.h"

#include <set>

namespace tilewright::ldtk {
namespace {

constexpr int cellPixels = 16;
constexpr int levelsInARow = 10;
constexpr const char* background = "#40465b";
enum Uid { LayerUid = 1, TitleUid, NotesUid, FirstLevelUid };

/// Makes identifiers of letters, digits and underscores, none of them twice.
class Identifiers
{
public:
    std::string make(const std::string& name, const std::string& otherwise)
    {
        const std::string stem = identifierFrom(name, otherwise);
        std::string unique = stem;
        for (int& number = m_lastNumbers[stem]; !m_taken.insert(unique).second;)
            unique = stem + "_" + std::to_string(++number + 1);
        return unique;
    }

private:
    std::set<std::string> m_taken;
    std::map<std::string, int> m_lastNumbers;
};

std::string iidOf(std::uint64_t project, const std::string& part)
{
    return iidFrom(std::to_string(project) + part);
}

std::string colourOf(const TileInfo& tile, size_t index)
{
    constexpr std::array palette{"#e5484d", "#f5c518", "#3fb950", "#3b82f6",
                                 "#a855f7", "#f97316", "#14b8a6", "#ec4899"};
    if (std::string own = tile.sprites.empty() ? "" : Sprite::parse(tile.sprites.back()).colour;
        own.size() == 7)
        return own;
    return index == 0 ? "#d9dccb" : index == 1 ? "#2c3340" : palette[index % palette.size()];
}

Json layerDefinition(const Game& game)
{
    Json layer = newLayerDefinition("IntGrid", identifierFrom(capitalised(game.family()), "Game"), LayerUid,
                                    cellPixels);
    const std::vector<std::string> names = valueNames(game);
    for (size_t i = 0; i < names.size(); ++i)
        layer["intGridValues"].push_back({{"value", i + 1},
                                          {"identifier", names[i]},
                                          {"color", colourOf(game.info().tiles[i], i)},
                                          {"groupUid", 0}});
    return layer;
}

const char* typeOfField(Uid uid)
{
    return uid == TitleUid ? "String" : "Multilines";
}

Json fieldDefinition(const char* name, Uid uid)
{
    Json field{{"identifier", name},
               {"uid", uid},
               {"__type", typeOfField(uid)},
               {"type", uid == TitleUid ? "F_String" : "F_Text"},
               {"allowedRefs", "OnlySame"},
               {"allowedRefTags", Json::array()},
               {"editorDisplayMode", "Hidden"},
               {"editorDisplayPos", "Above"},
               {"editorDisplayScale", 1},
               {"editorLinkStyle", "StraightArrow"}};
    setAll(field,
           {"canBeNull", "allowOutOfLevelRef", "autoChainRef", "editorCutLongValues", "editorShowInWorld"},
           true);
    setAll(field,
           {"isArray", "editorAlwaysShow", "exportToToc", "searchable", "symmetricalRef", "useForSmartColor"},
           false);
    return field;
}

Json fieldInstance(const char* name, Uid uid, const std::string& text)
{
    Json field{{"__identifier", name},
               {"__type", typeOfField(uid)},
               {"__value", nullptr},
               {"defUid", uid},
               {"realEditorValues", Json::array()}};
    if (!text.empty()) {
        field["__value"] = text;
        field["realEditorValues"].push_back({{"id", "V_String"}, {"params", Json::array({text})}});
    }
    return field;
}

Json layerInstance(const Level& level, const Json& definition, int levelUid, const std::string& iid)
{
    Json layer = newLayerInstance(definition, level.size(), levelUid, iid);
    Json& values = layer["intGridCsv"];
    for (const Tile tile : level.cells())
        values.push_back(tile + 1);
    return layer;
}

Json projectSettings(std::uint64_t digest, size_t levels)
{
    Json root{{"__header__",
               {{"fileType", "LDtk Project JSON"},
                {"app", "LDtk"},
                {"schema", "https://ldtk.io/files/JSON_SCHEMA.json"},
                {"appVersion", "1.5.3"}}},
              {"iid", iidOf(digest, "project")},
              {"dummyWorldIid", iidOf(digest, "world")},
              {"jsonVersion", "1.5.3"},
              {"appBuildId", 0},
              {"nextUid", FirstLevelUid + levels},
              {"identifierStyle", "Free"},
              {"imageExportMode", "None"},
              {"levelNamePattern", "Level_%idx"},
              {"worldLayout", "Free"},
              {"backupLimit", 10}};
    setAll(root, {"bgColor", "defaultLevelBgColor"}, background);
    setAll(root, {"defaultGridSize", "defaultEntityWidth", "defaultEntityHeight"}, cellPixels);
    setAll(root, {"defaultPivotX", "defaultPivotY"}, 0);
    setAll(
        root,
        {"externalLevels", "backupOnSave", "exportLevelBg", "exportTiled", "minifyJson", "simplifiedExport"},
        false);
    setAll(root, {"worlds", "toc", "flags", "customCommands"}, Json::array());
    return root;
}

} // namespace

std::vector<std::string> valueNames(const Game& game)
{
    Identifiers identifiers;
    std::vector<std::string> names = exportedTileNames(game);
    for (std::string& name : names)
        name = identifiers.make(name, "Tile");
    return names;
}

std::string projectText(const Game& game, std::span<const LevelEntry> entries)
{
    std::uint64_t digest = 0;
    Size largest;
    for (const LevelEntry& entry : entries) {
        digest = mixBits(digest + fingerprint(entry.level));
        largest = {std::max(largest.width, entry.level.width()),
                   std::max(largest.height, entry.level.height())};
    }
    Json root = projectSettings(digest, entries.size());
    const Json layer = layerDefinition(game);
    root["defs"] = {{"layers", Json::array({layer})},
                    {"levelFields", Json::array({fieldDefinition(titleField, TitleUid),
                                                 fieldDefinition(notesField, NotesUid)})}};
    setAll(root["defs"], {"entities", "enums", "externalEnums", "tilesets"}, Json::array());

    Identifiers identifiers;
    Json& levels = root["levels"] = Json::array();
    for (const LevelEntry& entry : entries) {
        const auto index = static_cast<int>(levels.size());
        const int uid = FirstLevelUid + index;
        Json level{{"identifier", identifiers.make(entry.title, "Level")},
                   {"iid", iidOf(digest, "level" + std::to_string(uid))},
                   {"uid", uid},
                   {"worldX", index % levelsInARow * (largest.width + 2) * cellPixels},
                   {"worldY", index / levelsInARow * (largest.height + 2) * cellPixels},
                   {"worldDepth", 0},
                   {"pxWid", entry.level.width() * cellPixels},
                   {"pxHei", entry.level.height() * cellPixels},
                   {"useAutoIdentifier", false},
                   {"__neighbours", Json::array()}};
        setAll(level, {"__bgColor", "__smartColor"}, background);
        setAll(level, {"bgPivotX", "bgPivotY"}, 0.5);
        level["fieldInstances"] = Json::array({fieldInstance(titleField, TitleUid, entry.title),
                                               fieldInstance(notesField, NotesUid, entry.notes)});
        level["layerInstances"].push_back(
            layerInstance(entry.level, layer, uid, iidOf(digest, "layer" + std::to_string(uid))));
        levels.push_back(std::move(level));
    }
    return jsonText(root);
}

} // namespace tilewright::ldtk
