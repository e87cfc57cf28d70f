#pragma once

#include <vector>

namespace tilewright::sokoban {

/// The cheapest way to pair each row of a square cost table with a column of its own.
struct Matching
{
    /// A cost that stands for "impossible". Sums of real costs stay far below it.
    static constexpr int forbidden = 1 << 24;

    /// A row left over when no pairing avoids forbidden costs, or -1.
    int unmatchedRow = -1;
    /// Prices with rowPrice + columnPrice <= cost everywhere, and equality on the chosen pairs.
    std::vector<int> rowPrices;
    std::vector<int> columnPrices;
};

/// The Hungarian method. `costs` holds `count` rows of `count` values.
Matching cheapestMatching(const std::vector<int>& costs, int count);

} // namespace tilewright::sokoban
