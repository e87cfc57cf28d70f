#pragma once

#include "games/garden/bed.h"

#include <stop_token>

namespace tilewright::garden {

/// The seed of the pieces that enter when a person plays, or a solution is replayed.
inline constexpr std::uint64_t playSeed = 0;
inline constexpr int ratedGames = 100;

/// Plays as a fair beginner would: it taps the group that breaks the most blockers, and looks no further.
class Bot
{
public:
    /// How many of `ratedGames`, each with other pieces entering, it wins.
    int gamesWon(const Level& board);

    /// Its best of several games that all go on from here: the one that leaves the fewest blockers, and then
    /// takes the fewest taps.
    struct Attempt
    {
        std::string taps;
        int blockersLeft = 0;
    };
    Attempt bestAttempt(const Bed& start, int attempts, const std::stop_token& stop);

    std::int64_t tapsMade() const { return m_taps; }

private:
    /// Returns the place of the tap. `caprice` is how many blockers a whim may outweigh.
    int tapOnce(Bed& bed, Random& random, int caprice);

    Bed::Marks m_marks;
    Bed::Group m_group{};
    std::int64_t m_taps = 0;
};

} // namespace tilewright::garden
