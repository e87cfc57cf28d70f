#include "generators/trp/setpieces.h"

#include <algorithm>
#include <limits>
#include <map>

namespace tilewright::trp {
namespace {

void paste(Level& level, const Level& part, int left)
{
    for (int i = 0; i < part.area(); ++i)
        level[part.cellAt(i) + Cell{left, 0}] = part[i];
}

Level bareColumn(const Level& source, int x, TileMask ignored, Tile air)
{
    Level column = source.window({x, 0}, {1, source.height()});
    for (int y = 0; y < column.area(); ++y)
        column[y] = holds(ignored, column[y]) ? air : column[y];
    return column;
}

} // namespace

SetPieces::SetPieces(std::vector<Level> sources, TileMask ignored, Tile air) : m_sources(std::move(sources))
{
    for (const Level& source : m_sources) {
        std::vector<std::uint64_t> columns;
        std::map<std::uint64_t, int> counts;
        for (int x = 0; x < source.width(); ++x)
            ++counts[columns.emplace_back(fingerprint(bareColumn(source, x, ignored, air)))];
        // The level starts on plain ground, however much of the rest is one long gap.
        const auto commonest = std::ranges::max_element(columns, {}, [&](std::uint64_t each) {
            return counts[each] * (each == columns.front() ? 2 : 1);
        });
        m_plain.push_back(bareColumn(source, static_cast<int>(commonest - columns.begin()), ignored, air));

        // A stretch has up to three plain columns before it, with whatever stands on them. Fewer than two
        // part nothing.
        constexpr int lead = 3;
        const auto isPlain = [&](int x) { return x >= source.width() || columns[x] == *commonest; };
        for (int x = 0, end = 0, first = -1; x < source.width(); ++x) {
            first = first < 0 && !isPlain(x) ? x : first;
            if (first < 0 || !isPlain(x + 1) || !isPlain(x + 2))
                continue;
            const int left = std::max(end, first - lead);
            end = x + 1;
            m_stretches.push_back({static_cast<int>(m_plain.size()) - 1, left, end - left});
            first = -1;
        }
    }
}

double SetPieces::mismatch(const Stretch& stretch, const Cells& sketch, int left, TileMask openTiles) const
{
    const Level& source = m_sources[stretch.source];
    int differing = 0;
    for (int y = 0; y < source.height(); ++y) {
        for (int x = 0; x < stretch.width; ++x)
            differing +=
                holds(openTiles, source[Cell{stretch.left + x, y}]) != (sketch[Cell{left + x, y}] != 0) ? 1
                                                                                                        : 0;
    }
    return static_cast<double>(differing) / stretch.width;
}

SetPieces::Laid SetPieces::lay(const Cells& sketch, TileMask openTiles, double looseness,
                               Random& random) const
{
    // Plain ground for the start and the goal.
    constexpr int margin = 4;
    // Examples differ in their ground and ceiling, so a level keeps to those that agree.
    const Level& plain = random.pick(m_plain);
    Laid laid{Level(sketch.size())};
    for (int x = 0; x < sketch.width(); ++x)
        paste(laid.level, plain, x);

    std::vector<int> uses(m_stretches.size());
    for (int left = margin;;) {
        std::optional<size_t> best;
        double least = std::numeric_limits<double>::infinity();
        for (size_t i = 0; i < m_stretches.size(); ++i) {
            const Stretch& each = m_stretches[i];
            if (m_plain[each.source] != plain || left + each.width > sketch.width() - margin)
                continue;
            const double cost =
                mismatch(each, sketch, left, openTiles) + looseness * (random.uniform() + 0.3 * uses[i]);
            best = cost < least ? i : best;
            least = std::min(least, cost);
        }
        if (!best)
            return laid;
        const Stretch& chosen = m_stretches[*best];
        ++uses[*best];
        const Piece& piece = laid.pieces.emplace_back(Piece{{left, 0}, {chosen.width, sketch.height()}});
        paste(laid.level, m_sources[chosen.source].window({chosen.left, 0}, piece.size), left);
        left += chosen.width + random.below(3);
    }
}

} // namespace tilewright::trp
