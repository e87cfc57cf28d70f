#include "generators/marahel/evolution/problem.h"

#include "core/samplestatistics.h"
#include "core/text.h"
#include "generators/marahel/language/runner.h"

namespace tilewright::marahel {
namespace {

void takeEntitiesFromGame(Grammar& grammar, const Game& game)
{
    grammar.entities = {"solid", "empty"};
    grammar.weights = {std::max(1, grammar.size.area() / 4), std::max(1, grammar.size.area() / 2)};
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        const std::string name = entityNameOf(game, tile);
        if (game.info().tiles[tile].kind == TileKind::Object &&
            std::ranges::count(grammar.entities, name) == 0) {
            grammar.entities.push_back(name);
            grammar.weights.push_back(1);
        }
    }
}

void readEntities(Grammar& grammar, const Game& game, const Settings& fill)
{
    const std::string text = fill.text();
    for (const std::string_view item : split(text, '|')) {
        const size_t colon = item.find(':');
        const std::string name(trimmed(item.substr(0, colon)));
        const auto weight =
            colon == std::string_view::npos ? 1 : parseNumber<int>(trimmed(item.substr(colon + 1)));
        if (weight.value_or(0) < 1 || weight > 10'000)
            fill.fail(fmt::format("\"{}\": a weight is a whole number from 1 to 10000", item));
        if (tilesNamed(game, name).empty() || std::ranges::count(grammar.entities, name) > 0)
            fill.fail(fmt::format("\"{}\" is named twice, or is no tile of {}", name, game.name()));
        grammar.entities.push_back(name);
        grammar.weights.push_back(*weight);
    }
    if (grammar.entities.size() < 2 || grammar.entities[0] != "solid" || grammar.entities[1] != "empty")
        fill.fail("it must begin with solid and empty, as in \"solid:2|empty:5|player\"");
}

Grammar readGrammar(const Game& game, const Settings& settings)
{
    Grammar grammar{.size =
                        settings["size"].text() == "auto" ? game.info().defaultSize : settings["size"].size(),
                    .extended = settings["grammar"].choice({"paper", "extended"}) == 1,
                    .asIn2020 = settings["mode"].choice({"current", "2020"}) == 1};
    if (const auto problem = game.sizeProblem(grammar.size))
        settings["size"].fail(*problem);
    if (settings["fill"].text() == "auto")
        takeEntitiesFromGame(grammar, game);
    else
        readEntities(grammar, game, settings["fill"]);
    try {
        Program::compile(grammar.decode({}).text(), "script");
    } catch (const TextError& error) {
        settings["fill"].fail(error.cause());
    }
    return grammar;
}

} // namespace

Problem::Problem(const Game& game, const Settings& settings)
    : m_game(game)
    , m_grammar(readGrammar(game, settings))
    , m_rules(game.countRules(m_grammar.size))
    , m_objectives(readObjectives(game, m_grammar.size, settings))
    , m_enoughDiversity(settings["enough_diversity"].number(0.01, 1))
{}

std::vector<std::string> Problem::objectiveNames() const
{
    std::vector<std::string> names(m_objectives.size());
    std::ranges::transform(m_objectives, names.begin(), &Objective::name);
    return names;
}

ScriptScores Problem::score(const Program& program, const Trial& trial, Random random,
                            const std::stop_token& stop) const
{
    const TileMapping mapping(program, m_game);
    const bool needsStart = std::ranges::any_of(m_objectives, &Objective::needsStartingPath);
    const bool needsSample =
        trial.measuresAll ||
        std::ranges::any_of(m_objectives, [](const Objective& each) { return !each.score; });
    const bool startsAtRandom = startsWithRandomFill(program, mapping);
    const Map blank(m_grammar.size, Undefined);
    Map map = blank;
    Level level(m_grammar.size);
    Terrain terrain;
    int startingPath = 0;
    const auto longestPath = [&] {
        return terrain.survey(level, m_game.firstTile(TileKind::Floor), random).longestPath;
    };
    const auto measureStart = [&](int explorersDone) {
        if (explorersDone != 1)
            return;
        mapping.translate(map, level, nullptr);
        startingPath = longestPath();
        // A script must not gain by starting from less than the random fill has.
        if (!startsAtRandom) {
            fillAtRandom(level, random);
            startingPath = std::max(startingPath, longestPath());
        }
    };
    Runner runner;
    const Runner::Options options{.stepLimit = trial.stepLimit,
                                  .stop = stop,
                                  .onStep = needsStart ? measureStart : std::function<void(int)>()};

    SampleStatistics sample(m_game);
    std::vector<double> sums(m_objectives.size());
    std::vector<double> worst(m_objectives.size(), 1);
    for (int i = 0; i < trial.maps && !stop.stop_requested(); ++i) {
        map = blank;
        runner.run(program, map, random, options);
        mapping.translate(map, level, nullptr);
        Specimen specimen(m_game, m_rules, level, terrain, random);
        specimen.startingPath = startingPath;
        for (size_t objective = 0; objective < m_objectives.size(); ++objective) {
            const double value = m_objectives[objective].score ? m_objectives[objective].score(specimen) : 0;
            sums[objective] += value;
            worst[objective] = std::min(worst[objective], value);
        }
        if (needsSample && specimen.analysis().playable())
            sample.add({level, specimen.analysis()});
    }

    ScriptScores scores{sums, 1.0 * sample.playable() / trial.maps, sample.tileDiversity()};
    for (size_t i = 0; i < sums.size(); ++i) {
        scores.objectives[i] = m_objectives[i].score
                                   ? std::lerp(sums[i] / trial.maps, worst[i], trial.minimumShare)
                                   : 1 - std::pow(0.1, std::pow(scores.diversity / m_enoughDiversity, 2));
    }
    return scores;
}

ScriptScores Problem::score(const std::string& script, const Trial& trial, Random random,
                            const std::stop_token& stop) const
{
    const Program program = Program::compile(script, "an evolved script");
    try {
        return score(program, trial, random, stop);
    } catch (const TextError&) {
        return {std::vector<double>(m_objectives.size())};
    }
}

bool Problem::startsWithRandomFill(const Program& program, const TileMapping& mapping) const
{
    if (program.explorers.empty())
        return false;
    using enum Explorer::Walk;
    const Explorer& first = program.explorers.front();
    const bool sweepsOnce =
        (first.walk == Horizontal || first.walk == Vertical || first.walk == RandomOrder) &&
        first.repeats > 0 && !first.tiles && !first.changes &&
        first.regions == std::vector{Explorer::wholeMap};
    if (!sweepsOnce || first.rules.empty() || !first.rules[0].conditions.empty() ||
        first.rules[0].executers.size() != 1 || !program.isOwnCell(first.rules[0].executers[0].neighbourhood))
        return false;
    std::int64_t open = 0;
    std::int64_t total = 0;
    for (const auto& [value, sum] : first.rules[0].executers[0].choices) {
        open += mapping.tileOf(value) == m_game.firstTile(TileKind::Floor) ? sum - total : 0;
        total = sum;
    }
    return open * m_grammar.totalWeight() == total * m_grammar.weights[1];
}

void Problem::fillAtRandom(Level& level, Random& random) const
{
    // Only the empty cells count for paths.
    const int total = m_grammar.totalWeight();
    const std::array tiles{m_game.firstTile(TileKind::Solid), m_game.firstTile(TileKind::Floor)};
    for (int i = 0; i < level.area(); ++i)
        level[i] = tiles[static_cast<size_t>(random.below(total) < m_grammar.weights[1])];
}

} // namespace tilewright::marahel
