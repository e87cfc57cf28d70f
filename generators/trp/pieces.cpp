#include "generators/trp/pieces.h"

#include <bit>
#include <cmath>
#include <limits>

namespace tilewright::trp {

std::vector<Piece> partition(Size size, Size longest, Random& random)
{
    std::vector<Piece> pieces;
    std::vector<Piece> uncut{{{}, size}};
    while (!uncut.empty()) {
        const auto [origin, whole] = uncut.back();
        uncut.pop_back();
        const bool wide = whole.width > longest.width;
        const bool tall = whole.height > longest.height;
        if (!wide && !tall) {
            pieces.push_back({origin, whole});
        } else if (wide && (!tall || random.chance(0.5))) {
            const int cut = random.between(1, whole.width - 1);
            uncut.push_back({origin + Cell{cut, 0}, {whole.width - cut, whole.height}});
            uncut.push_back({origin, {cut, whole.height}});
        } else {
            const int cut = random.between(1, whole.height - 1);
            uncut.push_back({origin + Cell{0, cut}, {whole.width, whole.height - cut}});
            uncut.push_back({origin, {whole.width, cut}});
        }
    }
    return pieces;
}

ColumnBits::ColumnBits(const Cells& cells) : m_bits(cells.size())
{
    for (int i = cells.area() - 1; i >= 0; --i) {
        const std::uint64_t below = i + cells.width() < cells.area() ? m_bits[i + cells.width()] : 0;
        m_bits[i] = below << 1 | (cells[i] != 0 ? 1 : 0);
    }
}

Match bestMatch(const Wanted& sketch, Piece piece, std::span<const ColumnBits> sources, Random& random)
{
    const auto [width, height] = piece.size;
    const std::uint64_t rows = (std::uint64_t{1} << height) - 1;
    const auto open = sketch.open.row(piece.origin.y).subspan(piece.origin.x, width);
    const auto weighty = sketch.weighty.row(piece.origin.y).subspan(piece.origin.x, width);

    const auto handicap = static_cast<int>(std::lround(sketch.looseness * width));
    Match best;
    int least = std::numeric_limits<int>::max();
    int ties = 0;
    for (int source = 0; source < std::ssize(sources); ++source) {
        const Size size = sources[source].size();
        for (int y = 0; y + height <= size.height; ++y) {
            const std::span<const std::uint64_t> columns = sources[source].row(y);
            for (int x = 0; x + width <= size.width; ++x) {
                int cost = handicap > 0 ? random.between(0, handicap) : 0;
                for (int i = 0; i < width && cost <= least; ++i) {
                    const std::uint64_t differing = (open[i] ^ columns[x + i]) & rows;
                    cost += std::popcount(differing);
                    if ((differing & weighty[i]) != 0)
                        cost += (sketch.weight - 1) * std::popcount(differing & weighty[i]);
                }
                if (cost < least) {
                    least = cost;
                    ties = 0;
                }
                if (cost == least && random.below(++ties) == 0)
                    best = {source, {x, y}};
            }
        }
    }
    return best;
}

} // namespace tilewright::trp
