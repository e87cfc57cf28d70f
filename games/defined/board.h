#pragma once

#include "games/defined/definition.h"

#include <algorithm>
#include <bit>

namespace tilewright::defined {

/// A level made ready for moves. Places are indices into the level with a wall round it.
///
/// All that changes in play is a state: a run of words that holds the pose, then a bit for each thing whose
/// fate matters, then the crates' places in order. Equal positions have equal words.
class Board
{
public:
    using Word = std::uint32_t;
    using State = std::span<Word>;
    using ConstState = std::span<const Word>;

    struct Pose
    {
        Word place : 17;
        /// The steps of a jump that are still to come.
        Word air : 7;
        /// How many goals have been met.
        Word goal : 8;
    };

    /// A move that is effortful pushes or climbs, and is written as a capital.
    enum class Step { Blocked, Plain, Effortful, Fatal };

    /// The level must have one player. The definition must outlive the board.
    Board(const Definition& definition, const Level& level);

    const Definition& definition() const { return m_definition; }
    const std::vector<Word>& start() const { return m_start; }
    int placeCount() const { return static_cast<int>(m_spots.size()); }
    int placeOf(Cell cell) const { return (cell.y + 1) * m_stride + cell.x + 1; }
    Cell cellOf(int place) const { return {place % m_stride - 1, place / m_stride - 1}; }
    std::vector<int> placesOf(TileMask tiles) const;
    const std::vector<int>& placesOfGoal(int goal) const { return m_goalPlaces[goal]; }

    static Pose poseIn(ConstState state) { return std::bit_cast<Pose>(state.front()); }
    bool isWon(ConstState state) const { return poseIn(state).goal == m_definition.goals.size(); }
    ConstState cratesIn(ConstState state) const { return state.subspan(m_firstCrate); }
    bool hasCrate(ConstState state, int place) const
    {
        return std::ranges::binary_search(cratesIn(state), place);
    }
    /// Whether the thing there has been picked up or opened. Nothing if the state does not say.
    std::optional<bool> isGone(ConstState state, int place) const;
    /// Whether the present goal still needs something done at one of its places.
    bool isOutstanding(ConstState state, int place) const;

    /// Makes a move, given by a letter of the game's, and adds the places that it touches to `trail`. A
    /// blocked move changes nothing.
    Step step(State state, char letter, std::vector<int>& trail) const;

    /// Where a move leads if it is a plain walk onto a place at which nothing can happen, `nowhere` if it is
    /// into a wall, and otherwise `eventful`. It spares a search most calls of step().
    int plainStep(int place, int direction) const
    {
        const int next = place + offsetOf(direction);
        return m_spots[next].role == Role::Wall ? nowhere : m_spots[next].isPlain ? next : eventful;
    }
    static constexpr int nowhere = -1;
    static constexpr int eventful = -2;

    /// How many states could be numbered. Zero if there are crates, or too many things.
    std::int64_t stateCount() const;
    /// The number of a state, but for its place, which is to be added.
    int layerOf(ConstState state) const
    {
        const Pose pose = poseIn(state);
        const Word things = m_firstCrate > 1 ? state[1] : 0;
        return static_cast<int>((things * (m_definition.goals.size() + 1) + pose.goal) *
                                    (m_definition.movement.arc.size() + 1) +
                                pose.air) *
               placeCount();
    }

    Role roleAt(int place) const { return m_spots[place].role; }
    /// Non-zero where a crate can never get to a place of this goal.
    std::vector<std::uint8_t> deadPlaces(int goal) const;

private:
    class Move;

    struct Spot
    {
        Tile tile = 0;
        Role role = Role::Wall;
        /// The role of what it lies on, which decides sliding and climbing.
        Role footing = Role::Wall;
        /// The goal before which it cannot be picked up.
        std::uint8_t turn = 0;
        bool isPlain = false;
        int bit = -1;
    };

    /// The bits of one tile's things.
    struct Bits
    {
        int first = 0;
        int count = 0;
    };

    void assignBits();
    void findPlainPlaces();
    bool stopsCrates(int place) const;
    int offsetOf(int direction) const
    {
        return directionSteps[direction].y * m_stride + directionSteps[direction].x;
    }

    const Definition& m_definition;
    int m_stride;
    std::vector<Spot> m_spots;
    std::vector<Bits> m_bits;
    /// Keys of which one is as good as many, so that all of a kind share a bit.
    TileMask m_alike = 0;
    std::vector<std::vector<int>> m_goalPlaces;
    size_t m_firstCrate = 1;
    std::vector<Word> m_start;
};

} // namespace tilewright::defined
