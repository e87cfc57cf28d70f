#include "core/genres/puzzle/puzzlegenre.h"

#include "core/pipeline/localsearch.h"
#include "core/pipeline/repairsearch.h"

namespace tilewright {
namespace {

/// Without a player to follow, as where only a checker knows the rules, nothing tells what plays a part.
bool isWalked(const Game& game, const Level& level)
{
    return game.info().hasPlay && game.play(level) != nullptr;
}

class PuzzleGenre : public Genre
{
public:
    std::optional<CheckedLevel> searchNear(const CheckedLevel& broken, const Locks& locks, Verifier& verifier,
                                           Random& random) const override
    {
        return mendByRandomEdits(broken, locks, verifier, random);
    }

    std::optional<CheckedLevel> repair(const RepairSearch& search) const override
    {
        if (auto repaired = search.orBySingleChange(search.byTheGameSparingly()))
            return repaired;
        return search.byLocalSearch();
    }

    std::optional<Craft> craft(const Game& game, const CheckedLevel& playable) const override
    {
        return isWalked(game, playable.level) ? std::optional(craftOf(game, playable)) : std::nullopt;
    }

    std::optional<std::string> plan(const Game& game, const Analysis& playable) const override
    {
        return game.info().hasPlay && !playable.solution.empty() ? std::optional(planOf(playable.solution))
                                                                 : std::nullopt;
    }

    std::optional<Tidied> tidy(const CheckedLevel& playable, const TidyingRules& rules,
                               Verifier& verifier) const override
    {
        if (!isWalked(verifier.game(), playable.level))
            return std::nullopt;
        return tidyPuzzle(playable, rules, verifier);
    }

    Presentation presentation() const override { return {.wallsCastShadows = true, .marksChanges = true}; }
};

} // namespace

const Genre& puzzleGenre()
{
    static const PuzzleGenre genre;
    return genre;
}

} // namespace tilewright
