#include "core/formats/foreign/vglc.h"

#include "core/characters.h"
#include "core/formats/textblocks.h"
#include "core/io/files.h"
#include "core/io/jsonfields.h"
#include "core/platform/paths.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

namespace tilewright::vglc {
namespace {

constexpr size_t largestLegend = size_t{1} << 20;

void addTags(Legend& legend, const JsonFields& fields, const JsonValue& tiles)
{
    for (const JsonValue& entry : tiles.items) {
        // Legends of several layers have a list of tiles for each.
        if (entry.kind == JsonValue::Kind::Object) {
            addTags(legend, fields, entry);
            continue;
        }
        if (entry.kind != JsonValue::Kind::Array || charactersOf(entry.key).size() != 1)
            fields.fail(entry, "expected one character with a list of tags, as in \"X\": [\"solid\"]");
        std::vector<std::string> tags(entry.items.size());
        std::ranges::transform(entry.items, tags.begin(), &JsonValue::text);
        legend.tags.try_emplace(entry.key, std::move(tags));
    }
}

bool covers(const Legend& legend, std::string_view text)
{
    const auto isKnown = [&legend](std::string_view character) { return legend.tags.contains(character); };
    return std::ranges::all_of(split(text, '\n'), [&](std::string_view line) {
        return trimmed(line).starts_with(';') || std::ranges::all_of(charactersOf(line), isKnown);
    });
}

} // namespace

Legend Legend::read(const std::filesystem::path& path)
{
    const std::string text = readText(path, largestLegend);
    const JsonFields fields(text, displayName(path));
    const JsonValue root = JsonValue::parse(text, fields.fileName());
    if (root.find("tiles") == nullptr && !root.items.empty())
        fields.fail(root.items.front(), unknownName("field", root.items.front().key, {"tiles"}));
    Legend legend{path.stem().string()};
    addTags(legend, fields, fields.member(root, "tiles"));
    return legend;
}

std::optional<Legend> Legend::findFor(const std::filesystem::path& path, std::string_view text)
{
    constexpr size_t mostTried = 20;
    std::error_code missing;
    const std::filesystem::path folder = platform::absolutePath(path).parent_path();
    for (const std::filesystem::path& each : {folder, folder.parent_path()}) {
        std::vector<std::filesystem::path> files;
        for (const auto& entry : std::filesystem::directory_iterator(each, missing)) {
            if (extensionOf(entry.path()) == ".json" && entry.is_regular_file(missing))
                files.push_back(entry.path());
        }
        std::ranges::sort(files);
        for (const std::filesystem::path& file : std::span(files).first(std::min(mostTried, files.size()))) {
            try {
                if (Legend legend = read(file); covers(legend, text))
                    return legend;
            } catch (const InputError&) {
                continue;
            }
        }
    }
    return std::nullopt;
}

ForeignFile readCharacters(const Game& game, std::string_view text, const std::string& fileName,
                           const Legend& legend)
{
    // Another game's character may be one of this game's with another meaning.
    const bool sharesCharacters = std::ranges::all_of(
        legend.tags, [&game](const auto& entry) { return game.tileWritten(entry.first).has_value(); });
    ForeignFile file(fileName);
    std::map<std::string_view, int> indices;
    const auto indexOf = [&](std::string_view character, int line, int column) {
        const auto [entry, isNew] = indices.try_emplace(character);
        if (isNew) {
            const auto tagged = legend.tags.find(character);
            entry->second =
                file.add({.key = fmt::format("{}:{}", legend.name, character),
                          .name = tagged == legend.tags.end() ? "" : join(tagged->second),
                          .certain = sharesCharacters ? game.tileWritten(character) : std::nullopt,
                          .place = place(fileName, line, column),
                          .isAnonymous = tagged == legend.tags.end()});
        }
        return entry->second;
    };
    forEachBlock(text, fileName, &game, [&](const TextBlock& block) {
        const TextRow& first = block.rows.front();
        const bool isEven = std::ranges::all_of(
            block.rows, [&](const TextRow& row) { return row.text.size() == first.text.size(); });
        ForeignLevel level{.title = std::string(block.title), .line = first.line};
        for (const TextRow& row : block.rows) {
            const std::string_view kept =
                isEven ? row.text : row.text.substr(0, row.text.find_last_not_of(" \t") + 1);
            file.reserveCells(std::ssize(kept), place(fileName, row.line, 1));
            const std::vector<std::string_view> characters = charactersOf(kept);
            if (const auto problem = sizeLimitProblem(game, characters.size(), block.rows.size()))
                throw InputError("{}: {}", place(fileName, row.line, 1), *problem);
            for (int x = 0; x < std::ssize(characters); ++x)
                level.marks.push_back({{x, level.size.height}, indexOf(characters[x], row.line, x + 1)});
            if (level.size.height > 0 && std::ssize(characters) != level.size.width)
                throw InputError("{}: this row has {}, but the level's first row has {}",
                                 place(fileName, row.line, 1), counted(std::ssize(characters), "tile"),
                                 level.size.width);
            level.size = {static_cast<int>(characters.size()), level.size.height + 1};
        }
        file.add(std::move(level));
    });
    return file;
}

std::string legendText(const Game& game)
{
    const std::vector<std::string> names = exportedTileNames(game);
    std::vector<std::string> lines;
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        const TileInfo& info = game.info().tiles[tile];
        nlohmann::json tags = nlohmann::json::array({lowerCase(names[tile])});
        if (info.kind != TileKind::Object)
            tags.push_back(info.kind == TileKind::Solid ? "solid" : "passable");
        lines.push_back(fmt::format("    {}: {}", nlohmann::json(info.text()).dump(),
                                    tags.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)));
    }
    return fmt::format("{{\n  \"tiles\": {{\n{}\n  }}\n}}\n", join(lines, ",\n"));
}

} // namespace tilewright::vglc
