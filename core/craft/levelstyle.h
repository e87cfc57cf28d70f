#pragma once

#include "core/analysis.h"
#include "core/random.h"
#include "core/sketch.h"

#include <limits>
#include <memory>

namespace tilewright {

/// What a designer would hold against a playable level. Each part is zero within wide limits, so that there
/// are many ways to have no flaw, and is about 1 where it spoils the level. docs/craft.md lists them.
struct Flaws
{
    double clutter = 0;
    double shape = 0;
    double wastedSpace = 0;
    double shallowness = 0;
    double placement = 0;
    double stock = 0;
    /// Likeness to a level that the game has already.
    double imitation = 0;
    /// Set for a level that is of use only as a step towards a better one.
    bool rulesOut = false;

    double total() const
    {
        return clutter + shape + wastedSpace + shallowness + placement + stock + imitation;
    }
};

/// Makes the levels that one search tries. Each keeps the locked cells, and has no forbidden tile of the
/// breeder's own making.
class Breeder
{
public:
    virtual ~Breeder() = default;

    virtual Level fresh() = 0;
    /// With an object moved, added or removed, or with a change to the room.
    virtual Level varied(Level level) = 0;
    /// The same for a level that is not playable, with an eye to what is at fault.
    virtual Level mended(const CheckedLevel& broken) = 0;
};

/// How levels for one request are drawn and judged, so that they look like their game's. Safe to share
/// between threads.
class LevelStyle
{
public:
    /// What a search may spend on one level at most, and on each on average.
    struct Allowance
    {
        Budget budget;
        std::int64_t meanWork = 0;
    };

    virtual ~LevelStyle() = default;

    virtual Allowance allowance() const = 0;
    /// The arguments must outlive it.
    virtual std::unique_ptr<Breeder> breeder(const Sketch& sketch, Random& random) const = 0;

    /// `leniency`, from 0 to 1, is drawn for each search, so that limits are spread evenly over many levels.
    /// Once the flaws exceed `enough`, the rest need not be looked for.
    virtual Flaws flawsOf(const CheckedLevel& playable, const Locks& locks, double leniency,
                          double enough) const = 0;
};

} // namespace tilewright
