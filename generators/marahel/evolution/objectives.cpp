#include "generators/marahel/evolution/objectives.h"

#include "core/distances.h"
#include "core/target.h"
#include "core/text.h"
#include "generators/marahel/tilemapping.h"

namespace tilewright::marahel {
namespace {

constexpr double noLimit = std::numeric_limits<double>::infinity();

/// 1 within a range, and falling to 0 over so much below it and so much above.
struct Plateau
{
    Range range;
    double below = 1;
    double above = 1;

    double operator()(double value) const
    {
        return std::max(0.0, 1 - range.distanceTo(value) / (value < range.low ? below : above));
    }
};

constexpr Plateau exactlyOne{{1, 1}, 1, 10};
constexpr Plateau aFew{{2, 4}, 2, 5};
constexpr Plateau twentySteps{{20, noLimit}, 20};

/// The paper's rule for Zelda, which ignores enemies.
int keyAndDoorSteps(const Specimen& map, Tile solid, std::array<Tile, 3> playerKeyDoor)
{
    if (std::ranges::any_of(playerKeyDoor, [&](Tile tile) { return map.counts()[tile] != 1; }))
        return 0;
    const auto cellOf = [&](size_t which) { return map.level().find(playerKeyDoor[which]).front(); };
    const int toKey =
        walkingDistances(map.level(), cellOf(0), maskOf(solid) | maskOf(playerKeyDoor[2]))[cellOf(1)];
    const int toDoor = toKey == unreachable
                           ? unreachable
                           : walkingDistances(map.level(), cellOf(1), maskOf(solid))[cellOf(2)];
    return toDoor == unreachable ? 0 : toKey + toDoor;
}

Objective objectiveFor(const Game& game, const Target& target)
{
    const double slope = std::max({1.0, target.range.low, target.range.high - target.range.low});
    return {toString(game, target),
            [&game, metric = target.metric, plateau = Plateau{target.range, slope, slope}](Specimen& map) {
                Analysis analysis = map.analysis();
                if (metric == game.info().difficultyMetric)
                    game.rate(map.level(), analysis);
                return analysis.playable() ? plateau(analysis.metrics[metric]) : 0;
            }};
}

class ObjectiveReader
{
public:
    ObjectiveReader(const Game& game, Size size, const Settings& item)
        : m_game(game)
        , m_size(size)
        , m_item(item)
    {}

    std::vector<Objective> named() const
    {
        const std::vector<std::string> names{
            "playable", "diversity", "counts", "regions", "path_gain",       "players",     "keys",
            "doors",    "enemies",   "crates", "balance", "solution_length", "key_and_door"};
        const std::string& name = names[m_item.choice(names)];
        if (name == "counts")
            return countRules();
        return {{name, scoreOf(name), name == "path_gain"}};
    }

    Target target() const
    {
        try {
            const Target wanted = parseTarget(m_game, m_item.text());
            validateTargets(m_game, m_size, {wanted});
            return wanted;
        } catch (const InputError& error) {
            m_item.fail(error.what());
        }
    }

private:
    TileGroup group(const char* entity) const
    {
        TileGroup found{.tiles = tilesNamed(m_game, entity)};
        if (found.tiles.empty())
            m_item.fail(
                fmt::format("this objective counts \"{}\", and {} has no such tile", entity, m_game.name()));
        return found;
    }

    std::function<double(Specimen&)> scoreOf(const std::string& name) const
    {
        if (name == "diversity")
            return {};
        if (name == "playable")
            return [](Specimen& map) { return map.analysis().playable() ? 1 : 0; };
        if (name == "regions")
            return [](Specimen& map) { return exactlyOne(map.survey().regions); };
        if (name == "path_gain")
            return [](Specimen& map) { return twentySteps(map.survey().longestPath - map.startingPath); };
        if (name == "solution_length")
            return [](Specimen& map) {
                return twentySteps(static_cast<double>(map.analysis().solution.size()));
            };
        if (name == "key_and_door") {
            return
                [solid = m_game.firstTile(TileKind::Solid),
                 tiles = std::array{group("player").tiles[0], group("key").tiles[0], group("door").tiles[0]}](
                    Specimen& map) { return twentySteps(keyAndDoorSteps(map, solid, tiles)); };
        }
        if (name == "balance") {
            return [rule = CountRule{.group = group("crate"), .balancedBy = group("target")}](Specimen& map) {
                return Plateau{{0, 0}, 10, 10}(rule.value(map.counts()));
            };
        }
        const bool several = name == "enemies" || name == "crates";
        return [things = group(name == "enemies" ? "enemy" : name.substr(0, name.size() - 1).c_str()),
                plateau = several ? aFew : exactlyOne](Specimen& map) {
            return plateau(things.count(map.counts()));
        };
    }

    std::vector<Objective> countRules() const
    {
        std::vector<Objective> all;
        for (const CountRule& rule : m_game.countRules(m_size)) {
            const bool balances = !rule.balancedBy.tiles.empty();
            const Plateau plateau{
                {1.0 * rule.least, 1.0 * rule.most}, balances ? 10 : std::max(1.0, 1.0 * rule.least), 10};
            all.push_back({balances ? rule.group.plural + " = " + rule.balancedBy.plural : rule.group.plural,
                           [rule, plateau](Specimen& map) { return plateau(rule.value(map.counts())); }});
        }
        return all;
    }

    const Game& m_game;
    Size m_size;
    const Settings& m_item;
};

} // namespace

Specimen::Specimen(const Game& game, const CountRules& rules, const Level& level, Terrain& terrain,
                   Random& random)
    : m_game(game)
    , m_rules(rules)
    , m_level(level)
    , m_terrain(terrain)
    , m_random(random)
    , m_counts(countTiles(level))
{}

const Analysis& Specimen::analysis()
{
    // The paper's Sokoban solver has as many states for the shortest solution, and as many again for any.
    constexpr Budget budget{10'000, true};
    // Most maps break a count, and the words for that would cost more than the map did.
    if (!m_analysis)
        m_analysis = totalViolation(m_rules, m_counts) > 0 ? Analysis{Verdict::Unplayable}
                                                           : m_game.decide(m_level, budget);
    return *m_analysis;
}

const Terrain::Survey& Specimen::survey()
{
    if (!m_survey)
        m_survey = m_terrain.survey(m_level, m_game.firstTile(TileKind::Floor), m_random);
    return *m_survey;
}

std::vector<Objective> readObjectives(const Game& game, Size size, const Settings& settings)
{
    constexpr size_t mostObjectives = 32;
    std::vector<Objective> objectives;
    Targets targets;
    const auto add = [&objectives](Objective objective) {
        if (std::ranges::count(objectives, objective.name, &Objective::name) == 0)
            objectives.push_back(std::move(objective));
    };
    for (const Settings& item : settings["targets"].items())
        targets.push_back(ObjectiveReader(game, size, item).target());
    // A target takes the place of an objective on the same quantity. A game's first metric is its length.
    const auto isReplaced = [&](const std::string& name) {
        const bool asksForLength = name == "path_gain" || name == "solution_length" || name == "key_and_door";
        return std::ranges::count(targets, asksForLength ? 0 : game.findMetric(name), &Target::metric) > 0;
    };
    for (const Settings& item : settings["objectives"].items()) {
        for (Objective& objective : ObjectiveReader(game, size, item).named()) {
            if (!isReplaced(objective.name))
                add(std::move(objective));
        }
    }
    for (const Target& target : targets)
        add(objectiveFor(game, target));
    if (objectives.empty() || objectives.size() > mostObjectives)
        settings["objectives"].fail(fmt::format("there must be 1 to {} objectives", mostObjectives));
    return objectives;
}

} // namespace tilewright::marahel
