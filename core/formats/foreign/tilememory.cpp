#include "core/characters.h"
#include "core/formats/foreign/tilechoices.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/io/settings.h"
#include "core/platform/paths.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright {
namespace {

constexpr int mappingVersion = 2;
constexpr const char* mappingVersionKey = "tilewright_mapping";

std::string canonicalName(const std::filesystem::path& path)
{
    std::error_code missing;
    const std::filesystem::path name =
        std::filesystem::weakly_canonical(platform::absolutePath(path), missing);
    return (missing ? platform::fullPath(path) : name).string();
}

std::string homeOf(const ForeignFile& file, const ForeignTile& tile)
{
    return canonicalName(tile.tileset.empty() ? file.fileName() : tile.tileset);
}

} // namespace

std::filesystem::path TileMemory::usualFile(const Game& game)
{
    return configFolder() / "mappings" / (game.family() + ".yaml");
}

TileMemory TileMemory::read(const std::filesystem::path& path)
{
    TileMemory memory;
    std::error_code missing;
    if (!std::filesystem::exists(path, missing))
        return memory;
    const Settings root = Settings::parse(readText(path, size_t{16} << 20), displayName(path));
    root.allowOnly({mappingVersionKey, "tiles", "layers"});
    root.requireVersion(mappingVersionKey, mappingVersion);
    for (const Settings& item : root["tiles"].items()) {
        item.allowOnly({"from", "to", "in"});
        const std::string symbol = item["to"].text();
        if (characterCount(symbol) != 1 && symbol != leaveOut)
            item["to"].fail(fmt::format("expected a tile's character, or {}", leaveOut));
        memory.keep(item["from"].text(), {symbol, item.textAt("in")});
    }
    for (const Settings& item : root.itemsAt("layers")) {
        item.allowOnly({"name", "use", "in"});
        memory.m_layers[item.textAt("in")][item["name"].text()] =
            static_cast<LayerUse>(item["use"].choice(layerUseNames()));
    }
    return memory;
}

void TileMemory::write(const std::filesystem::path& path) const
{
    std::string lines;
    bool hasHomes = false;
    for (const auto& [key, entries] : m_entries) {
        for (const auto& [symbol, home] : entries) {
            lines += fmt::format("  - {{from: {}, to: {}{}}}\n", quotedForYaml(key), quotedForYaml(symbol),
                                 home.empty() ? "" : ", in: " + quotedForYaml(home));
            hasHomes = hasHomes || !home.empty();
        }
    }
    std::string layers;
    for (const auto& [home, uses] : m_layers) {
        for (const auto& [name, use] : uses)
            layers += fmt::format("  - {{name: {}, use: {}, in: {}}}\n", quotedForYaml(name),
                                  layerUseNames()[static_cast<size_t>(use)], quotedForYaml(home));
    }
    if (path.has_parent_path())
        createFolder(path.parent_path());
    writeFile(path, fmt::format("{}: {}\ntiles:{}\n{}{}", mappingVersionKey,
                                hasHomes || !layers.empty() ? mappingVersion : 1, lines.empty() ? " []" : "",
                                lines, layers.empty() ? "" : "layers:\n" + layers));
}

LayerUses TileMemory::layersOf(const std::filesystem::path& map) const
{
    const auto found = m_layers.find(m_isForEveryFile ? "" : canonicalName(map));
    return found == m_layers.end() ? LayerUses() : found->second;
}

void TileMemory::rememberLayers(const std::filesystem::path& map, const LayerUses& uses)
{
    m_layers[m_isForEveryFile ? "" : canonicalName(map)] = uses;
}

TileMemory TileMemory::forEveryFile() const
{
    TileMemory memory;
    for (const auto& [key, entries] : m_entries)
        memory.keep(key, {entries.back().symbol});
    for (const auto& [home, uses] : m_layers)
        memory.m_layers[""].insert(uses.begin(), uses.end());
    memory.m_isForEveryFile = true;
    return memory;
}

std::optional<TileChoice> TileMemory::choiceFor(const Game& game, const std::string& key) const
{
    const auto found = m_entries.find(key);
    return found == m_entries.end() ? std::nullopt : choiceWritten(game, found->second.back().symbol);
}

std::optional<TileMemory::Recalled> TileMemory::recall(const Game& game, const ForeignFile& file,
                                                       const ForeignTile& tile) const
{
    const auto found = m_entries.find(tile.key);
    if (found == m_entries.end())
        return std::nullopt;
    const std::filesystem::path home = homeOf(file, tile);
    const auto nearness = [&](const Entry& entry) {
        if (m_isForEveryFile || entry.home == home)
            return Nearness::Own;
        const bool isBeside =
            tile.tileset.empty() && std::filesystem::path(entry.home).parent_path() == home.parent_path();
        return isBeside ? Nearness::Beside : entry.home.empty() ? Nearness::Unplaced : Nearness::Elsewhere;
    };
    // Among equals, the latest.
    const Entry& best = *std::ranges::min_element(found->second.rbegin(), found->second.rend(), {}, nearness);
    const auto choice = choiceWritten(game, best.symbol);
    return choice ? std::optional(Recalled{*choice, nearness(best), best.home}) : std::nullopt;
}

void TileMemory::remember(const Game& game, const ForeignFile& file, const TileChoices& choices)
{
    for (size_t i = 0; i < choices.size(); ++i) {
        const ForeignTile& tile = file.tiles()[i];
        if (choices[i].basis == TileChoice::Basis::Chosen)
            keep(tile.key, {symbolOf(game, choices[i]), m_isForEveryFile ? "" : homeOf(file, tile)});
    }
}

void TileMemory::keep(const std::string& key, Entry entry)
{
    std::vector<Entry>& entries = m_entries[key];
    std::erase_if(entries, [&entry](const Entry& old) { return old.home == entry.home; });
    entries.push_back(std::move(entry));
}

std::string symbolOf(const Game& game, const TileChoice& choice)
{
    return choice.tile ? game.info().tiles[*choice.tile].text() : std::string(TileMemory::leaveOut);
}

std::optional<TileChoice> choiceWritten(const Game& game, std::string_view symbol)
{
    const auto tile = symbol == TileMemory::leaveOut ? std::nullopt : game.tileWritten(symbol);
    return tile || symbol == TileMemory::leaveOut ? std::optional(TileChoice{tile, TileChoice::Basis::Chosen})
                                                  : std::nullopt;
}

} // namespace tilewright
