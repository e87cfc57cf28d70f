#include "generators/patterns/collapse.h"

#include <queue>

namespace tilewright::patterns {
namespace {

constexpr double revisionsPerWindow = 300;
constexpr double leastRevisions = 100'000;
/// After this many contradictions without getting further, the cause is taken to lie further back.
constexpr int contradictionsPerLeap = 30;

class Search
{
public:
    Search(Wave& wave, Random& random)
        : m_wave(wave)
        , m_random(random)
        , m_contradictions(wave.windows().area())
        , m_queued(wave.trail().size())
    {
        for (int window = 0; window < wave.windows().area(); ++window)
            enqueue(window);
    }

    Collapse run(double effort, const std::stop_token& stop)
    {
        const double allowed = effort * (leastRevisions + revisionsPerWindow * m_wave.windows().area());
        const std::int64_t limit = m_wave.revisions() + static_cast<std::int64_t>(allowed);
        for (auto window = mostConstrained(); window; window = mostConstrained()) {
            if (m_wave.revisions() > limit || stop.stop_requested())
                return ending(Collapse::End::OutOfSteps);
            m_decisions.push_back({*window, drawPattern(*window), m_wave.trail().size()});
            if (!m_wave.choose(*window, m_decisions.back().pattern) && !backtrack())
                return ending(Collapse::End::Impossible);
            if (m_decisions.size() > m_deepest) {
                m_deepest = m_decisions.size();
                m_setbacks = 0;
            }
        }
        return {};
    }

private:
    struct Decision
    {
        int window = 0;
        int pattern = 0;
        size_t trailLength = 0;
    };

    /// The number of patterns, a draw that breaks ties, and the window.
    using Entry = std::tuple<int, int, int>;

    void enqueue(int window)
    {
        if (const int count = m_wave.countAt(window); count > 1)
            m_open.emplace(count, m_random.below(1 << 30), window);
    }

    std::optional<int> mostConstrained()
    {
        for (; m_queued < m_wave.trail().size(); ++m_queued)
            enqueue(m_wave.trail()[m_queued]);
        for (; !m_open.empty(); m_open.pop()) {
            if (const auto [count, draw, window] = m_open.top(); m_wave.countAt(window) == count)
                return window;
        }
        return std::nullopt;
    }

    int drawPattern(int window)
    {
        int chosen = 0;
        double total = 0;
        m_wave.forEachPattern(window, [&](int pattern) {
            total += m_wave.patterns().weight(pattern);
            if (m_random.uniform() * total < m_wave.patterns().weight(pattern))
                chosen = pattern;
        });
        return chosen;
    }

    Decision undoDecision()
    {
        const Decision last = m_decisions.back();
        m_decisions.pop_back();
        m_queued = std::min(m_queued, last.trailLength);
        const std::vector<int> changed(m_wave.trail().begin() + static_cast<std::ptrdiff_t>(last.trailLength),
                                       m_wave.trail().end());
        m_wave.undoTo(last.trailLength);
        for (const int window : changed)
            enqueue(window);
        return last;
    }

    /// Returns false if no decision is left to take back.
    bool backtrack()
    {
        for (;;) {
            ++m_contradictions[m_wave.lastContradiction()];
            if (m_decisions.empty())
                return false;
            const Decision failed = undoDecision();
            if (++m_setbacks % contradictionsPerLeap == 0 && !m_decisions.empty()) {
                leapBack();
                return true;
            }
            if (m_wave.ban(failed.window, failed.pattern))
                return true;
        }
    }

    /// Takes back many decisions without ruling any out, and twice as many each time.
    void leapBack()
    {
        const int doublings = std::min(20, m_setbacks / contradictionsPerLeap);
        for (int count = 2 << doublings; count > 0 && !m_decisions.empty(); --count)
            undoDecision();
        if (m_decisions.empty())
            m_deepest = 0;
    }

    Collapse ending(Collapse::End end) const
    {
        const auto worst = std::ranges::max_element(m_contradictions) - m_contradictions.begin();
        return {end, m_wave.middleOf(static_cast<int>(worst))};
    }

    Wave& m_wave;
    Random& m_random;
    std::vector<int> m_contradictions;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> m_open;
    /// How much of the wave's trail is in the queue.
    size_t m_queued;
    std::vector<Decision> m_decisions;
    size_t m_deepest = 0;
    int m_setbacks = 0;
};

} // namespace

Collapse collapse(Wave& wave, double effort, Random& random, const std::stop_token& stop)
{
    return Search(wave, random).run(effort, stop);
}

} // namespace tilewright::patterns
