#include "generators/backward/pullsearch.h"

#include "games/sokoban/board.h"

#include <unordered_set>

namespace tilewright::backward {
namespace {

template <int Words>
class PullSearch
{
public:
    PullSearch(const Level& room, const Sketch& sketch, Random& random)
        : m_room(room)
        , m_board(room)
        , m_random(random)
    {
        for (const Cell cell : sketch.lockedCells()) {
            const int index = cell.y * m_board.stride + cell.x;
            m_locked.flip(index);
            if (sokoban::hasCrate(sketch.level[cell]))
                m_lockedCrates.flip(index);
            if (sokoban::hasPlayer(sketch.level[cell]))
                m_lockedPlayer.flip(index);
        }
    }

    std::vector<PulledLevel> run(int mostPulls)
    {
        constexpr std::ptrdiff_t beamWidth = 48;
        std::vector<PulledLevel> found;
        std::vector<Position> beam = solvedPositions();
        for (int pulls = 1; pulls <= mostPulls && !beam.empty(); ++pulls) {
            std::vector<Position> next;
            for (const Position& position : beam)
                addPulls(position, next);
            const auto kept = next.begin() + std::min(beamWidth, std::ssize(next));
            std::ranges::partial_sort(next, kept, std::greater(), &Position::score);
            beam.assign(next.begin(), kept);
            const auto best =
                std::ranges::find_if(beam, [this](const Position& each) { return isStart(each); });
            if (best != beam.end())
                found.push_back({levelOf(*best), pulls, best->moves});
        }
        return found;
    }

private:
    using Bits = sokoban::Bitboard<Words>;

    struct Position
    {
        Bits crates;
        /// Those that have not been pulled.
        Bits resting;
        /// Where the player can walk.
        Bits region;
        int player = 0;
        /// Where crates have been.
        Bits tracks;
        int lastCrate = -1;
        int lastDirection = -1;
        int crateChanges = 0;
        int turns = 0;
        int moves = 0;
        double score = 0;
    };

    /// The crates may part the floor, and the player may end in any part.
    std::vector<Position> solvedPositions() const
    {
        std::vector<Position> positions;
        const Bits open = m_board.floor.without(m_board.goals);
        Bits covered;
        open.forEach([&](int cell) {
            if (covered.has(cell))
                return;
            positions.push_back({m_board.goals, m_board.goals, m_board.flood(Bits::of(cell), open), cell});
            covered |= positions.back().region;
        });
        return positions;
    }

    void addPulls(const Position& from, std::vector<Position>& positions)
    {
        for (int direction = 0; direction < 4; ++direction) {
            const Bits stands = from.region & m_board.moved(from.region, direction ^ 2);
            (m_board.moved(from.crates, direction) & stands).forEach([&](int cell) {
                const Position next = pulled(from, cell, direction);
                if (m_seen.insert(next.crates.hash() * 3 + next.region.hash()).second)
                    positions.push_back(next);
            });
        }
    }

    /// The player walks to `cell`, and steps back from the crate beside it.
    Position pulled(const Position& from, int cell, int direction)
    {
        const int crate = cell - m_board.offset(direction);
        Position next = from;
        next.crates.flip(crate);
        next.crates.flip(cell);
        next.resting = from.resting.without(Bits::of(crate));
        next.tracks |= Bits::of(cell);
        next.player = cell + m_board.offset(direction);
        next.region = m_board.flood(Bits::of(next.player), m_board.floor.without(next.crates));
        next.moves += 1 + (from.lastCrate < 0 ? 0 : m_board.walkLength(from.player, cell, from.region));
        next.crateChanges += crate != from.lastCrate ? 1 : 0;
        next.turns += crate == from.lastCrate && direction != from.lastDirection ? 1 : 0;
        next.lastCrate = cell;
        next.lastDirection = direction;
        next.score = scoreOf(next);
        return next;
    }

    /// It favours changes and turns, crates that travel over new floor, and crates that hem the player in.
    /// The noise keeps the beam varied.
    double scoreOf(const Position& position)
    {
        const bool isHemmedIn = position.region != m_board.floor.without(position.crates);
        return 0.5 * position.crateChanges + 0.5 * position.turns + 0.5 * position.tracks.count() +
               (isHemmedIn ? 1.5 : 0) - 2.0 * position.resting.count() -
               (position.crates & m_board.goals).count() - 3.0 * lockMisses(position) +
               m_random.uniform(0, 1.5);
    }

    int lockMisses(const Position& position) const
    {
        return m_lockedCrates.without(position.crates).count() +
               (position.crates & m_locked).without(m_lockedCrates).count();
    }

    Bits startingPlaces(const Position& position) const
    {
        return m_lockedPlayer.any() ? position.region & m_lockedPlayer : position.region.without(m_locked);
    }

    bool isStart(const Position& position) const
    {
        return lockMisses(position) == 0 && !position.resting.without(m_lockedCrates).any() &&
               position.crates != m_board.goals && startingPlaces(position).any();
    }

    Level levelOf(const Position& position)
    {
        Level level = m_room;
        position.crates.forEach([&](int cell) {
            level[m_board.cellAt(cell)] = m_board.goals.has(cell) ? sokoban::CrateOnGoal : sokoban::Crate;
        });
        const Bits places = startingPlaces(position);
        std::vector<int> cells;
        (places.without(m_board.goals).any() ? places.without(m_board.goals) : places)
            .forEach([&cells](int cell) { cells.push_back(cell); });
        const int player = m_random.pick(cells);
        level[m_board.cellAt(player)] = m_board.goals.has(player) ? sokoban::PlayerOnGoal : sokoban::Player;
        return level;
    }

    const Level& m_room;
    sokoban::Board<Words> m_board;
    Random& m_random;
    Bits m_locked;
    Bits m_lockedCrates;
    Bits m_lockedPlayer;
    std::unordered_set<std::uint64_t> m_seen;
};

std::vector<PulledLevel> pullOnNarrowestBoard(const Level& room, const Sketch& sketch, int mostPulls,
                                              Random& random)
{
    constexpr int wordsOfLargestLevel = 65;
    if (sokoban::Board<1>::fits(room.size()))
        return PullSearch<1>(room, sketch, random).run(mostPulls);
    if (sokoban::Board<4>::fits(room.size()))
        return PullSearch<4>(room, sketch, random).run(mostPulls);
    if (sokoban::Board<8>::fits(room.size()))
        return PullSearch<8>(room, sketch, random).run(mostPulls);
    return PullSearch<wordsOfLargestLevel>(room, sketch, random).run(mostPulls);
}

} // namespace

std::vector<PulledLevel> pullFromGoals(const Level& room, const Sketch& sketch, int mostPulls, Random& random)
{
    const std::vector<Cell> open = room.where([](Tile tile) { return tile != sokoban::Wall; });
    if (open.empty())
        return {};
    const auto [left, right] = std::ranges::minmax(open, {}, &Cell::x);
    const Cell origin{left.x, open.front().y};
    const Size size{right.x - origin.x + 1, open.back().y - origin.y + 1};
    std::vector<PulledLevel> found = pullOnNarrowestBoard(
        room.window(origin, size), {sketch.level.window(origin, size), sketch.locks.window(origin, size)},
        mostPulls, random);
    for (PulledLevel& each : found)
        each.level = each.level.window(Cell() - origin, room.size(), sokoban::Wall);
    return found;
}

} // namespace tilewright::backward
