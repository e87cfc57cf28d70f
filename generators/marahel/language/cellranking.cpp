#include "generators/marahel/language/cellranking.h"

#include <algorithm>

namespace tilewright::marahel {

void CellRanking::begin(const Pass& pass)
{
    Surface& surface = pass.surface;
    m_open.clear();
    m_slotOf.assign(surface.places(), -1);
    for (int y = 0; y < surface.size().height; ++y) {
        for (int x = 0; x < surface.size().width; ++x) {
            m_slotOf[surface.placeOf({x, y})] = static_cast<int>(m_open.size());
            m_open.push_back({x, y});
        }
    }
    const size_t heuristics = pass.explorer.heuristics.size();
    m_keys.resize(std::max(m_keys.size(), heuristics));
    for (std::vector<float>& keys : std::span(m_keys).first(heuristics))
        keys.resize(m_open.size());
    m_revisions.assign(heuristics, -1);
    m_changes.clear();
    m_best.clear();
    surface.reportChangesTo(&m_changes);
}

std::optional<Cell> CellRanking::takeBest(const Pass& pass)
{
    if (m_open.empty())
        return std::nullopt;
    const size_t heuristics = pass.explorer.heuristics.size();
    bool stale = m_best.empty();
    for (size_t heuristic = 0; heuristic < heuristics; ++heuristic)
        stale = update(pass, heuristic) || stale;
    m_changes.clear();
    if (stale) {
        pass.surface.charge(std::ssize(m_open) * static_cast<int>(heuristics));
        findBest(heuristics);
    }

    const Cell best = std::exchange(m_best[pass.random.below(std::ssize(m_best))], m_best.back());
    m_best.pop_back();
    const int slot = m_slotOf[pass.surface.placeOf(best)];
    m_slotOf[pass.surface.placeOf(m_open.back())] = slot;
    m_slotOf[pass.surface.placeOf(best)] = -1;
    for (std::vector<float>& keys : std::span(m_keys).first(heuristics))
        keys[slot] = keys[m_open.size() - 1];
    m_open[slot] = m_open.back();
    m_open.pop_back();
    return best;
}

bool CellRanking::update(const Pass& pass, size_t heuristic)
{
    using enum Estimator::Kind;
    Surface& surface = pass.surface;
    const Estimator& estimator = pass.explorer.heuristics[heuristic];
    std::vector<float>& keys = m_keys[heuristic];
    const int members = 1 + estimator.neighbourhood.size;

    // Any other kind is the same in every cell, or never changes.
    const int revision = estimator.kind == Distance ? surface.revisionOf(estimator.index)
                         : estimator.kind == Chance ? pass.visits
                                                    : 0;
    if (std::exchange(m_revisions[heuristic], revision) != revision) {
        surface.charge(std::ssize(m_open) * members);
        pass.requireTime();
        for (size_t slot = 0; slot < m_open.size(); ++slot)
            keys[slot] =
                static_cast<float>(pass.estimate(estimator, m_open[slot], surface.placeOf(m_open[slot])));
        return true;
    }
    bool changed = false;
    for (const int place : estimator.kind == Count ? std::span(m_changes) : std::span<int>()) {
        surface.charge(std::int64_t{members} * members);
        pass.requireTime();
        for (const int step : surface.stepsOf(estimator.neighbourhood)) {
            if (const int slot = m_slotOf[place - step]; slot >= 0) {
                const auto key = static_cast<float>(surface.count(estimator, place - step));
                changed = std::exchange(keys[slot], key) != key || changed;
            }
        }
    }
    return changed;
}

void CellRanking::findBest(size_t heuristics)
{
    const std::span<const float> first = std::span(m_keys[0]).first(m_open.size());
    const float lowest = std::ranges::min(first);
    m_tied.resize(m_open.size() + 1);
    size_t tied = 0;
    for (size_t slot = 0; slot < first.size(); ++slot) {
        m_tied[tied] = static_cast<int>(slot);
        tied += static_cast<size_t>(first[slot] == lowest);
    }
    m_tied.resize(tied);
    for (const std::vector<float>& keys : std::span(m_keys).subspan(1, heuristics - 1)) {
        const float least = keys[std::ranges::min(m_tied, {}, [&](int slot) { return keys[slot]; })];
        std::erase_if(m_tied, [&](int slot) { return keys[slot] != least; });
    }
    m_best.resize(m_tied.size());
    std::ranges::transform(m_tied, m_best.begin(), [this](int slot) { return m_open[slot]; });
}

} // namespace tilewright::marahel
