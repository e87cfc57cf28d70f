#pragma once

#include "core/craft/tidying.h"
#include "core/generator.h"
#include "core/genres/playstyle.h"
#include "core/genres/presentation.h"
#include "core/genres/projection.h"
#include "core/pipeline/verifier.h"

namespace tilewright {

class RepairSearch;

/// What a search towards a request's targets works with.
struct Tuning
{
    const Locks& locks;
    const Targets& targets;
    const Proposer& proposer;
    Verifier& verifier;
    Random& random;
};

/// A kind of game, such as the puzzle or the side-scroller. It says how levels of that kind are blanked,
/// repaired, tuned, imitated and shown, so that nothing else need ask which kind a game is. The defaults suit
/// a level that is one small area, in which any cell may change by itself.
class Genre
{
public:
    /// Gives a level one edit away from `current`, or nothing if this try found none. `best` belongs to the
    /// nearest level to the targets so far.
    using Edits = std::function<std::optional<Level>(const Level& current, const Analysis& best)>;

    virtual ~Genre() = default;

    // Blank levels and requests

    virtual Level blankLevel(const Game& game, Size size) const;
    /// Levels grow and move in steps of this size.
    virtual Size sizeStep(const Game& /*game*/) const { return {1, 1}; }
    /// Throws InputError for a request that no level of this genre can meet.
    virtual void validate(const Game& /*game*/, const Request& /*request*/) const {}
    /// Locks the cells that only the designer may change.
    virtual void lockOutline(Sketch& /*sketch*/) const {}
    /// Locks about this share of what is free, so that a new level comes out like the old one.
    virtual void lockShare(Locks& locks, double share, Random& random) const;

    // Repair

    /// What is put in the place of a forbidden tile. `allowed` holds at least one.
    virtual Tile standInFor(const Game& game, Tile tile, TileMask allowed, Cell cell) const;
    /// Looks for a playable level near a candidate that the game's own `mended` could not help.
    virtual std::optional<CheckedLevel> searchNear(const CheckedLevel& /*broken*/, const Locks& /*locks*/,
                                                   Verifier& /*verifier*/, Random& /*random*/) const
    {
        return std::nullopt;
    }
    /// Chooses among the ways to repair a designer's level.
    virtual std::optional<CheckedLevel> repair(const RepairSearch& search) const = 0;

    // Tuning

    /// The playable level nearest to the targets that is found. Nothing if this genre's levels are not tuned.
    virtual std::optional<CheckedLevel> tune(const CheckedLevel& start, const Tuning& tuning) const;
    /// The edits that simulated annealing tries. They must not outlive the arguments.
    virtual Edits edits(const Game& game, const Locks& locks, const Targets& targets, Random& random) const;

    // Craft

    /// Nothing if levels of this game have no such measures.
    virtual std::optional<Craft> craft(const Game& /*game*/, const CheckedLevel& /*playable*/) const
    {
        return std::nullopt;
    }
    /// Levels with one plan count as one level. Nothing if there is more to a level than its solution.
    virtual std::optional<std::string> plan(const Game& /*game*/, const Analysis& /*playable*/) const
    {
        return std::nullopt;
    }
    /// Nothing if levels of this game are not tidied.
    virtual std::optional<Tidied> tidy(const CheckedLevel& /*playable*/, const TidyingRules& /*rules*/,
                                       Verifier& /*verifier*/) const
    {
        return std::nullopt;
    }

    // Imitating examples

    /// The request's sketch, with what all levels like these examples have round them locked in place.
    virtual Sketch framedLike(const Game& game, const Request& request,
                              std::span<const Example> examples) const;
    /// How an example is laid over a level of another size.
    virtual Projection project(const Level& example, Size size, Random& random) const;
    /// The example to cut pieces from for a level of this height.
    virtual Level alignedTo(const Game& /*game*/, const Level& example, int /*height*/) const
    {
        return example;
    }
    /// Where an enemy that is put on this cell comes to stand, if it can.
    virtual std::optional<Cell> standingPlace(const Game& /*game*/, const Level& /*level*/, Cell cell) const
    {
        return cell;
    }
    /// The side of the smallest square patterns that hold the shapes of its levels.
    virtual int patternSide() const { return 2; }

    /// The way that a player takes through a level, for methods that build round it.
    enum class Route { None, Anywhere, LeftToRight };
    virtual Route route() const { return Route::Anywhere; }

    // Showing and playing

    virtual Presentation presentation() const = 0;
    virtual const PlayStyle& playStyle() const;
    /// Whether Game::play() can take this level.
    virtual bool canPlay(const Game& game, const Level& level) const;
};

} // namespace tilewright
