#include "generators/patterns/lockedwave.h"

#include "core/text.h"
#include "generators/examples/examplemethod.h"
#include "generators/patterns/collapse.h"

namespace tilewright::patterns {
namespace {

/// The first lock that the wave cannot take. The wave is left as it was.
std::optional<Cell> firstRefused(Wave& wave, const Level& level, std::span<const Cell> locks)
{
    const size_t before = wave.trail().size();
    const auto refused =
        std::ranges::find_if(locks, [&](Cell cell) { return !wave.requireTile(cell, level[cell]); });
    wave.undoTo(before);
    return refused == locks.end() ? std::nullopt : std::optional(*refused);
}

/// Some locks that contradict each other, none of which can be spared. Whichever lock is refused belongs to
/// them; it then goes first, until those at the front are refused on their own.
std::vector<Cell> smallestConflict(Wave& wave, const Level& level, std::vector<Cell> locks)
{
    std::ptrdiff_t found = 0;
    while (!firstRefused(wave, level, std::span(locks).first(found))) {
        const auto refused = std::ranges::find(locks, *firstRefused(wave, level, locks));
        std::rotate(locks.begin() + found++, refused, refused + 1);
    }
    locks.resize(found);
    std::ranges::sort(locks, {}, [&](Cell cell) { return level.indexOf(cell); });
    return locks;
}

std::string patternsText(const PatternSet& patterns)
{
    return fmt::format("the examples' {0}x{0} patterns", patterns.side());
}

[[noreturn]] void reportConflict(const Game& game, const PatternSet& patterns, const Level& level,
                                 std::vector<Cell> locks)
{
    constexpr size_t mostNamed = 6;
    std::vector<std::string> named;
    for (const Cell cell : std::span(locks).first(std::min(mostNamed, locks.size())))
        named.push_back(
            fmt::format("the {} at {}", lowerCase(game.info().tiles[level[cell]].name), toString(cell)));
    if (locks.size() > mostNamed)
        named.push_back(counted(std::ssize(locks) - std::ssize(named), "more lock"));
    throw Unsatisfiable(fmt::format("the locks cannot be met: {} do not allow {}", patternsText(patterns),
                                    join(named, " together with ")),
                        std::move(locks));
}

Wave lockedWave(const Game& game, const PatternSet& patterns, const Request& request,
                const std::stop_token& stop)
{
    const Sketch& sketch = request.sketch;
    const Size size = sketch.size();
    const std::string noFill =
        fmt::format("{} cannot fill {}; try {}another size, or more examples", patternsText(patterns),
                    toString(size), patterns.side() > 2 ? "smaller patterns, " : "");
    if (std::min(size.width, size.height) + 2 * patterns.border() < patterns.side())
        throw Unsatisfiable(noFill, {});
    Wave wave(patterns, size);
    if (!wave.settle(pinnedMarkers(game, sketch), sketch.locks))
        throw Unsatisfiable(noFill, {});

    const std::vector<Cell> locks = sketch.lockedCells();
    if (firstRefused(wave, sketch.level, locks))
        reportConflict(game, patterns, sketch.level, smallestConflict(wave, sketch.level, locks));
    addLocks(wave, sketch);
    wave.forgetTrail();

    // Some conflicts show only in a search.
    Wave trial = wave;
    Random random(request.seed);
    const Collapse result = collapse(trial, 1, random, stop);
    if (result.end != Collapse::End::Impossible)
        return wave;
    if (locks.empty())
        throw Unsatisfiable(noFill, {});
    const auto distance = [&](Cell cell) { return stepsToNearest(cell, {&result.trouble, 1}); };
    const int reach = distance(std::ranges::min(locks, {}, distance)) + patterns.side();
    std::vector<Cell> blamed = locks;
    std::erase_if(blamed, [&](Cell cell) { return distance(cell) > reach; });
    throw Unsatisfiable(
        fmt::format(
            "the locks cannot be met: with {}, every attempt ends in a contradiction, most often at {}",
            patternsText(patterns), toString(result.trouble)),
        blamed);
}

} // namespace

LockedWave LockedWave::of(const Generator& generator, const Request& request, int side, bool edges,
                          const std::stop_token& stop)
{
    const Game& game = generator.game();
    const auto pose = [&](std::span<const Example> examples, const Request& asked) {
        auto set = std::make_unique<const PatternSet>(game, examples, side, edges);
        Wave posed = lockedWave(game, *set, asked, stop);
        return LockedWave{std::move(set), std::move(posed)};
    };
    try {
        return pose(generator.examples(), request);
    } catch (const Unsatisfiable&) {
        if (pinnedMarkers(game, request.sketch) == 0)
            throw;
    }
    Examples bare(generator.examples().begin(), generator.examples().end());
    for (Example& example : bare)
        example.level = withoutTiles(game, example.level, markersOf(game));
    Request relaxed = request;
    relaxed.sketch.level = withoutTiles(game, request.sketch.level, markersOf(game));
    return pose(bare, relaxed);
}

void addLocks(Wave& wave, const Sketch& sketch)
{
    for (const Cell cell : sketch.lockedCells()) {
        const size_t before = wave.trail().size();
        if (!wave.requireTile(cell, sketch.level[cell]))
            wave.undoTo(before);
    }
}

} // namespace tilewright::patterns
