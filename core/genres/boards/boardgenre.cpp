#include "core/genres/boards/boardgenre.h"

#include "core/genres/boards/boardmeasures.h"
#include "core/genres/boards/piececounts.h"
#include "core/genres/boards/tapping.h"
#include "core/pipeline/repairsearch.h"

namespace tilewright {
namespace {

class BoardGenre : public Genre
{
public:
    void validate(const Game& game, const Request& request) const override
    {
        boards::requireCountsToFit(game, request.sketch.level, request.targets);
    }

    void lockOutline(Sketch& sketch) const override { sketch = boards::withOutlineLocked(std::move(sketch)); }

    /// A piece gives way to one of the other colours, and not to a hole.
    Tile standInFor(const Game& game, Tile tile, TileMask allowed, Cell cell) const override
    {
        std::vector<Tile> colours;
        for (Tile colour = boards::FirstColour; boards::isColour(colour); ++colour) {
            if (holds(allowed, colour))
                colours.push_back(colour);
        }
        Random random(cell.x, {static_cast<std::uint64_t>(cell.y)});
        return colours.empty() ? Genre::standInFor(game, tile, allowed, cell) : random.pick(colours);
    }

    std::optional<CheckedLevel> repair(const RepairSearch& search) const override
    {
        return search.byTheGameSparingly();
    }

    /// Random edits would spoil a board's pattern and its counts, so only the game's own are tried.
    Edits edits(const Game& game, const Locks& locks, const Targets& targets, Random& random) const override
    {
        return [&](const Level& current, const Analysis& best) {
            const Target& target = random.pick(targets);
            const double value = best.metrics[target.metric];
            return target.range.contains(value)
                       ? std::nullopt
                       : game.nudged({current, locks}, target.metric, value < target.range.low, random);
        };
    }

    Route route() const override { return Route::None; }

    Presentation presentation() const override { return {.replayMilliseconds = 700}; }
    const PlayStyle& playStyle() const override { return boards::tapping(); }

    bool canPlay(const Game& game, const Level& level) const override
    {
        return !game.sizeProblem(level.size()) && Genre::canPlay(game, level);
    }
};

} // namespace

const Genre& boardGenre()
{
    static const BoardGenre genre;
    return genre;
}

} // namespace tilewright
