#include "generators/trp/uct.h"

namespace tilewright::trp {

Uct::Uct(const Course& course, const SearchKit& kit, PlayLog& log, Random& random)
    : m_course(course)
    , m_kit(kit)
    , m_log(log)
    , m_random(random)
{}

Buttons Uct::choose(const Runner& root, const std::stop_token& stop)
{
    if (!m_runner.model)
        m_runner = root.clone();
    m_nodes.assign(1, {});
    const float distance = m_course.distanceLeft(root);
    for (int iteration = 0; iteration < m_kit.iterations && (iteration == 0 || !stop.stop_requested());
         ++iteration)
        iterate(root, distance);
    const auto choices = std::span(m_nodes).subspan(m_nodes[0].firstChild, m_nodes[0].tried);
    return std::ranges::max_element(
               choices, {}, [](const Node& node) { return node.rewards / static_cast<float>(node.visits); })
        ->action;
}

void Uct::iterate(const Runner& root, float rootDistance)
{
    m_runner.assign(root);
    m_runner.model->reseed(m_random.next());
    m_trail.assign(1, 0);
    do {
        m_trail.push_back(childToVisit(m_trail.back()));
        m_course.act(m_runner, m_nodes[m_trail.back()].action);
        if (!m_course.isBelowLevel(m_runner.model->player()))
            m_log.tree[m_course.cellOf(m_runner)] = 1;
        ++m_log.steps;
    } while (m_nodes[m_trail.back()].visits > 0 && m_runner.playing());
    rollOut();

    const float earned = reward(rootDistance);
    for (const int node : m_trail) {
        ++m_nodes[node].visits;
        m_nodes[node].rewards += earned;
    }
}

/// An untried child if there is one, and otherwise the one with the highest upper confidence bound.
int Uct::childToVisit(int parent)
{
    if (m_nodes[parent].children == 0) {
        const std::span<const Buttons> actions = m_runner.model->actions();
        m_nodes[parent].firstChild = static_cast<int>(m_nodes.size());
        m_nodes[parent].children = static_cast<int>(actions.size());
        for (const Buttons action : actions)
            m_nodes.push_back({.action = action});
    }
    Node& node = m_nodes[parent];
    if (node.tried < node.children) {
        const int next = node.firstChild + node.tried;
        std::swap(m_nodes[next], m_nodes[next + m_random.below(node.children - node.tried++)]);
        return next;
    }
    const float bonus =
        static_cast<float>(m_kit.exploration) * std::sqrt(std::log(static_cast<float>(node.visits)));
    int best = node.firstChild;
    float bestBound = -1;
    for (int child = node.firstChild; child < node.firstChild + node.children; ++child) {
        const float share = 1 / static_cast<float>(m_nodes[child].visits);
        if (const float bound = m_nodes[child].rewards * share + bonus * std::sqrt(share);
            bound > bestBound) {
            bestBound = bound;
            best = child;
        }
    }
    return best;
}

void Uct::rollOut()
{
    for (int depth = 0; depth < m_kit.rolloutDepth && m_runner.playing(); ++depth) {
        m_course.act(m_runner, m_random.pick(m_runner.model->actions()));
        ++m_log.steps;
        if (!m_kit.countsTouches)
            continue;
        if (const Cell cell = m_course.cellOf(m_runner); holds(m_kit.threats, m_course.level()[cell])) {
            m_log.deaths.add({m_course.level()[cell], cell});
            return;
        }
    }
}

/// 1 for a win, 0 for a loss, and in between by the ground gained.
float Uct::reward(float rootDistance)
{
    if (m_runner.won())
        return 1;
    if (m_runner.playing()) {
        const float gain =
            (rootDistance - m_course.distanceLeft(m_runner)) / static_cast<float>(m_kit.horizon);
        return 0.5F + 0.5F * std::clamp(gain, -0.9F, 0.9F);
    }
    const Death death = m_runner.model->death();
    if (death.threat ? m_kit.countsKills : m_kit.countsFalls)
        m_log.deaths.add(death);
    return 0;
}

} // namespace tilewright::trp
