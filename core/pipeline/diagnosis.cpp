#include "core/pipeline/diagnosis.h"

#include "core/text.h"

#include <fmt/format.h>

#include <utility>

namespace tilewright {

std::optional<Shortfall> lockConflict(const Game& game, const Sketch& sketch)
{
    const std::vector<Cell> locked = sketch.lockedCells();
    TileCounts counts{};
    for (const Cell cell : locked)
        ++counts[sketch.level[cell]];
    const CountRules rules = game.countRules(sketch.size());
    const int needed = game.cellsStillNeeded(rules, counts);
    const int freeCells = sketch.level.area() - static_cast<int>(locked.size());
    if (needed <= freeCells)
        return std::nullopt;

    std::vector<std::string> broken;
    Shortfall conflict;
    for (const CountRule& rule : rules) {
        const bool surplus = rule.value(counts) > rule.most && rule.balancedBy.tiles.empty();
        if (needed == Game::hopeless ? !surplus : rule.violation(counts) == 0)
            continue;
        broken.push_back(rule.describe(counts));
        for (const Cell cell : locked) {
            if (surplus && rule.group.contains(sketch.level[cell]))
                conflict.locks.push_back(cell);
        }
    }
    conflict.reason = fmt::format("the locks cannot be met: they hold {}", join(broken, "; "));
    if (needed != Game::hopeless)
        conflict.reason += fmt::format("; mending that takes {}, and they leave {}",
                                       counted(needed, "free cell"), freeCells);
    return conflict;
}

Diagnosis::Diagnosis(const Game& game, const Request& request)
    : m_game(game)
    , m_request(request)
    , m_faults(request.size())
    , m_nearest(request.targets.size())
{}

void Diagnosis::observe(const Suggestion& candidate)
{
    if (!candidate.analysis.playable()) {
        ++m_failures;
        ++m_reasons[candidate.analysis.reason];
        for (const Cell cell : candidate.analysis.faults)
            ++m_faults[cell];
        return;
    }
    if (!m_hasDelivered)
        approachTargets(candidate);
}

void Diagnosis::observeDelivered(const Suggestion& level)
{
    if (!std::exchange(m_hasDelivered, true))
        std::ranges::fill(m_nearest, std::nullopt);
    approachTargets(level);
}

void Diagnosis::approachTargets(const Suggestion& candidate)
{
    for (size_t i = 0; i < m_nearest.size(); ++i) {
        const Target& target = m_request.targets[i];
        const double value = candidate.analysis.metrics[target.metric];
        if (!m_nearest[i] || target.range.distanceTo(value) < target.range.distanceTo(*m_nearest[i]))
            m_nearest[i] = value;
    }
}

void Diagnosis::observeAbandoned()
{
    ++m_failures;
    ++m_reasons["the method's search ran out of steps"];
}

Shortfall Diagnosis::explain(const Outcome& outcome) const
{
    Shortfall shortfall;
    if (outcome.delivered < m_request.count) {
        shortfall = explainFailures(outcome.counts);
        shortfall.reason = fmt::format("found {} of {}: {}", outcome.delivered,
                                       counted(m_request.count, "level"), shortfall.reason);
    }
    if (outcome.onTarget < outcome.delivered) {
        shortfall.reason += fmt::format(
            "{}{} of {} missed the targets: {}", shortfall.reason.empty() ? "" : "; ",
            outcome.delivered - outcome.onTarget, counted(outcome.delivered, "level"), explainTargets());
    }
    return shortfall;
}

std::string Diagnosis::explainTargets() const
{
    std::vector<std::string> all;
    std::vector<std::string> neverMet;
    for (size_t i = 0; i < m_nearest.size(); ++i) {
        const Target& target = m_request.targets[i];
        all.push_back(toString(m_game, target));
        if (m_nearest[i] && !target.range.contains(*m_nearest[i]))
            neverMet.push_back(
                fmt::format("{} was never reached (nearest: {})", all.back(), formatNumber(*m_nearest[i])));
    }
    if (!neverMet.empty())
        return join(neverMet, "; ");
    return all.size() == 1 ? all[0] + " is hard to reach here"
                           : join(all, " and ") + " are hard to reach together";
}

Shortfall Diagnosis::explainFailures(const PipelineCounts& counts) const
{
    const bool hasLocks = !m_request.sketch.lockedCells().empty();
    if (counts.duplicates >= m_failures) {
        return {fmt::format("the same levels kept coming, so the {} little room for more",
                            hasLocks ? "locks leave" : "size, or what the generator has learnt, leaves"),
                {}};
    }
    Shortfall shortfall;
    const auto commonest =
        std::ranges::max_element(m_reasons, {}, [](const auto& entry) { return entry.second; });
    shortfall.reason = fmt::format("{} of {} failed, most often because {}", m_failures,
                                   counted(counts.proposed, "candidate"), commonest->first);
    std::ranges::copy_if(m_request.sketch.lockedCells(), std::back_inserter(shortfall.locks),
                         [this](Cell cell) { return 2 * m_faults[cell] > m_failures; });
    if (!shortfall.locks.empty())
        shortfall.reason += fmt::format("; try freeing the locks at or near {}", toString(shortfall.locks));
    return shortfall;
}

} // namespace tilewright
