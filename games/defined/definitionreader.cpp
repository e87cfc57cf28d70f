#include "core/io/cache.h"
#include "core/io/files.h"
#include "core/platform/paths.h"
#include "core/text.h"
#include "games/defined/sections.h"

#include "core/craft/difficulty.h"
#include <fmt/format.h>
#include <numeric>

namespace tilewright::defined {
namespace {

constexpr int formatVersion = 1;
constexpr Size largestSize{256, 256};
constexpr Size usualSize{9, 7};

void readChecker(const Settings& checker, const std::filesystem::path& file, Definition& definition)
{
    constexpr size_t mostWords = 64;
    checker.allowOnly({"command", "timeout"});
    if (!checker["command"].isList() || checker["command"].items().empty())
        checker["command"].fail("expected a list of words, such as [python3, check.py]; no shell is used");
    OutsideProgram program{.folder = file.parent_path().string()};
    for (const Settings& word : listAt(checker, "command", mostWords)) {
        if (program.command.emplace_back(word.text()).find('\0') != std::string::npos)
            word.fail("a word cannot hold a zero byte");
    }
    std::ranges::copy(program.files(), std::back_inserter(definition.info.files));
    definition.info.checker = std::move(program);
    definition.checkerSeconds = checker.has("timeout") ? checker["timeout"].number(0.01, 3600) : 10;
}

Flips readFlips(const Settings& root, const Definition& definition)
{
    const Movement::View view = definition.movement.view;
    const bool stands =
        std::ranges::count(definition.requirements, Requirement::Kind::Standing, &Requirement::kind) > 0;
    const bool hasDownwards = stands || view == Movement::View::Side;
    // Nothing is known of what a checker makes of a flipped level.
    if (!root.has("flips"))
        return definition.info.checker ? Flips() : Flips{true, !hasDownwards};
    Flips flips;
    for (const Settings& item : root.itemsAt("flips")) {
        const int flip = item.choice({"horizontal", "vertical", "none"});
        if (flip == 1 && hasDownwards)
            item.fail("in this game a level that is upside down is another level");
        flips = {flips.horizontal || flip == 0, flips.vertical || flip == 1};
    }
    return flips;
}

void completeRuleSummary(Definition& definition)
{
    RuleSummary& summary = *definition.info.gist;
    summary.hasGravity = definition.movement.view == Movement::View::Side;
    for (const Role role : {Role::Player, Role::Key, Role::Crate, Role::Door})
        summary.essentials |= definition.tilesWith(role);
    for (const Goal& goal : definition.goals) {
        summary.goals.push_back(goal.tiles);
        summary.essentials |= goal.tiles;
    }
}

LayoutHints layoutHintsOf(const Definition& definition)
{
    const auto bare = [&definition](Role role) {
        TileMask tiles = 0;
        for (const Tile tile : definition.groupOf(definition.tilesWith(role)).tiles)
            tiles |= tile != 0 && (definition.tiles[tile].ground == 0 || !isLoose(role)) ? maskOf(tile) : 0;
        return tiles;
    };
    const std::vector<int>& arc = definition.movement.arc;
    LayoutHints hints{.jumpHeight = std::reduce(arc.begin(), arc.end()),
                      .player = bare(Role::Player),
                      .landmarks = bare(Role::Key) | bare(Role::Exit),
                      .pickups = bare(Role::Item),
                      .barriers = bare(Role::Door),
                      .threats = bare(Role::Hazard),
                      .crates = bare(Role::Crate),
                      .targets = bare(Role::Target),
                      .ladders = bare(Role::Ladder),
                      .extras = bare(Role::Floor) | bare(Role::Ice) | bare(Role::Marker) |
                                bare(Role::Platform) | bare(Role::Rope)};
    if (definition.movement.view == Movement::View::Side) {
        hints.ground = LayoutHints::Ground::Ledges;
        hints.standing = hints.player | hints.threats | hints.barriers | hints.crates | bare(Role::Exit);
    } else if (definition.tiles.front().role == Role::Ice) {
        hints.ground = LayoutHints::Ground::Ice;
    } else if (hints.crates != 0 && hints.targets != 0) {
        hints.ground = LayoutHints::Ground::Warehouse;
    }
    return hints;
}

} // namespace

std::vector<Settings> listAt(const Settings& root, const std::string& key, size_t most)
{
    std::vector<Settings> items = root.itemsAt(key);
    if (items.size() > most)
        root[key].fail(fmt::format("there can be at most {}", most));
    for (const Settings& item : items) {
        if (item.isMap() &&
            std::ranges::any_of(item.keys(), [](const std::string& each) { return each.ends_with(')'); }))
            item.fail("inside { }, a formula with a comma needs quotes");
    }
    return items;
}

int onlyKeyOf(const Settings& map, const std::vector<std::string>& keys)
{
    const auto isThere = [&map](const std::string& key) { return map.has(key); };
    if (std::ranges::count_if(keys, isThere) != 1)
        map.fail("expected exactly one of " + join(keys));
    return static_cast<int>(std::ranges::find_if(keys, isThere) - keys.begin());
}

std::string readIdentifier(const Settings& setting)
{
    constexpr size_t longest = 40;
    std::string text = setting.text();
    if (text.empty() || text.size() > longest || text.front() == '-' ||
        text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
        setting.fail(fmt::format("expected up to {} lower-case letters, digits, '_' or '-'", longest));
    return text;
}

Definition Definition::read(const Settings& root, const std::filesystem::path& file)
{
    if (root.has(versionKey))
        root.requireVersion(versionKey, formatVersion);
    root.allowOnly({versionKey, "name", "title", "summary", "size", "tiles", "movement", "jump", "fall",
                    "touch", "goals", "counts", "metrics", "controls", "requires", "flips", "checker"});
    root.requireVersion(versionKey, formatVersion);

    Definition definition;
    GameInfo& info = definition.info;
    info.name = readIdentifier(root["name"]);
    info.title = singleLine(root.textAt("title", capitalised(info.name)));
    info.summary = singleLine(trimmed(root.textAt("summary")));
    info.defaultSize = root.has("size") ? root["size"].size() : usualSize;
    info.largestSize = largestSize;
    if (info.defaultSize.longestSide() > largestSize.width)
        root["size"].fail("the limit is " + toString(largestSize));
    info.defaultMethod = "gflownet";
    info.source = platform::fullPath(file).string();
    info.files = {info.source};
    if (root.has("checker"))
        readChecker(root["checker"], info.source, definition);

    readTiles(root, file, definition);
    readMovement(root, definition);
    readGoals(root, definition);
    readCounts(root, definition);
    readMetrics(root, definition);
    readRequirements(root, definition);
    info.flips = readFlips(root, definition);
    completeRuleSummary(definition);
    info.layout = layoutHintsOf(definition);
    if (info.hasPlay)
        info = withDifficulty(std::move(info));
    // The text that was read stands for the file, which may have changed since.
    info.revision =
        cacheKey("game", root.toYaml() + digestOfFiles({info.files.begin() + 1, info.files.end()}));
    return definition;
}

} // namespace tilewright::defined
