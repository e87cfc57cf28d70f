#include "generators/trp/wayout.h"

#include <queue>
#include <unordered_map>

namespace tilewright::trp {
namespace {

constexpr float clearLead = 3;
constexpr int mostBursts = 200'000;
constexpr int burstLength = 24;
constexpr size_t mostSituations = 150'000;
// Holding a button for a while is what makes a long jump, or a walk down a corridor.
constexpr double changeOfMind = 0.2;
// Each try makes a situation count as this many tiles further from the goal.
constexpr float weariness = 0.25F;
// The first arrival in a situation may be a doomed one, so later ones get their turn.
constexpr double replacementChance = 0.02;

class Explorer
{
public:
    Explorer(const Course& course, std::span<const Runner> history, Random& random)
        : m_course(course)
        , m_random(random)
        , m_runner(history.front().clone())
    {
        for (size_t i = 0; i < history.size(); ++i) {
            if (history[i].playing())
                remember(history[i], history[i == 0 ? 0 : i - 1].model->player(), {.branch = i}, true);
        }
    }

    Detour run(float record, const std::stop_token& stop)
    {
        for (int burst = 0; burst < mostBursts && !stop.stop_requested(); ++burst) {
            const auto [priority, place] = m_open.top();
            m_open.pop();
            m_open.emplace(priority + weariness, place);

            Link link{.parent = m_places[place].link};
            m_runner.assign(m_places[place].runner);
            Buttons action = m_random.pick(m_runner.model->actions());
            while (link.actions.size() < burstLength && m_runner.playing()) {
                const Point before = m_runner.model->player();
                if (m_random.chance(changeOfMind))
                    action = m_random.pick(m_runner.model->actions());
                m_course.act(m_runner, action);
                link.actions.push_back(action);
                ++m_steps;
                if (m_runner.won() ||
                    (m_runner.playing() && m_course.distanceLeft(m_runner) <= record - clearLead))
                    return detourTo(link, true);
                if (m_runner.playing())
                    remember(m_runner, before, link, m_random.chance(replacementChance));
            }
        }
        const auto distance = [this](const Place& place) { return m_course.distanceLeft(place.runner); };
        return detourTo(m_links[std::ranges::min_element(m_places, {}, distance)->link], false);
    }

private:
    /// How a state was reached: from another link, or else from a point of the history.
    struct Link
    {
        int parent = -1;
        size_t branch = 0;
        std::vector<Buttons> actions;
    };

    struct Place
    {
        Runner runner;
        int link = 0;
    };

    /// The goal, the cell, and roughly how the player is moving.
    std::uint64_t situationOf(const Runner& runner, Point before) const
    {
        const Point now = runner.model->player();
        const auto pace = [](float tiles) {
            return std::clamp<std::int64_t>(std::lround(3 * tiles), -2, 2) + 2;
        };
        const std::int64_t cell = m_course.level().indexOf(m_course.cellOf(runner));
        return ((cell * 5 + pace(now.x - before.x)) * 5 + pace(now.y - before.y)) << 16 | runner.goal;
    }

    void remember(const Runner& runner, Point before, const Link& link, bool replaces)
    {
        if (m_links.size() >= mostSituations)
            return;
        const auto [found, isNew] = m_known.try_emplace(situationOf(runner, before), m_places.size());
        if (isNew) {
            m_open.emplace(m_course.distanceLeft(runner), m_places.size());
            m_places.push_back({runner.clone()});
        } else if (replaces && (link.parent < 0 || m_links.size() < mostSituations / 2)) {
            m_places[found->second].runner.assign(runner);
        } else {
            return;
        }
        m_places[found->second].link = static_cast<int>(m_links.size());
        m_links.push_back(link);
    }

    Detour detourTo(const Link& end, bool succeeds) const
    {
        Detour detour{.succeeds = succeeds, .steps = m_steps};
        const Link* link = &end;
        for (; link->parent >= 0; link = &m_links[link->parent])
            detour.actions.insert(detour.actions.begin(), link->actions.begin(), link->actions.end());
        detour.branch = link->branch;
        return detour;
    }

    using Entry = std::pair<float, size_t>;

    const Course& m_course;
    Random& m_random;
    Runner m_runner;
    std::vector<Link> m_links;
    std::vector<Place> m_places;
    std::unordered_map<std::uint64_t, size_t> m_known;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> m_open;
    std::int64_t m_steps = 0;
};

} // namespace

Detour findWayOut(const Course& course, std::span<const Runner> history, float record, Random& random,
                  const std::stop_token& stop)
{
    return Explorer(course, history, random).run(record, stop);
}

} // namespace tilewright::trp
