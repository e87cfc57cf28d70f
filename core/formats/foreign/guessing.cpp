#include "core/formats/foreign/guessing.h"

#include "core/formats/foreign/foreignfile.h"
#include "core/text.h"

#include <QRegularExpression>

#include <algorithm>
#include <bit>

namespace tilewright {
namespace {

using Words = std::vector<std::string>;

/// Words that mean much the same. The more telling come first, so that a "solid, damaging" tile is a hazard.
constexpr std::array<std::string_view, 12> synonyms{
    "player start spawn hero avatar",
    "key",
    "exit door goal flag finish stair",
    "enemy enemie monster mob",
    "hazard spike lava damaging trap hole pit water",
    "item coin gem gold diamond crystal treasure collectable collectible pickupable pickup",
    "crate box",
    "ladder climbable",
    "platform solidtop",
    "decoration deco decor decal shadow",
    "wall solid rock block brick collision obstacle platform",
    "floor empty air passable sky background ground grass"};

/// "RedKeys_2" gives "red" and "key".
Words wordsOf(std::string_view text)
{
    constexpr size_t longestRead = 200;
    static const QRegularExpression word("[A-Z]?[a-z]+|[A-Z]+(?![a-z])");
    Words words;
    for (const auto& match :
         word.globalMatch(QString::fromUtf8(QByteArrayView(text.substr(0, longestRead))))) {
        std::string plain = match.captured().toLower().toStdString();
        if (plain.size() > 3 && plain.ends_with('s') && !plain.ends_with("ss"))
            plain.pop_back();
        words.push_back(std::move(plain));
    }
    return words;
}

std::vector<Words> wordsOfTiles(const Game& game)
{
    std::vector<Words> words(game.tileCount());
    std::ranges::transform(game.info().tiles, words.begin(),
                           [](const TileInfo& tile) { return wordsOf(tile.name); });
    return words;
}

/// The tile for a group of synonyms: by its name, or else by the name of its count rule, or else by its kind.
std::optional<Tile> tileAmong(const Game& game, const std::vector<Words>& names, std::string_view group,
                              const Words& words)
{
    const std::vector<std::string_view> wanted = split(group, ' ');
    if (wanted.front() == "wall" || wanted.front() == "floor" || wanted.front() == "decoration")
        return game.firstTile(wanted.front() == "wall" ? TileKind::Solid : TileKind::Floor);
    // A game's file may call these anything. Its first count rule is the player's, and its last goal the way
    // out.
    if (const auto& summary = game.ruleSummary(); summary && game.info().hasPlay && !summary->goals.empty()) {
        if (wanted.front() == "player")
            return game.countRules(game.info().defaultSize).front().group.tiles.front();
        if (wanted.front() == "exit" && std::ranges::count(words, "door") == 0)
            return static_cast<Tile>(std::countr_zero(summary->goals.back()));
    }
    for (const std::string_view word : wanted) {
        const auto named = std::ranges::find_if(
            names, [word](const Words& name) { return std::ranges::count(name, word) > 0; });
        if (named != names.end())
            return static_cast<Tile>(named - names.begin());
    }
    for (const CountRule& rule : game.countRules(game.info().defaultSize)) {
        if (std::ranges::count(wanted, rule.group.singular) > 0)
            return rule.group.tiles.front();
    }
    return std::nullopt;
}

} // namespace

std::optional<Tile> tileSuggestedBy(const Game& game, std::span<const std::string> descriptions)
{
    if (std::ranges::all_of(descriptions, &std::string::empty))
        return std::nullopt;
    const std::vector<Words> names = wordsOfTiles(game);
    for (const std::string& description : descriptions) {
        const Words words = wordsOf(description);
        // The tile with the longest name that is all there: a red key before a key.
        std::optional<Tile> best;
        for (Tile tile = 0; tile < game.tileCount(); ++tile) {
            const bool isThere = std::ranges::all_of(
                names[tile], [&](const std::string& word) { return std::ranges::count(words, word) > 0; });
            if (isThere && game.info().tiles[tile].kind == TileKind::Object &&
                names[tile].size() > (best ? names[*best].size() : 0))
                best = tile;
        }
        for (const std::string_view group : synonyms) {
            if (!best && std::ranges::find_first_of(words, split(group, ' ')) != words.end())
                best = tileAmong(game, names, group, words);
        }
        if (best)
            return best;
    }
    return std::nullopt;
}

std::optional<Tile> tileCalled(const std::vector<std::string>& names, std::string_view name)
{
    const auto found = name.empty() ? names.end() : std::ranges::find(names, bareName(name), bareName);
    return found == names.end() ? std::nullopt : std::optional(static_cast<Tile>(found - names.begin()));
}

Tile blankTileOf(const Game& game)
{
    return game.info().blankTile.value_or(game.firstTile(TileKind::Floor));
}

std::vector<TileGroup> neededGroups(const Game& game)
{
    std::vector<TileGroup> groups;
    for (const CountRule& rule : game.countRules(game.info().defaultSize)) {
        for (const TileGroup* group : {&rule.group, &rule.balancedBy}) {
            // After "crate", "crate off its goal" would add nothing.
            const auto startsAlike = [group](const TileGroup& known) {
                return known.tiles.front() == group->tiles.front();
            };
            if (!group->tiles.empty() && game.info().tiles[group->tiles.front()].kind == TileKind::Object &&
                (rule.least > 0 || !rule.balancedBy.tiles.empty()) &&
                std::ranges::none_of(groups, startsAlike))
                groups.push_back(*group);
        }
    }
    return groups;
}

bool hasWordAmong(std::string_view name, std::string_view words)
{
    const Words own = wordsOf(name);
    return std::ranges::find_first_of(own, split(words, ' ')) != own.end();
}

bool hasOnlyWordsAmong(std::string_view name, std::string_view words)
{
    return std::ranges::all_of(wordsOf(name), [known = split(words, ' ')](const std::string& word) {
        return std::ranges::count(known, word) > 0;
    });
}

bool namesAnArea(std::string_view name)
{
    return hasWordAmong(name,
                        "hazard spike lava trap hole pit water ladder platform goal target door gate ice");
}

} // namespace tilewright
