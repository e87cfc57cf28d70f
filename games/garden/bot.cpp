#include "games/garden/bot.h"

namespace tilewright::garden {

int Bot::gamesWon(const Level& board)
{
    const Bed start(board, playSeed);
    int won = 0;
    for (std::uint64_t game = 1; game <= ratedGames; ++game) {
        Bed bed = start.withSeed(game);
        Random random(game, {1});
        while (!bed.over())
            tapOnce(bed, random, 0);
        won += bed.won() ? 1 : 0;
    }
    return won;
}

Bot::Attempt Bot::bestAttempt(const Bed& start, int attempts, const std::stop_token& stop)
{
    std::optional<Attempt> best;
    for (int attempt = 0; !best || (attempt < attempts && !stop.stop_requested()); ++attempt) {
        Bed bed = start;
        Random random(attempt, {2});
        std::string taps;
        while (!bed.over())
            taps += boards::tapLetters(bed.cellAt(tapOnce(bed, random, attempt % 3)));
        if (!best ||
            std::pair(bed.blockers(), taps.size()) < std::pair(best->blockersLeft, best->taps.size()))
            best = {taps, bed.blockers()};
    }
    return *best;
}

int Bot::tapOnce(Bed& bed, Random& random, int caprice)
{
    constexpr int tieBreaks = 1024;
    std::array<std::int16_t, Bed::mostPlaces> leaders;
    const int leaderCount = bed.findPairs(leaders);
    const std::uint32_t lastMarkBefore = m_marks.last;
    int bestScore = -1;
    int best = 0;
    for (const int place : std::span(leaders).first(leaderCount)) {
        if (m_marks.at[place] > lastMarkBefore)
            continue;
        bed.findGroup(place, m_marks, m_group);
        const int score =
            m_group.blockers * tieBreaks + random.below(std::int64_t{tieBreaks} * (caprice + 1));
        best = score > bestScore ? place : best;
        bestScore = std::max(score, bestScore);
    }
    bed.findGroup(best, m_marks, m_group);
    bed.tap(m_group);
    ++m_taps;
    return best;
}

} // namespace tilewright::garden
