#include "generators/patterns/wave.h"

#include <utility>

namespace tilewright::patterns {
namespace {

constexpr std::uint64_t bitOf(int pattern)
{
    return std::uint64_t{1} << pattern % 64;
}

} // namespace

Wave::Wave(const PatternSet& patterns, Size size)
    : m_patterns(&patterns)
    , m_size(size)
    , m_windows{size.width + 2 * patterns.border() - patterns.side() + 1,
                size.height + 2 * patterns.border() - patterns.side() + 1}
    , m_words(patterns.words())
    , m_isPending(m_windows.area())
    , m_scratch(m_words)
    , m_seamStamps(patterns.seamCount())
{
    for (int pattern = 0; pattern < patterns.count(); ++pattern)
        m_scratch[pattern / 64] |= bitOf(pattern);
    for (int window = 0; window < m_windows.area(); ++window)
        m_options.insert(m_options.end(), m_scratch.begin(), m_scratch.end());
}

Cell Wave::middleOf(int window) const
{
    const int shift = m_patterns->side() / 2 - m_patterns->border();
    return {std::clamp(window % m_windows.width + shift, 0, m_size.width - 1),
            std::clamp(window / m_windows.width + shift, 0, m_size.height - 1)};
}

bool Wave::settle(TileMask barred, const Locks& exempt)
{
    const int border = m_patterns->border();
    const Symbols outside = Symbols().set(m_patterns->voidSymbol());
    for (int y = -border; y < m_size.height + border; ++y) {
        for (Cell cell{-border, y}; cell.x < m_size.width + border; ++cell.x) {
            const Symbols excluded =
                outside | Symbols(exempt.valueOr(cell, Lock::Free) == Lock::Free ? barred : 0);
            if (!keepOnly(cell, m_size.contains(cell) ? ~excluded : outside))
                return false;
        }
    }
    for (int window = 0; window < m_windows.area(); ++window) {
        if (std::exchange(m_isPending[window], 1) == 0)
            m_pending.push_back(window);
    }
    return propagate();
}

bool Wave::requireTile(Cell cell, Tile tile)
{
    return keepOnly(cell, Symbols().set(tile)) && propagate();
}

bool Wave::choose(int window, int pattern)
{
    std::ranges::fill(m_scratch, 0);
    m_scratch[pattern / 64] = bitOf(pattern);
    return narrow(window, m_scratch) && propagate();
}

bool Wave::ban(int window, int pattern)
{
    std::ranges::fill(m_scratch, ~std::uint64_t{0});
    m_scratch[pattern / 64] = ~bitOf(pattern);
    return narrow(window, m_scratch) && propagate();
}

int Wave::countAt(int window) const
{
    int count = 0;
    for (int word = 0; word < m_words; ++word)
        count += std::popcount(m_options[window * m_words + word]);
    return count;
}

Symbols Wave::symbolsAt(Cell cell) const
{
    const std::pair<int, Cell> place = locate(cell);
    Symbols symbols;
    forEachPattern(place.first,
                   [&](int pattern) { symbols.set(m_patterns->symbolAt(pattern, place.second)); });
    return symbols;
}

Level Wave::level() const
{
    Level level(m_size);
    for (int i = 0; i < level.area(); ++i) {
        const Symbols symbols = symbolsAt(level.cellAt(i));
        while (level[i] + 1 < m_patterns->voidSymbol() && !symbols[level[i]])
            ++level[i];
    }
    return level;
}

void Wave::undoTo(size_t trailLength)
{
    for (; m_trail.size() > trailLength; m_trail.pop_back()) {
        std::copy(m_earlierOptions.end() - m_words, m_earlierOptions.end(),
                  &m_options[m_trail.back() * m_words]);
        m_earlierOptions.resize(m_earlierOptions.size() - m_words);
    }
    for (const int window : std::exchange(m_pending, {}))
        m_isPending[window] = 0;
}

void Wave::forgetTrail()
{
    m_trail.clear();
    m_earlierOptions.clear();
}

std::pair<int, Cell> Wave::locate(Cell cell) const
{
    const Cell padded = cell + Cell{m_patterns->border(), m_patterns->border()};
    const Cell window{std::min(padded.x, m_windows.width - 1), std::min(padded.y, m_windows.height - 1)};
    return {window.y * m_windows.width + window.x, padded - window};
}

bool Wave::keepOnly(Cell cell, const Symbols& symbols)
{
    const std::pair<int, Cell> place = locate(cell);
    std::ranges::fill(m_scratch, 0);
    forEachPattern(place.first, [&](int pattern) {
        m_scratch[pattern / 64] |= symbols[m_patterns->symbolAt(pattern, place.second)] ? bitOf(pattern) : 0;
    });
    return narrow(place.first, m_scratch);
}

bool Wave::narrow(int window, std::span<const std::uint64_t> kept)
{
    const std::span<std::uint64_t> options = std::span(m_options).subspan(window * m_words, m_words);
    std::uint64_t lost = 0;
    std::uint64_t left = 0;
    for (int word = 0; word < m_words; ++word) {
        lost |= options[word] & ~kept[word];
        left |= options[word] & kept[word];
    }
    if (left == 0) {
        m_contradiction = window;
        return false;
    }
    if (lost == 0)
        return true;
    m_trail.push_back(window);
    m_earlierOptions.insert(m_earlierOptions.end(), options.begin(), options.end());
    std::ranges::transform(options, kept, options.begin(), std::bit_and());
    if (std::exchange(m_isPending[window], 1) == 0)
        m_pending.push_back(window);
    return true;
}

bool Wave::propagate()
{
    // First in, first out, so that a window gathers several changes before it is looked at.
    size_t next = 0;
    while (next < m_pending.size()) {
        const int window = m_pending[next++];
        const Cell place{window % m_windows.width, window / m_windows.width};
        m_isPending[window] = 0;
        ++m_revisions;
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            const Cell beside = place + directionSteps[direction];
            if (!m_windows.contains(beside))
                continue;
            std::ranges::fill(m_scratch, 0);
            forEachPattern(window, [&](int pattern) {
                const int seam = m_patterns->seamOf(pattern, direction);
                if (std::exchange(m_seamStamps[seam], m_revisions) != m_revisions)
                    std::ranges::transform(m_scratch, m_patterns->fitting(seam), m_scratch.begin(),
                                           std::bit_or());
            });
            if (!narrow(beside.y * m_windows.width + beside.x, m_scratch))
                return false;
        }
    }
    m_pending.clear();
    return true;
}

} // namespace tilewright::patterns
