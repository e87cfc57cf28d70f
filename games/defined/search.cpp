#include "games/defined/search.h"

#include "core/statetree.h"
#include "games/defined/cratelosses.h"
#include "games/defined/plainpushing.h"

#include <queue>

namespace tilewright::defined {
namespace {

using Word = Board::Word;

/// Levels with hundreds of things have long states, and get fewer of them.
constexpr std::int64_t mostWords = 64'000'000;

/// Up to this many states, a mark for each is quicker than a hash table.
constexpr std::int64_t mostMarks = 200'000;

class Search
{
public:
    Search(const Board& board, Board::ConstState start, const SearchOptions& options, SearchResult& findings)
        : m_board(board)
        , m_options(options)
        , m_findings(findings)
        , m_tree(start.size())
        , m_next(start.begin(), start.end())
        , m_seen(board.stateCount() <= mostMarks ? board.stateCount() : 0)
        , m_avoidsAny(options.avoided >= 0 || !options.alsoAvoided.empty())
        , m_walksPlainly(!m_seen.empty() && !m_avoidsAny &&
                         board.definition().movement.view == Movement::View::Top)
    {
        addNext(0, 0);
        m_trail.reserve(board.placeCount());
        // With places to visit, a position with a lost crate may still be of use.
        if (options.toTouch.empty())
            m_losses = CrateLosses(board);
    }

    /// Returns false if it gave up.
    bool run(std::int64_t nodes, bool greedy, const std::stop_token& stop)
    {
        const std::int64_t limit = std::min(nodes, mostWords / std::ssize(m_next));
        using Ranked = std::pair<std::int64_t, int>;
        std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> ranked;
        for (int expanded = 0, rankedUpTo = 0; expanded < m_tree.size() && !isDone();
             ++expanded, ++m_findings.nodes) {
            if (m_tree.size() > limit || (expanded % 256 == 0 && stop.stop_requested()))
                return false;
            for (; greedy && rankedUpTo < m_tree.size(); ++rankedUpTo)
                ranked.emplace(workLeft(m_tree[rankedUpTo]), rankedUpTo);
            expand(greedy ? ranked.top().second : expanded);
            if (greedy)
                ranked.pop();
        }
        return true;
    }

private:
    bool isDone()
    {
        const std::vector<int>& wanted = m_options.toTouch;
        while (m_touchedSoFar < wanted.size() && m_findings.touched[wanted[m_touchedSoFar]] != 0)
            ++m_touchedSoFar;
        return m_findings.solution && m_touchedSoFar == wanted.size();
    }

    bool touchesAvoided() const
    {
        return m_avoidsAny && std::ranges::any_of(m_trail, [this](int place) {
                   return place == m_options.avoided ||
                          std::ranges::binary_search(m_options.alsoAvoided, place);
               });
    }

    /// Returns whether m_next is new.
    bool addNext(int parent, char letter)
    {
        if (m_seen.empty())
            return m_tree.add(m_next, parent, letter).second;
        if (std::exchange(m_seen[m_board.layerOf(m_next) + Board::poseIn(m_next).place], 1) != 0)
            return false;
        m_tree.append(m_next, parent, letter);
        return true;
    }

    void copyToNext(int index)
    {
        // States are too short to repay a call of memmove.
        const Board::ConstState state = m_tree[index];
        m_next[0] = state[0];
        if (state.size() == 2)
            m_next[1] = state[1];
        else
            std::ranges::copy(state.subspan(1), m_next.begin() + 1);
    }

    void touch(int place, int goalsMet)
    {
        m_findings.touched[place] = std::max<int>(m_findings.touched[place], goalsMet + 1);
    }

    [[gnu::flatten]] void expand(int index)
    {
        if (m_board.isWon(m_tree[index]) && !m_options.goesOnAfterWinning)
            return;
        Board::Pose pose = Board::poseIn(m_tree[index]);
        const int place = pose.place;
        const int layer = m_walksPlainly ? m_board.layerOf(m_tree[index]) : 0;
        for (const char letter : m_board.definition().movement.letters) {
            const int next =
                m_walksPlainly ? m_board.plainStep(place, *directionOf(letter)) : Board::eventful;
            if (next == Board::eventful) {
                tryMove(index, letter);
            } else if (next != Board::nowhere && std::exchange(m_seen[layer + next], 1) == 0) {
                copyToNext(index);
                pose.place = next;
                m_next[0] = std::bit_cast<Word>(pose);
                m_tree.append(m_next, index, letter);
                touch(next, pose.goal);
            }
        }
    }

    void tryMove(int index, char letter)
    {
        copyToNext(index);
        m_trail.clear();
        const Board::Step step = m_board.step(m_next, letter, m_trail);
        const bool effortful = step == Board::Step::Effortful;
        if (step == Board::Step::Blocked || step == Board::Step::Fatal ||
            (effortful && m_losses.isLost(m_board, m_next)) || touchesAvoided())
            return;
        const int goalsMet = Board::poseIn(m_next).goal;
        for (const int place : m_trail)
            touch(place, goalsMet);
        if (!addNext(index, effortful ? static_cast<char>(letter - 'a' + 'A') : letter))
            return;
        m_findings.goalsMet = std::max(m_findings.goalsMet, goalsMet);
        if (!m_findings.solution && m_board.isWon(m_next))
            m_findings.solution = m_tree.movesTo(m_tree.size() - 1);
    }

    /// The goals that are left count most, then the places of the present one, then the way to the nearest.
    std::int64_t workLeft(Board::ConstState state) const
    {
        if (m_board.isWon(state))
            return 0;
        const Board::Pose pose = Board::poseIn(state);
        const std::vector<Goal>& goals = m_board.definition().goals;
        const Word player = pose.place;
        const Board::ConstState movers =
            goals[pose.goal].kind == Goal::Kind::Cover ? m_board.cratesIn(state) : std::span(&player, 1);
        const std::int64_t far = m_board.placeCount();
        std::int64_t outstanding = 0;
        std::int64_t nearest = far - 1;
        for (const int place : m_board.placesOfGoal(pose.goal)) {
            if (!m_board.isOutstanding(state, place))
                continue;
            ++outstanding;
            for (const Word mover : movers) {
                const Cell way = m_board.cellOf(place) - m_board.cellOf(static_cast<int>(mover));
                nearest = std::min<std::int64_t>(nearest, std::abs(way.x) + std::abs(way.y));
            }
        }
        return ((std::ssize(goals) - pose.goal) * far + outstanding) * far + nearest;
    }

    const Board& m_board;
    const SearchOptions& m_options;
    SearchResult& m_findings;
    StateTree m_tree;
    std::vector<Word> m_next;
    /// By the number of a state. Empty if the tree tells what is new.
    std::vector<std::uint8_t> m_seen;
    bool m_avoidsAny;
    bool m_walksPlainly;
    std::vector<int> m_trail;
    size_t m_touchedSoFar = 0;
    CrateLosses m_losses;
};

} // namespace

SearchResult search(const Board& board, Board::ConstState start, const SearchOptions& options,
                    const Budget& budget, const std::stop_token& stop)
{
    const Board::Pose pose = Board::poseIn(start);
    SearchResult findings{.goalsMet = static_cast<int>(pose.goal),
                          .touched = std::vector<std::uint8_t>(board.placeCount())};
    findings.touched[pose.place] = pose.goal + 1;
    if (board.isWon(start))
        findings.solution = "";
    const bool onlyToWin = options.toTouch.empty() && options.avoided < 0 && options.alsoAvoided.empty();
    if (onlyToWin && !findings.solution && isPlainPushing(board)) {
        solveAsSokoban(board, start, budget, stop, findings);
        return findings;
    }
    findings.gaveUp = !Search(board, start, options, findings).run(budget.nodes, false, stop);
    if (findings.gaveUp && budget.acceptsNonOptimal) {
        findings.optimal = findings.solution.has_value();
        findings.gaveUp = !Search(board, start, options, findings).run(budget.nodes, true, stop);
    }
    return findings;
}

} // namespace tilewright::defined
