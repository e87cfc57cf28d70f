#include "generators/marahel/evolution/finals.h"

#include "core/threadpool.h"

namespace tilewright::marahel {
namespace {

// These follow the streams of the evolution itself.
enum FinalsStream : std::uint64_t { FrontStream = 2, PruningStream, BestStream };

class Finals
{
public:
    Finals(const Evolution& evolution, const ExecutionContext& execution)
        : m_evolution(evolution)
        , m_execution(execution)
    {}

    /// All on the same stream, so that scripts which do the same score the same.
    std::vector<ScriptScores> measure(const std::vector<std::string>& scripts, FinalsStream stream,
                                      const char* activity) const
    {
        const Problem::Trial trial{.maps = m_evolution.recipe().freshMaps,
                                   .measuresAll = true,
                                   .stepLimit = 8 * m_evolution.stepLimit()};
        std::vector<ScriptScores> scores(scripts.size());
        std::mutex mutex;
        int done = 0;
        m_execution.workers.forEach(static_cast<int>(scripts.size()), [&](int i) {
            scores[i] = m_evolution.problem().score(
                scripts[i], trial, Random(m_evolution.recipe().seed, {stream}), m_execution.stop);
            const std::lock_guard lock(mutex);
            if (m_execution.onPreparing)
                m_execution.onPreparing(activity, ++done / static_cast<double>(scripts.size()));
        });
        return scores;
    }

    /// Evolved scripts carry parts that do nothing, or next to nothing. Without them they are easier to read.
    Draft pruned(Draft draft) const
    {
        constexpr double tolerance = 0.0015;
        constexpr const char* activity = "simplifying the best script";
        double standard = overallScore(measure({draft.text()}, PruningStream, activity).front().objectives);
        for (size_t next = 0; !m_execution.stop.stop_requested();) {
            const std::vector<Draft> simpler = draft.simplifications();
            if (next >= simpler.size())
                break;
            const double score =
                overallScore(measure({simpler[next].text()}, PruningStream, activity).front().objectives);
            if (score < standard - tolerance) {
                ++next;
                continue;
            }
            draft = simpler[next];
            standard = std::max(standard, score);
        }
        return draft;
    }

private:
    const Evolution& m_evolution;
    const ExecutionContext& m_execution;
};

} // namespace

double overallScore(std::span<const double> objectives)
{
    // Without this, all scripts that fail one objective would tie.
    constexpr double least = 0.001;
    double logarithms = 0;
    for (const double value : objectives)
        logarithms += std::log(value + least);
    return std::exp(logarithms / static_cast<double>(objectives.size()));
}

std::optional<EvolutionProgress> holdFinals(const Evolution& evolution, const ExecutionContext& execution)
{
    constexpr size_t fewestFinalists = 30;
    const Finals finals(evolution, execution);
    EvolutionProgress progress = evolution.progress();
    std::vector<size_t> members;
    std::vector<std::string> scripts;
    // The first front can be one lucky newcomer, so the next ones come in until there is a field to choose
    // from.
    for (int front = 0; front <= progress.history.back().fronts && scripts.size() < fewestFinalists;
         ++front) {
        for (size_t i = 0; i < progress.population.size(); ++i) {
            if (const EvolvedScript& each = progress.population[i];
                each.front == front && std::ranges::count(scripts, each.text) == 0) {
                members.push_back(i);
                scripts.push_back(each.text);
            }
        }
    }
    const std::vector<ScriptScores> scores =
        finals.measure(scripts, FrontStream, "measuring the front on fresh maps");
    for (size_t i = 0; i < members.size(); ++i)
        progress.population[members[i]].fresh = scores[i];

    const size_t best = std::ranges::max(members, {}, [&](size_t member) {
        return overallScore(progress.population[member].fresh->objectives);
    });
    Draft draft = evolution.problem().grammar().decode(evolution.population()[best].genes);
    if (evolution.recipe().prunes)
        draft = finals.pruned(std::move(draft));
    progress.best = {draft.text(), progress.population[best].objectives, progress.population[best].front,
                     finals.measure({draft.text()}, BestStream, "measuring the best script").front()};
    return execution.stop.stop_requested() ? std::nullopt : std::optional(std::move(progress));
}

} // namespace tilewright::marahel
