#include "generators/patterns/patternset.h"

#include <map>

namespace tilewright::patterns {
namespace {

constexpr int mostPatterns = 6000;

std::vector<Tile> keyOf(const Level& window)
{
    return {window.cells().begin(), window.cells().end()};
}

/// The cells that a pattern shares with its neighbour in a direction.
std::vector<Tile> overlap(const Level& pattern, int direction)
{
    const Cell step = directionSteps[direction];
    return keyOf(pattern.window({std::max(0, step.x), std::max(0, step.y)},
                                {pattern.width() - std::abs(step.x), pattern.height() - std::abs(step.y)}));
}

} // namespace

PatternSet::PatternSet(const Game& game, std::span<const Example> examples, int side, bool edges)
    : m_side(side)
    , m_border(edges ? 1 : 0)
    , m_void(static_cast<Symbol>(game.tileCount()))
{
    std::map<std::vector<Tile>, int> numbers;
    for (const Example& example : examples) {
        const Level level = edges ? example.level.framed(m_void) : example.level;
        for (int y = 0; y + side <= level.height(); ++y) {
            for (int x = 0; x + side <= level.width(); ++x) {
                Level window = level.window({x, y}, {side, side});
                const auto [entry, isNew] = numbers.try_emplace(keyOf(window), count());
                if (isNew) {
                    m_patterns.push_back(std::move(window));
                    m_weights.push_back(0);
                }
                ++m_weights[entry->second];
            }
        }
    }
    if (m_patterns.empty())
        throw InputError("{0}: the example is smaller than a pattern of {1}x{1}", examples.front().name,
                         side);
    if (count() > mostPatterns) {
        throw InputError("the examples have {0} patterns of {1}x{1}, and the limit is {2}; use fewer "
                         "examples or a smaller pattern",
                         count(), side, mostPatterns);
    }
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction)
        findSeams(direction);
}

void PatternSet::findSeams(int direction)
{
    std::map<std::vector<Tile>, int> seams;
    const int first = seamCount();
    for (const Level& pattern : m_patterns)
        m_seams[direction].push_back(
            seams.try_emplace(overlap(pattern, direction), first + seams.size()).first->second);
    m_fitting.resize((first + seams.size()) * words());
    for (int pattern = 0; pattern < count(); ++pattern) {
        if (const auto seam = seams.find(overlap(m_patterns[pattern], direction ^ 2)); seam != seams.end())
            m_fitting[seam->second * words() + pattern / 64] |= std::uint64_t{1} << pattern % 64;
    }
}

} // namespace tilewright::patterns
