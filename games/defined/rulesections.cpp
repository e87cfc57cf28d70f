#include "core/text.h"
#include "games/defined/sections.h"

#include <fmt/format.h>
#include <utility>

namespace tilewright::defined {
namespace {

constexpr size_t mostRules = 64;
constexpr size_t mostGoals = 16;
constexpr int highestJump = 12;
constexpr size_t longestArc = 24;

std::vector<int> readArc(const Settings& root)
{
    std::vector<int> arc;
    if (root.has("jump") && root["jump"].isList()) {
        for (const Settings& rise : listAt(root, "jump", longestArc))
            arc.push_back(rise.integer(0, highestJump));
        return arc;
    }
    arc.resize(root.has("jump") ? root["jump"].integer(0, highestJump) : 2, 1);
    if (!arc.empty())
        arc.push_back(0);
    return arc;
}

std::string controlsOf(const Movement& movement, bool pushes, bool slides)
{
    if (movement.view == Movement::View::Top)
        return fmt::format("Arrow keys {}{}.", slides ? "slide" : "walk", pushes ? " and push" : "");
    const bool jumps = !movement.arc.empty();
    if (movement.letters.starts_with('.'))
        return fmt::format("Left and Right move, {}Down or Space waits a step.", jumps ? "Up jumps, " : "");
    return fmt::format("Left and Right move, Up and Down climb{}.{}", jumps ? ", Space jumps" : "",
                       jumps || movement.steersFalling ? " In the air, Down waits a step." : "");
}

void requireEnterable(const Definition& definition, TileMask tiles, const Settings& named)
{
    if ((tiles & (definition.tilesWith(Role::Wall) | definition.tilesWith(Role::Hazard))) != 0)
        named.fail("nothing can enter a wall or a hazard");
}

Bounds readBounds(const Settings& item)
{
    if (item.has("exactly") && (item.has("least") || item.has("most")))
        item.fail("\"exactly\" leaves no room for \"least\" or \"most\"");
    if (item.has("exactly"))
        return {Formula::read(item["exactly"]), Formula::read(item["exactly"])};
    if (!item.has("least") && !item.has("most"))
        item.fail("expected \"least\", \"most\" or \"exactly\"");
    Bounds bounds;
    if (item.has("least"))
        bounds.least = Formula::read(item["least"]);
    if (item.has("most"))
        bounds.most = Formula::read(item["most"]);
    return bounds;
}

CountDefinition readCount(const Settings& item, const Definition& definition)
{
    item.allowOnly({"tiles", "name", "plural", "least", "most", "exactly", "same_as"});
    CountDefinition count{definition.groupOf(definition.tilesNamed(item["tiles"]))};
    if (item.has("name")) {
        count.group.singular = singleLine(item["name"].text());
        count.group.plural = singleLine(item.textAt("plural", count.group.singular + "s"));
    }
    if (!item.has("same_as")) {
        count.bounds = readBounds(item);
        return count;
    }
    if (item.has("least") || item.has("most") || item.has("exactly"))
        item.fail("\"same_as\" needs a rule of its own");
    count.bounds = {Formula(0), Formula(0)};
    count.balancedBy = definition.groupOf(definition.tilesNamed(item["same_as"]));
    return count;
}

/// The rules that go without saying, for tiles whose least number the file does not give.
void addUsualCounts(Definition& definition, TileMask withLeast)
{
    TileMask mentioned = 0;
    for (const CountDefinition& count : definition.counts)
        mentioned |= maskOfEach(count.group.tiles);
    const auto add = [&](TileMask tiles, int most) {
        if (tiles != 0 && (tiles & withLeast) == 0)
            definition.counts.push_back(
                {definition.groupOf(tiles),
                 {Formula(1), Formula((tiles & mentioned) == 0 ? most : CountRule::unbounded)}});
        withLeast |= tiles;
    };
    const bool balances = std::ranges::any_of(definition.counts, [&](const CountDefinition& count) {
        const TileMask both = maskOfEach(count.group.tiles) | maskOfEach(count.balancedBy.tiles);
        return !count.balancedBy.tiles.empty() && (both & definition.tilesWith(Role::Crate)) != 0;
    });
    for (const auto& [kind, tiles] : definition.goals) {
        const TileMask crates = definition.tilesWith(Role::Crate);
        if (kind == Goal::Kind::Cover && !balances)
            definition.counts.push_back(
                {definition.groupOf(crates), {Formula(0), Formula(0)}, definition.groupOf(tiles)});
        add(kind == Goal::Kind::Cover ? tiles & ~crates : tiles,
            kind == Goal::Kind::Reach ? 1 : CountRule::unbounded);
    }
    // The solver follows one player, whatever the file says.
    const TileGroup players = definition.groupOf(definition.tilesWith(Role::Player));
    if (definition.info.hasPlay) {
        std::erase_if(definition.counts, [&](const CountDefinition& count) {
            return count.group.tiles == players.tiles && count.balancedBy.tiles.empty();
        });
        definition.counts.insert(definition.counts.begin(), {players, {Formula(1), Formula(1)}});
    }
}

} // namespace

void readMovement(const Settings& root, Definition& definition)
{
    enum Way { Walk, Push, Slide, Platform };
    std::array<bool, 4> ways{};
    for (const Settings& item : root.itemsAt("movement"))
        ways[item.choice({"walk", "push", "slide", "platform"})] = true;
    definition.info.hasPlay = std::ranges::count(ways, true) > 0;
    for (const char* key : {"jump", "fall"}) {
        if (root.has(key) && !ways[Platform])
            root[key].fail("this goes with \"movement: platform\"");
    }
    if (!definition.info.hasPlay) {
        if (!definition.info.checker)
            root.fail("expected \"movement\", or a \"checker\" that judges levels");
        return;
    }

    const auto has = [&](Role role) { return definition.tilesWith(role) != 0; };
    const auto require = [&](bool holdsTrue, std::string_view cause) {
        if (!holdsTrue)
            root["movement"].fail(cause);
    };
    const bool climbs = has(Role::Ladder) || has(Role::Rope);
    require(has(Role::Player), "one tile must be the player");
    require(!ways[Platform] || !(ways[Push] || ways[Slide]),
            "platform cannot be combined with push or slide");
    require(ways[Push] == has(Role::Crate), "push and a tile that is a crate need each other");
    require(ways[Slide] == has(Role::Ice), "slide and a tile that is ice need each other");
    require(ways[Platform] || !(climbs || has(Role::Platform)), "ladders, ropes and platforms need platform");

    Movement& movement = definition.movement;
    movement.view = ways[Platform] ? Movement::View::Side : Movement::View::Top;
    movement.touchesInPassing = !root.has("touch") || root["touch"].choice({"passing", "stopping"}) == 0;
    movement.letters = directionLetters;
    if (ways[Platform]) {
        movement.arc = readArc(root);
        movement.steersFalling = !root.has("fall") || root["fall"].choice({"steered", "straight"}) == 0;
        movement.letters = std::string(climbs ? "drlu" : ".rl") + (movement.arc.empty() ? "" : "j");
    }
    definition.info.controls = controlsOf(movement, ways[Push], ways[Slide]);
}

void readGoals(const Settings& root, Definition& definition)
{
    const std::vector<std::string> kinds{"collect", "reach", "cover"};
    TileMask collected = 0;
    for (const Settings& item : listAt(root, "goals", mostGoals)) {
        if (!definition.info.hasPlay)
            item.fail("goals need \"movement\"");
        item.allowOnly(kinds);
        const int kind = onlyKeyOf(item, kinds);
        const Settings named = item[kinds[kind]];
        Goal goal{static_cast<Goal::Kind>(kind), definition.tilesNamed(named)};

        if (goal.kind != Goal::Kind::Collect) {
            requireEnterable(definition, goal.tiles, named);
            goal.tiles = definition.withThoseOn(goal.tiles);
        } else if ((goal.tiles & ~(definition.tilesWith(Role::Key) | definition.tilesWith(Role::Item))) !=
                   0) {
            named.fail("only keys and items can be collected");
        } else if ((std::exchange(collected, collected | goal.tiles) & goal.tiles) != 0) {
            named.fail("an earlier goal has collected these");
        }
        if (goal.kind == Goal::Kind::Cover && definition.tilesWith(Role::Crate) == 0)
            named.fail("there is no crate to cover them with");
        definition.goals.push_back(goal);
    }
    if (definition.goals.empty() && definition.info.hasPlay)
        root.fail("expected \"goals\", such as \"- reach: E\"");
}

void readCounts(const Settings& root, Definition& definition)
{
    const Size size = definition.info.defaultSize;
    TileMask withLeast = 0;
    for (const Settings& item : listAt(root, "counts", mostRules)) {
        const auto& [group, bounds, balancedBy] = definition.counts.emplace_back(readCount(item, definition));
        withLeast |= item.has("least") || item.has("exactly") ? maskOfEach(group.tiles) : 0;
        const Range allowed{1.0 * bounds.least.valueAt(size), 1.0 * bounds.most.valueAt(size)};
        if (allowed.high < std::max(0.0, allowed.low))
            item.fail(fmt::format("no number is from {} to {}, as this asks of a {} level",
                                  formatNumber(allowed.low), formatNumber(allowed.high), toString(size)));
        const bool arePlayers =
            maskOfEach(group.tiles) == definition.tilesWith(Role::Player) && balancedBy.tiles.empty();
        if (definition.info.hasPlay && arePlayers && (allowed.low != 1 || allowed.high != 1))
            item.fail("there is always exactly one player");
    }
    addUsualCounts(definition, withLeast);
}

void readRequirements(const Settings& root, Definition& definition)
{
    const std::vector<std::string> kinds{"standing", "reachable", "needed", "metric"};
    const std::array<std::vector<std::string>, 4> keys{{{"standing", "on"},
                                                        {"reachable", "even_after_winning"},
                                                        {"needed"},
                                                        {"metric", "least", "most", "exactly"}}};
    for (const Settings& item : listAt(root, "requires", mostRules)) {
        item.allowOnly({"standing", "on", "reachable", "even_after_winning", "needed", "metric", "least",
                        "most", "exactly"});
        const int kind = onlyKeyOf(item, kinds);
        item.allowOnly(keys[kind]);
        Requirement& requirement = definition.requirements.emplace_back();
        requirement.kind = static_cast<Requirement::Kind>(kind);
        if (requirement.kind == Requirement::Kind::Metric) {
            std::vector<std::string> names(definition.info.metrics.size());
            std::ranges::transform(definition.info.metrics, names.begin(), &MetricInfo::name);
            requirement.metric = item["metric"].choice(names);
            requirement.bounds = readBounds(item);
            continue;
        }
        if (!definition.info.hasPlay && requirement.kind != Requirement::Kind::Standing)
            item.fail("this needs \"movement\"");
        requirement.tiles = definition.tilesNamed(item[kinds[kind]]);
        if (requirement.kind != Requirement::Kind::Standing)
            requireEnterable(definition, requirement.tiles, item[kinds[kind]]);
        requirement.supports = item.has("on")
                                   ? definition.tilesNamed(item["on"])
                                   : definition.tilesWith(Role::Wall) | definition.tilesWith(Role::Platform);
        requirement.evenAfterWinning = item.has("even_after_winning") && item["even_after_winning"].boolean();
    }
}

} // namespace tilewright::defined
