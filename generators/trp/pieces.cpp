#include "generators/trp/pieces.h"

#include <cmath>
#include <limits>

namespace tilewright::trp {
namespace {

/// Some columns of a piece of the sketch, side by side in one word.
struct Packed
{
    int offset = 0;
    std::uint64_t mask = 0;
    std::uint64_t open = 0;
    std::uint64_t weighty = 0;
};

constexpr std::uint64_t lowBits(int count)
{
    return ~std::uint64_t{0} >> (64 - count);
}

/// std::popcount is a library call on processors that may lack the instruction, and takes twice as long.
constexpr int bitCount(std::uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return static_cast<int>(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

std::uint64_t packed(std::span<const std::uint64_t> columns, int height)
{
    std::uint64_t word = 0;
    for (size_t i = columns.size(); i-- > 0;)
        word = word << height | (columns[i] & lowBits(height));
    return word;
}

/// For each column, it and those after it packed into a word.
void packEach(std::span<const std::uint64_t> columns, int height, std::vector<std::uint64_t>& words)
{
    words.resize(columns.size());
    std::uint64_t word = 0;
    for (size_t i = columns.size(); i-- > 0;)
        words[i] = word = word << height | (columns[i] & lowBits(height));
}

} // namespace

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
    // As many columns as fit are compared in one word.
    const auto [width, height] = piece.size;
    const int perWord = std::min(width, 64 / height);
    std::vector<Packed> words;
    for (int x = 0; x < width; x += perWord) {
        const int count = std::min(perWord, width - x);
        const auto pack = [&](const ColumnBits& cells) {
            return packed(cells.row(piece.origin.y).subspan(piece.origin.x + x, count), height);
        };
        words.push_back({x, lowBits(count * height), pack(sketch.open), pack(sketch.weighty)});
    }

    const auto handicap = static_cast<int>(std::lround(sketch.looseness * width));
    std::vector<Match> best;
    int least = std::numeric_limits<int>::max();
    std::vector<std::uint64_t> windows;
    for (int source = 0; source < std::ssize(sources); ++source) {
        const Size size = sources[source].size();
        for (int y = 0; y + height <= size.height && width <= size.width; ++y) {
            packEach(sources[source].row(y), height, windows);
            for (int x = 0; x + width <= size.width; ++x) {
                int cost = handicap > 0 ? random.between(0, handicap) : 0;
                for (auto word = words.begin(); word != words.end() && cost <= least; ++word) {
                    const std::uint64_t differing = (word->open ^ windows[x + word->offset]) & word->mask;
                    cost += bitCount(differing) + (sketch.weight - 1) * bitCount(differing & word->weighty);
                }
                if (cost < least)
                    best.clear();
                least = std::min(least, cost);
                if (cost == least)
                    best.push_back({source, {x, y}});
            }
        }
    }
    return random.pick(best);
}

} // namespace tilewright::trp
