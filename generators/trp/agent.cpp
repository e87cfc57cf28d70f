#include "generators/trp/agent.h"

#include "generators/trp/uct.h"
#include "generators/trp/wayout.h"

namespace tilewright::trp {
namespace {

/// Plays move by move with tree search. When that dies or stalls, it goes back and takes a detour.
class Agent
{
public:
    Agent(const Game& game, const Level& level, const SearchKit& kit, int number)
        : m_kit(kit)
        , m_course(game, level, kit)
        , m_random(static_cast<std::uint64_t>(number))
        , m_log{.tree = Grid<std::uint8_t>(level.size())}
        , m_uct(m_course, kit, m_log, m_random)
    {
        m_history.push_back({game.simulate(level)});
        m_history.front().model->reseed(m_random.next());
        m_wholeWay = m_record = m_course.distanceLeft(m_history.front());
    }

    PlayLog play(const std::stop_token& stop, const std::function<void(double)>& onProgress)
    {
        bool hopeless = false;
        while (!m_history.back().won() && !hopeless && !stop.stop_requested()) {
            if (m_history.back().playing() && m_idleMoves < m_kit.patience)
                take(m_uct.choose(m_history.back(), stop));
            else
                hopeless = !takeDetour(stop);
            if (onProgress)
                onProgress(progress());
        }
        m_log.won = m_history.back().won();
        m_log.progress = m_log.won ? 1 : progress();
        for (const Runner& runner : m_history) {
            m_log.path.push_back(m_course.cellOf(runner));
            m_log.tree[m_log.path.back()] = 1;
        }
        return m_log;
    }

private:
    double progress() const { return m_wholeWay > 0 ? 1 - m_record / m_wholeWay : 0; }

    void take(Buttons action)
    {
        // Creeping along a wall is no progress.
        constexpr float leastGain = 0.25F;

        Runner next = m_history.back().clone();
        m_course.act(next, action);
        ++m_idleMoves;
        if (const float distance = m_course.distanceLeft(next);
            next.playing() && distance <= m_record - leastGain) {
            m_record = distance;
            m_idleMoves = 0;
        }
        m_history.push_back(std::move(next));
    }

    bool takeDetour(const std::stop_token& stop)
    {
        const Detour detour = findWayOut(m_course, m_history, m_record, m_random, stop);
        m_log.steps += detour.steps;
        m_history.resize(detour.branch + 1);
        for (const Buttons action : detour.actions)
            take(action);
        m_idleMoves = 0;
        return detour.succeeds;
    }

    const SearchKit& m_kit;
    Course m_course;
    Random m_random;
    PlayLog m_log;
    Uct m_uct;
    std::vector<Runner> m_history;
    float m_wholeWay = 0;
    /// The least distance left so far.
    float m_record = 0;
    int m_idleMoves = 0;
};

} // namespace

PlayLog followSolver(const Game& game, const Level& level, const std::stop_token& stop)
{
    const Analysis analysis = game.decide(level, Budget::normal(), stop);
    const auto play = game.play(level);
    PlayLog log{
        .won = analysis.playable(), .path = {play->player()}, .tree = Grid<std::uint8_t>(level.size())};
    log.progress = log.won ? 1 : 0;
    log.tree[play->player()] = 1;
    for (const char letter : analysis.solution) {
        play->move(letter);
        // A slide or a fall passes several cells: first along its row, then along its column.
        const Cell end = play->player();
        do {
            Cell next = log.path.back();
            if (next.x != end.x && (next.y == end.y || game.ruleSummary()))
                next.x += next.x < end.x ? 1 : -1;
            else if (next.x == end.x && next.y != end.y)
                next.y += next.y < end.y ? 1 : -1;
            else
                next = end;
            log.tree[log.path.emplace_back(next)] = 1;
        } while (log.path.back() != end);
        for (const Cell cell : changedCells(level, play->view()))
            log.tree[cell] = 1;
    }
    return log;
}

std::optional<PlayLog> playThrough(const Game& game, const Level& level, const SearchKit& kit, int number,
                                   const std::stop_token& stop, const std::function<void(double)>& onProgress)
{
    PlayLog log = kit.agent == SearchKit::Agent::Solver
                      ? followSolver(game, level, stop)
                      : Agent(game, level, kit, number).play(stop, onProgress);
    return stop.stop_requested() ? std::nullopt : std::optional(std::move(log));
}

} // namespace tilewright::trp
