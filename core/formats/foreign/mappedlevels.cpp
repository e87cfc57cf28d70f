#include "core/error.h"
#include "core/formats/foreign/guessing.h"
#include "core/formats/foreign/tilechoices.h"
#include "core/formats/foreign/tilestacks.h"
#include "core/formats/maps/mapsource.h"
#include "core/formats/rows.h"
#include "core/text.h"

#include <algorithm>
#include <functional>

namespace tilewright {
namespace {

using Basis = TileChoice::Basis;

/// Pieces that another tile hides, and how often.
using HiddenPieces = std::map<Tile, int>;

Level stackedLevel(const TileStacks& stacks, const ForeignLevel& level, const TileChoices& choices,
                   HiddenPieces& hidden)
{
    Level mapped(level.size, choices[ForeignFile::empty].tile.value_or(stacks.blank()));
    Grid<std::uint8_t> isCovered(level.size);
    for (const ForeignLevel::Mark& mark : level.marks) {
        const std::optional<Tile> tile = meaningOf(stacks, level, mark, choices);
        if (!tile)
            continue;
        const Tile under = isCovered[mark.cell] != 0 ? mapped[mark.cell] : stacks.blank();
        mapped[mark.cell] = stacks.stacked(under, *tile);
        if (stacks.isPiece(under) && !stacks.includes(mapped[mark.cell], under))
            ++hidden[under];
        isCovered[mark.cell] = level.layers.empty() || !level.layers[mark.layer].isBackdrop ? 1 : 0;
    }
    return mapped;
}

void requireThat(const Game& game, const ForeignFile& file, const TileChoices& choices,
                 const std::function<bool(const ForeignTile&, const TileChoice&)>& isSettled,
                 std::string_view advice)
{
    for (size_t i = 0; i < choices.size(); ++i) {
        if (const ForeignTile& tile = file.tiles()[i]; tile.uses > 0 && !isSettled(tile, choices[i]))
            throw InputError("{}: unknown tile {}; {} has {}. {}", tile.place, tile.label(), game.name(),
                             legendOf(game), advice);
    }
}

constexpr std::string_view adviceToChoose =
    "Say what it is with --tile KEY=TILE, or leave out all such with --tile others=none";

} // namespace

std::optional<Tile> meaningOf(const TileStacks& stacks, const ForeignLevel& level,
                              const ForeignLevel::Mark& mark, const TileChoices& choices)
{
    const std::optional<Tile> tile = choices[mark.tile].tile;
    const bool isBeside = tile && level.isObject(mark) && stacks.isOneThing(*tile) &&
                          level.objects[mark.code].foot != mark.cell;
    return isBeside ? std::nullopt : tile;
}

Level mappedLevel(const Game& game, const ForeignLevel& level, const TileChoices& choices)
{
    HiddenPieces ignored;
    return stackedLevel(TileStacks(game), level, choices, ignored);
}

std::vector<LevelEntry> mappedLevels(const Game& game, const ForeignFile& file, const TileChoices& choices)
{
    requireThat(
        game, file, choices,
        [](const ForeignTile&, const TileChoice& choice) { return choice.basis != Basis::None; },
        adviceToChoose);
    const TileStacks stacks(game);
    const std::shared_ptr<const MapSource> source = MapSource::of(game, file, choices);
    HiddenPieces hidden;
    std::vector<LevelEntry> entries;
    entries.reserve(file.levels().size());
    for (const ForeignLevel& level : file.levels())
        entries.push_back({.level = stackedLevel(stacks, level, choices, hidden),
                           .title = level.title,
                           .line = level.line,
                           .notes = level.notes,
                           .map = source,
                           .idInMap = level.id});
    if (entries.empty())
        return entries;
    entries.front().notices = file.notices();
    for (const auto& [tile, times] : hidden)
        entries.front().notices.push_back(
            fmt::format("the {} on {} is under something else, and does not count",
                        lowerCase(game.info().tiles[tile].name), counted(times, "cell")));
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

std::optional<std::string> missingPieces(const Game& game, std::span<const LevelEntry> entries)
{
    TileMask present = 0;
    for (const LevelEntry& entry : entries)
        present |= maskOfEach(entry.level.cells());
    std::vector<std::string> names;
    for (const TileGroup& group : neededGroups(game)) {
        if ((maskOfEach(group.tiles) & present) == 0)
            names.push_back(group.singular);
    }
    return names.empty() ? std::nullopt
                         : std::optional(fmt::format("the map has no {}, which {} needs",
                                                     join(names, ", no "), game.name()));
}

bool needsNoQuestion(const Game& game, const ForeignFile& file, const ForeignTile& tile,
                     const TileChoice& choice)
{
    if (tile.uses == 0 || choice.basis != Basis::Guessed)
        return tile.uses == 0 || choice.basis != Basis::None;
    // To take a tile for floor, without knowing how the map marks its walls, could make any level playable.
    const bool isFloor = choice.tile && game.info().tiles[*choice.tile].kind == TileKind::Floor;
    return file.mapFiles() != nullptr && !tile.likely && (!isFloor || file.marksWalls());
}

void requireNoQuestion(const Game& game, const ForeignFile& file, const TileChoices& choices)
{
    requireThat(
        game, file, choices,
        [&](const ForeignTile& tile, const TileChoice& choice) {
            return needsNoQuestion(game, file, tile, choice);
        },
        fmt::format("{}. tilewright convert and the studio show all the file's tiles", adviceToChoose));
}

std::vector<LevelEntry> levelsWithoutGuessing(const Game& game, const ForeignFile& file)
{
    const TileMemory memory = TileMemory::read(TileMemory::usualFile(game));
    const TileChoices choices = proposeChoices(game, file, memory);
    requireThat(
        game, file, choices,
        [](const ForeignTile&, const TileChoice& choice) { return choice.basis >= Basis::Named; },
        "To map the file's tiles to these, use tilewright convert, or import it in the studio");
    std::vector<LevelEntry> entries = mappedLevels(game, file, choices);
    if (!entries.empty()) {
        entries.front().leftOut = allLeftOut(file, choices);
        std::ranges::move(borrowedChoices(game, file, memory, choices),
                          std::back_inserter(entries.front().notices));
    }
    return entries;
}

} // namespace tilewright
