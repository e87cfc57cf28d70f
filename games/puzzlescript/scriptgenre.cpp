#include "games/puzzlescript/scriptgenre.h"

#include "core/craft/levelstyle.h"
#include "core/error.h"
#include "core/genres/puzzle/puzzlegenre.h"
#include "core/pipeline/repairsearch.h"
#include "games/puzzlescript/design/habits.h"

namespace tilewright::puzzlescript {
namespace {

/// A breeder with all that it refers to.
struct Workshop
{
    Workshop(const Game& game, const Locks& locks, Random& random)
        : request{.sketch = {Level(locks.size()), locks}}
        , style(game.ownStyle(request))
        , breeder(style ? style->breeder(request.sketch, random) : nullptr)
    {}

    Request request;
    std::unique_ptr<LevelStyle> style;
    std::unique_ptr<Breeder> breeder;
};

class ScriptGenre : public Genre
{
public:
    Level blankLevel(const Game& game, Size size) const override
    {
        const Tile floor = game.firstTile(TileKind::Floor);
        const std::vector<Level>& own = game.info().ownLevels;
        const auto isFramed = [&game](const Level& level) {
            return holds(game.tilesOf(TileKind::Solid), level[0]);
        };
        if (std::min(size.width, size.height) < 3 ||
            2 * std::ranges::count_if(own, isFramed) <= std::ssize(own))
            return Level(size, floor);
        return Level({size.width - 2, size.height - 2}, floor).framed(game.firstTile(TileKind::Solid));
    }

    void validate(const Game& game, const Request& request) const override
    {
        if (request.size().longestSide() > longestNewSide)
            throw InputError("size {}: a new level can be at most {}x{}", toString(request.size()),
                             longestNewSide, longestNewSide);
        if (const std::string& reason = game.info().whyNoLevels; !reason.empty())
            throw InputError("no levels can be made for {}: {}", game.name(), reason);
    }

    std::optional<CheckedLevel> searchNear(const CheckedLevel& broken, const Locks& locks, Verifier& verifier,
                                           Random& random) const override
    {
        constexpr double chanceOfGoingOn = 0.5;
        const Workshop workshop(verifier.game(), locks, random);
        CheckedLevel current = broken;
        while (workshop.breeder && verifier.mayGoOn()) {
            current =
                verifier.check(workshop.breeder->mended(random.chance(chanceOfGoingOn) ? current : broken));
            if (current.analysis.playable())
                return current;
        }
        return std::nullopt;
    }

    std::optional<CheckedLevel> repair(const RepairSearch& search) const override
    {
        return search.byLocalSearch();
    }

    Edits edits(const Game& game, const Locks& locks, const Targets& /*targets*/,
                Random& random) const override
    {
        return [workshop = std::make_shared<Workshop>(game, locks, random)](const Level& current,
                                                                            const Analysis& /*best*/) {
            return workshop->breeder ? std::optional(workshop->breeder->varied(current)) : std::nullopt;
        };
    }

    std::optional<Craft> craft(const Game& game, const CheckedLevel& playable) const override
    {
        return puzzleGenre().craft(game, playable);
    }
    std::optional<std::string> plan(const Game& game, const Analysis& playable) const override
    {
        return puzzleGenre().plan(game, playable);
    }

    std::optional<Tidied> tidy(const CheckedLevel& playable, const TidyingRules& rules,
                               Verifier& verifier) const override
    {
        // What lies round the rooms is part of the game's look.
        Tidied tidied = tidyPuzzle(playable, {rules.locks, rules.targets, true}, verifier);
        if (tidied.result.analysis.solution.size() >= playable.analysis.solution.size())
            return tidied;
        // So what seemed idle plays a part after all, by standing where it does.
        return Tidied{playable};
    }

    Route route() const override { return Route::None; }
    Presentation presentation() const override { return {.marksChanges = true}; }
};

} // namespace

const Genre& scriptGenre()
{
    static const ScriptGenre genre;
    return genre;
}

} // namespace tilewright::puzzlescript
