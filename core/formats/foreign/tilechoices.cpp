#include "core/formats/foreign/tilechoices.h"

#include "core/characters.h"
#include "core/formats/foreign/guessing.h"
#include "core/formats/rows.h"
#include "core/text.h"

#include <algorithm>

namespace tilewright {
namespace {

using Basis = TileChoice::Basis;
using Fallback = ForeignTile::Fallback;

using Nearness = TileMemory::Nearness;

TileChoice guess(const Game& game, const ForeignTile& tile)
{
    std::vector<std::string> descriptions = tile.hints;
    descriptions.insert(descriptions.begin(), tile.name);
    const auto suggested = tile.likely ? tile.likely : tileSuggestedBy(game, descriptions);
    const TileKind kind = suggested ? game.info().tiles[*suggested].kind : TileKind::Floor;
    if (tile.isSolid && kind != TileKind::Object && *tile.isSolid != (kind == TileKind::Solid))
        return {*tile.isSolid ? game.firstTile(TileKind::Solid) : game.firstTile(TileKind::Floor),
                Basis::Guessed};
    if (suggested)
        return {suggested, Basis::Guessed};
    switch (tile.fallback) {
    case Fallback::Floor:
        return {blankTileOf(game), Basis::Named};
    case Fallback::LeaveOut:
        return {std::nullopt, Basis::Guessed};
    case Fallback::Wall:
    case Fallback::Ask:
        break;
    }
    if (tile.isSolid)
        return {game.firstTile(TileKind::Floor), Basis::Guessed};
    return tile.fallback == Fallback::Wall ? TileChoice{game.firstTile(TileKind::Solid), Basis::Guessed}
                                           : TileChoice();
}

bool holdsHere(const TileMemory::Recalled& recalled, const ForeignTile& tile, const TileChoice& own)
{
    return recalled.nearness != Nearness::Elsewhere ||
           (!tile.isAnonymous && own.basis != Basis::Named && !tile.isSolid);
}

} // namespace

TileChoices proposeChoices(const Game& game, const ForeignFile& file, const TileMemory& memory)
{
    const std::vector<std::string> names = exportedTileNames(game);
    TileChoices choices(file.tiles().size());
    std::ranges::transform(file.tiles(), choices.begin(), [&](const ForeignTile& tile) {
        const auto named = tile.certain ? tile.certain : tileCalled(names, tile.name);
        // A platformer's "floor" is what its player stands on.
        const bool isOverruled =
            named && tile.isSolid == true && game.info().tiles[*named].kind == TileKind::Floor;
        const TileChoice own = named && !isOverruled ? TileChoice{named, Basis::Named} : guess(game, tile);
        const auto recalled = memory.recall(game, file, tile);
        return recalled && holdsHere(*recalled, tile, own) ? recalled->choice : own;
    });
    return choices;
}

std::vector<std::string> borrowedChoices(const Game& game, const ForeignFile& file, const TileMemory& memory,
                                         const TileChoices& choices)
{
    std::map<std::pair<std::string, bool>, std::vector<std::string>> pairsByHome;
    for (size_t i = 0; i < choices.size(); ++i) {
        const ForeignTile& tile = file.tiles()[i];
        const auto recalled = tile.uses > 0 ? memory.recall(game, file, tile) : std::nullopt;
        const bool isUsed = recalled && recalled->choice == choices[i];
        if (recalled && recalled->nearness != Nearness::Own &&
            (isUsed || (tile.isAnonymous && choices[i].basis < Basis::Named)))
            pairsByHome[{recalled->home, isUsed}].push_back(tile.key + "=" +
                                                            symbolOf(game, recalled->choice));
    }
    std::vector<std::string> sentences;
    for (const auto& [from, pairs] : pairsByHome) {
        const auto& [home, isUsed] = from;
        sentences.push_back(singleLine(
            fmt::format("{} the choices that were remembered for {} ({}); --tile {}",
                        isUsed ? "using" : "not using", home.empty() ? "another file" : home, firstFew(pairs),
                        isUsed ? "changes them for this one" : "makes them for this folder")));
    }
    return sentences;
}

std::vector<std::string> describeGuesses(const Game& game, const ForeignFile& file,
                                         const TileChoices& choices)
{
    std::map<Tile, std::vector<std::string>> labels;
    for (size_t i = 0; i < choices.size(); ++i) {
        if (const auto& [tile, basis] = choices[i];
            tile && basis == Basis::Guessed && file.tiles()[i].uses > 0)
            labels[*tile].push_back(file.tiles()[i].label());
    }
    std::vector<std::string> sentences;
    sentences.reserve(labels.size());
    for (const auto& [tile, names] : labels)
        sentences.push_back(
            fmt::format("guessed to be {}: {}", lowerCase(game.info().tiles[tile].name), firstFew(names)));
    return sentences;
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

} // namespace tilewright
