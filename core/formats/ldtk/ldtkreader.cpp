#include "core/formats/ldtk/ldtkformat.h"

#include "core/formats/rows.h"
#include "core/io/files.h"
#include "core/io/jsonfields.h"

#include <cmath>
#include <set>

namespace tilewright::ldtk {
namespace {

constexpr int furthest = 10'000'000;

/// One level, which may stand in a file of its own.
struct Source
{
    const JsonFields& fields;
    const JsonValue& level;
};

class ProjectReader
{
public:
    ProjectReader(const Game& game, const JsonFields& fields)
        : m_game(game)
        , m_fields(fields)
        , m_file(fields.fileName())
        , m_ownNames(valueNames(game))
    {}

    ForeignFile read(const JsonValue& root)
    {
        if (root.find("defs") == nullptr)
            m_fields.fail(root, "expected an LDtk project, which has \"defs\" and \"levels\"");
        for (const JsonValue& layer : m_fields.objects(*root.find("defs"), "layers"))
            readValues(layer);
        readLevels(root);
        for (const JsonValue& world : m_fields.objects(root, "worlds"))
            readLevels(world);
        return std::move(m_file);
    }

private:
    using Value = std::pair<std::string, std::int64_t>;

    void readValues(const JsonValue& layer)
    {
        const std::string name = m_fields.text(layer, "identifier");
        std::int64_t position = 0;
        // Very old files number the values by their order.
        for (const JsonValue& value : m_fields.objects(layer, "intGridValues"))
            m_definitions[{name, m_fields.whole(value, "value", 0, furthest, ++position)}] = &value;
    }

    void readLevels(const JsonValue& world)
    {
        for (const JsonValue& level : m_fields.objects(world, "levels")) {
            const std::string external = m_fields.text(level, "externalRelPath");
            if (level.find("layerInstances") != nullptr || external.empty()) {
                readLevel({m_fields, level}, level);
                continue;
            }
            std::filesystem::path path;
            try {
                path = linkedFile(m_fields.fileName(), external);
            } catch (const InputError& error) {
                m_fields.fail(level,
                              fmt::format("this level is kept in a file of its own, but {}", error.what()));
            }
            if (!m_externalFiles.insert(path).second)
                m_fields.fail(level, "another level is kept in the same file as this one");
            const std::string text = readText(path);
            readLevel({JsonFields(text, path.string()),
                       JsonValue::parse(text, path.string(), JsonValue::Lists::Packed)},
                      level);
        }
    }

    static bool isShown(const JsonFields& fields, const JsonValue& layer, std::string_view type)
    {
        return fields.text(layer, "__type") == type && fields.flag(layer, "visible", true);
    }

    static int gridSizeOf(const JsonFields& fields, const JsonValue& layer)
    {
        return fields.integer(layer, "__gridSize", 1, furthest);
    }

    /// The size of cells that most IntGrid layers have, and among equals the larger.
    static int commonGridSize(const Source& source)
    {
        std::map<int, int> layers;
        for (const JsonValue& layer : source.fields.objects(source.level, "layerInstances")) {
            if (isShown(source.fields, layer, "IntGrid"))
                ++layers[gridSizeOf(source.fields, layer)];
        }
        const auto rank = [](const auto& entry) { return std::pair(entry.second, entry.first); };
        return layers.empty() ? 0 : std::ranges::max_element(layers, {}, rank)->first;
    }

    static std::optional<std::string> fieldOf(const Source& source, std::string_view name)
    {
        for (const JsonValue& field : source.fields.objects(source.level, "fieldInstances")) {
            if (const JsonValue* value = field.find("__value");
                source.fields.text(field, "__identifier") == name)
                return value == nullptr ? "" : value->text;
        }
        return std::nullopt;
    }

    void readLevel(const Source& source, const JsonValue& listed)
    {
        const auto& [fields, object] = source;
        const std::string identifier = fields.text(object, "identifier");
        const int grid = commonGridSize(source);
        if (grid == 0)
            fields.fail(object, fmt::format("the level \"{}\" has no visible IntGrid layer", identifier));
        const auto cells = [&source, grid](const char* key) {
            return (source.fields.integer(source.level, key, 1, furthest) + grid - 1) / grid;
        };
        ForeignLevel level{.title = fieldOf(source, titleField).value_or(identifier),
                           .notes = fieldOf(source, notesField).value_or(""),
                           .line = m_fields.lineOf(listed),
                           .size = {cells("pxWid"), cells("pxHei")}};
        if (const auto problem = sizeLimitProblem(m_game, level.size.width, level.size.height))
            fields.fail(object, fmt::format("\"{}\": {}", identifier, *problem));

        // The first layer is the topmost.
        const std::span<const JsonValue> layers = fields.objects(object, "layerInstances");
        for (size_t i = layers.size(); i > 0; --i) {
            const JsonValue& layer = layers[i - 1];
            const std::string name = fields.text(layer, "__identifier");
            if (isShown(fields, layer, "Entities"))
                readEntities(fields, layer, grid, level);
            else if (!isShown(fields, layer, "IntGrid"))
                m_file.leaveOut(fmt::format(
                    "the {} layer \"{}\"", fields.flag(layer, "visible", true) ? "picture" : "hidden", name));
            else if (gridSizeOf(fields, layer) != grid)
                m_file.leaveOut(fmt::format("the layer \"{}\", whose cells are {} pixels and not {}", name,
                                            gridSizeOf(fields, layer), grid));
            else
                readGrid(fields, layer, grid, level);
        }
        m_file.add(std::move(level));
    }

    static Cell offsetOf(const JsonFields& fields, const JsonValue& layer, int grid)
    {
        const auto cells = [&](const char* key) {
            return static_cast<int>(
                std::lround(1.0 * fields.integer(layer, key, -furthest, furthest, 0) / grid));
        };
        return {cells("__pxTotalOffsetX"), cells("__pxTotalOffsetY")};
    }

    void readGrid(const JsonFields& fields, const JsonValue& layer, int grid, ForeignLevel& level)
    {
        const std::string name = fields.text(layer, "__identifier");
        const int width = fields.integer(layer, "__cWid", 1, furthest);
        const std::int64_t count = std::int64_t{width} * fields.integer(layer, "__cHei", 1, furthest);
        m_file.reserveCells(count, fields.placeOf(layer));
        const Cell offset = offsetOf(fields, layer, grid);
        std::map<std::int64_t, int>& indices = m_indices[name];
        const auto put = [&](std::int64_t index, std::int64_t value) {
            const auto [known, isNew] = indices.try_emplace(value);
            if (isNew)
                known->second = m_file.add(describe({name, value}, fields.placeOf(layer)));
            level.marks.push_back(
                {offset + Cell{static_cast<int>(index % width), static_cast<int>(index / width)},
                 known->second});
        };
        if (layer.find("intGridCsv") == nullptr && layer.find("intGrid") != nullptr) {
            for (const JsonValue& pair : fields.objects(layer, "intGrid"))
                put(fields.whole(pair, "coordId", 0, count - 1), fields.whole(pair, "v", 0, furthest) + 1);
            return;
        }
        const std::span<const std::int64_t> values = fields.numbers(layer, "intGridCsv");
        if (std::ssize(values) != count)
            fields.fail(fields.member(layer, "intGridCsv"),
                        fmt::format("layer \"{}\": it has {} cells, but its size gives {}", name,
                                    values.size(), count));
        for (std::int64_t i = 0; i < count; ++i) {
            if (values[i] != 0)
                put(i, values[i]);
        }
    }

    ForeignTile describe(const Value& value, std::string where) const
    {
        // An IntGrid most often marks what is solid.
        ForeignTile tile{.key = fmt::format("{}:{}", value.first, value.second),
                         .hints = {value.first},
                         .fallback = ForeignTile::Fallback::Wall,
                         .place = std::move(where)};
        if (const auto defined = m_definitions.find(value); defined != m_definitions.end()) {
            tile.name = m_fields.text(*defined->second, "identifier");
            if (const std::string colour = m_fields.text(*defined->second, "color");
                colour.starts_with('#') && colour.size() == 7)
                tile.sprite = colour;
        }
        if (const auto own = std::ranges::find(m_ownNames, tile.name); own != m_ownNames.end())
            tile.certain = static_cast<Tile>(own - m_ownNames.begin());
        return tile;
    }

    void readEntities(const JsonFields& fields, const JsonValue& layer, int grid, ForeignLevel& level)
    {
        const double scale = 1.0 * gridSizeOf(fields, layer) / grid;
        const Cell offset = offsetOf(fields, layer, grid);
        for (const JsonValue& entity : fields.objects(layer, "entityInstances")) {
            const std::span<const std::int64_t> at = fields.numbers(entity, "__grid");
            if (at.size() != 2)
                fields.fail(entity, "__grid: expected a column and a row");
            const auto scaled = [scale](std::int64_t cell) {
                return static_cast<int>(std::clamp<double>(
                    std::floor((static_cast<double>(cell) + 0.5) * scale), -furthest, furthest));
            };
            const std::string name = fields.text(entity, "__identifier");
            const int tile = m_file.add({.key = "entity:" + name,
                                         .name = name,
                                         .fallback = ForeignTile::Fallback::LeaveOut,
                                         .place = fields.placeOf(entity)});
            level.marks.push_back({offset + Cell{scaled(at[0]), scaled(at[1])}, tile});
        }
    }

    const Game& m_game;
    const JsonFields& m_fields;
    ForeignFile m_file;
    std::vector<std::string> m_ownNames;
    std::map<Value, const JsonValue*> m_definitions;
    std::map<std::string, std::map<std::int64_t, int>> m_indices;
    std::set<std::filesystem::path> m_externalFiles;
};

} // namespace

ForeignFile readProject(const Game& game, std::string_view text, const std::string& fileName)
{
    const JsonFields fields(text, fileName);
    return ProjectReader(game, fields).read(JsonValue::parse(text, fileName, JsonValue::Lists::Packed));
}

} // namespace tilewright::ldtk
