#include "generators/marahel/evolution/evolution.h"

#include "core/threadpool.h"
#include "generators/marahel/evolution/breeding.h"

#include <numeric>
#include <unordered_set>

namespace tilewright::marahel {
namespace {

enum Stream : std::uint64_t { BreedingStream, ScoringStream };

bool isBetter(const Individual& a, const Individual& b)
{
    return a.front != b.front ? a.front < b.front : a.crowding > b.crowding;
}

} // namespace

Evolution::Evolution(const Game& game, const Settings& settings)
    : m_recipe(Recipe::read(settings))
    , m_problem(game, settings)
{}

void Evolution::advance(const ExecutionContext& execution)
{
    std::vector<Individual> all = breed();
    all.insert(all.end(), m_population.begin(), m_population.end());
    const Problem::Trial trial{
        .maps = m_recipe.maps, .minimumShare = m_recipe.minimumShare, .stepLimit = stepLimit()};
    execution.workers.forEach(static_cast<int>(all.size()), [&](int index) {
        Individual& each = all[index];
        if (each.samples > m_recipe.reevaluations || execution.stop.stop_requested())
            return;
        if (each.script.empty())
            each.script = m_problem.grammar().decode(each.genes).text();
        const Random random(m_recipe.seed,
                            {ScoringStream, m_history.size(), static_cast<std::uint64_t>(index)});
        const Point scores = m_problem.score(each.script, trial, random, execution.stop).objectives;
        each.scores.resize(scores.size());
        std::ranges::transform(each.scores, scores, each.scores.begin(),
                               [share = 1.0 / ++each.samples](double before, double now) {
                                   return std::lerp(before, now, share);
                               });
    });
    if (execution.stop.stop_requested())
        return;

    rank(all);
    std::ranges::stable_sort(all, isBetter);
    all.resize(m_recipe.population);
    m_population = std::move(all);
    rank(m_population);
    std::vector<Point> points(m_population.size());
    std::ranges::transform(m_population, points.begin(), &Individual::scores);
    m_history.push_back({hypervolumeOf(std::move(points)),
                         1 + std::ranges::max_element(m_population, {}, &Individual::front)->front});
}

std::vector<Individual> Evolution::breed() const
{
    constexpr int mostMutations = 100;
    Random random(m_recipe.seed, {BreedingStream, m_history.size()});
    std::unordered_set<std::string> scripts;
    for (const Individual& parent : m_population)
        scripts.insert(parent.script);
    std::vector<Individual> children(m_recipe.population);
    for (Individual& child : children) {
        child.genes = m_population.empty() ? randomGenes(random) : tournament(random).genes;
        const bool crosses = !m_population.empty() && random.chance(m_recipe.crossover);
        if (crosses)
            child.genes = crossed(child.genes, tournament(random).genes, random);
        if (!crosses || random.chance(m_recipe.mutation))
            mutate(child.genes, random);
        for (int mutations = 0; m_recipe.distinct; ++mutations) {
            child.script = m_problem.grammar().decode(child.genes).text();
            if (scripts.insert(child.script).second || mutations == mostMutations)
                break;
            mutate(child.genes, random);
        }
    }
    return children;
}

const Individual& Evolution::tournament(Random& random) const
{
    // The two are drawn alike, so letting the first win a tie is a toss of a coin.
    const Individual& first = random.pick(m_population);
    const Individual& second = random.pick(m_population);
    return isBetter(second, first) ? second : first;
}

void Evolution::rank(std::vector<Individual>& individuals) const
{
    // With many objectives nearly every script is best at something. A trade-off lets one that is far better
    // at most of them beat one that is a little better at the rest.
    std::vector<Point> points;
    points.reserve(individuals.size());
    for (const Individual& each : individuals) {
        const double sum = std::accumulate(each.scores.begin(), each.scores.end(), 0.0);
        for (double& score : points.emplace_back(each.scores))
            score += m_recipe.tradeOff * (sum - score);
    }
    const std::vector<int> fronts = frontsOf(points);
    const std::vector<double> crowding = crowdingOf(points, fronts);
    for (size_t i = 0; i < individuals.size(); ++i) {
        individuals[i].front = fronts[i];
        individuals[i].crowding = crowding[i];
    }
}

EvolutionProgress Evolution::progress() const
{
    EvolutionProgress progress{.generation = generation(),
                               .generations = m_recipe.generations,
                               .objectives = m_problem.objectiveNames(),
                               .history = m_history,
                               .freshMaps = m_recipe.freshMaps};
    progress.population.reserve(m_population.size());
    for (const Individual& each : m_population)
        progress.population.push_back({each.script, each.scores, each.front});
    return progress;
}

void Evolution::store(TensorFile& file) const
{
    std::vector<std::uint8_t> genes;
    std::vector<std::uint8_t> samples;
    std::vector<double> scores;
    std::vector<double> history;
    for (const Individual& each : m_population) {
        genes.insert(genes.end(), each.genes.begin(), each.genes.end());
        samples.push_back(static_cast<std::uint8_t>(each.samples));
        scores.insert(scores.end(), each.scores.begin(), each.scores.end());
    }
    for (const auto& [hypervolume, fronts] : m_history)
        history.insert(history.end(), {hypervolume, static_cast<double>(fronts)});
    file.set<std::uint8_t>("genes", {std::ssize(m_population), std::ssize(Genes())}, genes);
    file.set<std::uint8_t>("samples", {std::ssize(m_population)}, samples);
    file.set<double>("scores", {std::ssize(m_population), std::ssize(m_problem.objectiveNames())}, scores);
    file.set<double>("history", {std::ssize(m_history), 2}, history);
}

void Evolution::restore(const TensorFile& file)
{
    const auto history = file.get<double>("history", {TensorFile::anyLength, 2});
    const int count = history.empty() ? 0 : m_recipe.population;
    const auto objectives = std::ssize(m_problem.objectiveNames());
    const auto genes = file.get<std::uint8_t>("genes", {count, std::ssize(Genes())});
    const auto samples = file.get<std::uint8_t>("samples", {count});
    const auto scores = file.get<double>("scores", {count, objectives});
    m_population.resize(count);
    for (int i = 0; i < count; ++i) {
        Individual& each = m_population[i];
        std::copy_n(genes.begin() + i * std::ssize(each.genes), each.genes.size(), each.genes.begin());
        each.script = m_problem.grammar().decode(each.genes).text();
        each.scores.assign(scores.begin() + i * objectives, scores.begin() + (i + 1) * objectives);
        each.samples = samples[i];
    }
    rank(m_population);
    for (size_t i = 0; i < history.size(); i += 2)
        m_history.push_back({history[i], static_cast<int>(std::clamp<double>(history[i + 1], 0, count))});
}

} // namespace tilewright::marahel
