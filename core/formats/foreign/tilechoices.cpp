#include "core/formats/foreign/tilechoices.h"

#include "core/characters.h"
#include "core/formats/foreign/guessing.h"
#include "core/formats/rows.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/io/settings.h"
#include "core/text.h"

namespace tilewright {
namespace {

using Basis = TileChoice::Basis;
using Fallback = ForeignTile::Fallback;

constexpr int mappingVersion = 1;
constexpr const char* mappingVersionKey = "tilewright_mapping";

std::optional<Tile> tileCalled(const std::vector<std::string>& names, std::string_view name)
{
    const auto found = std::ranges::find(names, bareName(name), bareName);
    return found == names.end() ? std::nullopt : std::optional(static_cast<Tile>(found - names.begin()));
}

TileChoice guess(const Game& game, const ForeignTile& tile)
{
    std::vector<std::string> descriptions = tile.hints;
    descriptions.insert(descriptions.begin(), tile.name);
    if (const auto suggested = tile.likely ? tile.likely : tileSuggestedBy(game, descriptions))
        return {suggested, Basis::Guessed};
    switch (tile.fallback) {
    case Fallback::Floor:
        return {game.info().blankTile.value_or(game.firstTile(TileKind::Floor)), Basis::Named};
    case Fallback::Wall:
        return {game.firstTile(TileKind::Solid), Basis::Guessed};
    case Fallback::LeaveOut:
        return {std::nullopt, Basis::Guessed};
    case Fallback::Ask:
        break;
    }
    return {};
}

void requireBasis(const Game& game, const ForeignFile& file, const TileChoices& choices, Basis least,
                  std::string_view advice)
{
    for (size_t i = 0; i < choices.size(); ++i) {
        if (const ForeignTile& tile = file.tiles()[i]; tile.uses > 0 && choices[i].basis < least)
            throw InputError("{}: unknown tile {}; {} has {}. {}", tile.place, tile.label(), game.name(),
                             legendOf(game), advice);
    }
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
    const Settings root = Settings::read(path);
    root.allowOnly({mappingVersionKey, "tiles"});
    root.requireVersion(mappingVersionKey, mappingVersion);
    for (const Settings& item : root["tiles"].items()) {
        item.allowOnly({"from", "to"});
        const std::string symbol = item["to"].text();
        if (characterCount(symbol) != 1 && symbol != leaveOut)
            item["to"].fail(fmt::format("expected a tile's character, or {}", leaveOut));
        memory.m_symbols[item["from"].text()] = symbol;
    }
    return memory;
}

void TileMemory::write(const std::filesystem::path& path) const
{
    std::string text =
        fmt::format("{}: {}\ntiles:{}\n", mappingVersionKey, mappingVersion, m_symbols.empty() ? " []" : "");
    for (const auto& [key, symbol] : m_symbols)
        text += fmt::format("  - {{from: {}, to: {}}}\n", quotedForYaml(key), quotedForYaml(symbol));
    if (path.has_parent_path())
        createFolder(path.parent_path());
    writeFile(path, text);
}

std::optional<TileChoice> TileMemory::choiceFor(const Game& game, const std::string& key) const
{
    const auto found = m_symbols.find(key);
    if (found == m_symbols.end())
        return std::nullopt;
    if (found->second == leaveOut)
        return TileChoice{std::nullopt, Basis::Chosen};
    const auto tile = game.tileWritten(found->second);
    return tile ? std::optional(TileChoice{tile, Basis::Chosen}) : std::nullopt;
}

void TileMemory::remember(const Game& game, const ForeignFile& file, const TileChoices& choices)
{
    for (size_t i = 0; i < choices.size(); ++i) {
        if (const auto& [tile, basis] = choices[i]; basis == Basis::Chosen)
            m_symbols[file.tiles()[i].key] = tile ? game.info().tiles[*tile].text() : std::string(leaveOut);
    }
}

TileChoices proposeChoices(const Game& game, const ForeignFile& file, const TileMemory& memory)
{
    const std::vector<std::string> names = exportedTileNames(game);
    TileChoices choices(file.tiles().size());
    std::ranges::transform(file.tiles(), choices.begin(), [&](const ForeignTile& tile) {
        if (const auto remembered = memory.choiceFor(game, tile.key))
            return *remembered;
        const auto named = tile.certain ? tile.certain : tileCalled(names, tile.name);
        return named ? TileChoice{named, Basis::Named} : guess(game, tile);
    });
    return choices;
}

TileChoice parseChoice(const Game& game, std::string_view text)
{
    const std::vector<std::string> names = exportedTileNames(game);
    const auto tile = characterCount(text) == 1 ? game.tileWritten(text) : tileCalled(names, text);
    if (!tile && text != TileMemory::leaveOut)
        throw InputError("\"{}\" is no tile of {}; choose from {}, or {}", singleLine(text), game.name(),
                         legendOf(game), TileMemory::leaveOut);
    return {tile, Basis::Chosen};
}

bool goByNames(const ForeignFile& file, const TileChoices& choices)
{
    return std::ranges::equal(file.tiles(), choices, [](const ForeignTile& tile, const TileChoice& choice) {
        return tile.uses == 0 || choice.basis == Basis::Named;
    });
}

std::string describeChoices(const Game& game, const ForeignFile& file, const TileChoices& choices)
{
    constexpr std::array bases{"", "a guess", "", "your choice"};
    std::vector<std::string> lines;
    for (size_t i = 0; i < choices.size(); ++i) {
        const auto& [tile, basis] = choices[i];
        if (file.tiles()[i].uses == 0)
            continue;
        const std::string outcome = basis == Basis::None ? "?"
                                    : tile ? fmt::format("'{}' {}", game.info().tiles[*tile].text(),
                                                         lowerCase(game.info().tiles[*tile].name))
                                           : "left out";
        const std::string line =
            fmt::format("{:<40} {:>7}  ->  {:<18} {}", file.tiles()[i].label(), file.tiles()[i].uses, outcome,
                        bases[static_cast<size_t>(basis)]);
        lines.push_back("  " + std::string(trimmed(line)));
    }
    return join(lines, "\n");
}

Level mappedLevel(const Game& game, const ForeignLevel& level, const TileChoices& choices)
{
    Level mapped(level.size, choices[ForeignFile::empty].tile.value_or(game.firstTile(TileKind::Floor)));
    for (const auto& [cell, tile] : level.marks)
        mapped[cell] = choices[tile].tile.value_or(mapped[cell]);
    return mapped;
}

std::vector<LevelEntry> mappedLevels(const Game& game, const ForeignFile& file, const TileChoices& choices)
{
    requireBasis(game, file, choices, Basis::Guessed,
                 "Say what it is with --tile KEY=TILE, or leave out all such with --tile others=none");
    std::vector<LevelEntry> entries;
    entries.reserve(file.levels().size());
    for (const ForeignLevel& level : file.levels())
        entries.push_back({.level = mappedLevel(game, level, choices),
                           .title = level.title,
                           .line = level.line,
                           .notes = level.notes});
    return entries;
}

std::vector<std::string> allLeftOut(const ForeignFile& file, const TileChoices& choices)
{
    std::vector<std::string> phrases = file.leftOut();
    for (size_t i = 0; i < choices.size(); ++i) {
        if (const ForeignTile& tile = file.tiles()[i]; tile.uses > 0 && !choices[i].tile)
            phrases.push_back(fmt::format("{} on {}", tile.label(), counted(tile.uses, "cell")));
    }
    return phrases;
}

std::vector<LevelEntry> levelsWithoutGuessing(const Game& game, const ForeignFile& file)
{
    const TileChoices choices = proposeChoices(game, file, TileMemory::read(TileMemory::usualFile(game)));
    requireBasis(game, file, choices, Basis::Named,
                 "To map the file's tiles to these, use tilewright convert, or import it in the studio");
    std::vector<LevelEntry> entries = mappedLevels(game, file, choices);
    if (!entries.empty())
        entries.front().leftOut = allLeftOut(file, choices);
    return entries;
}

} // namespace tilewright
