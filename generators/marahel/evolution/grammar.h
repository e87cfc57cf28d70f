#pragma once

#include "generators/marahel/evolution/draft.h"

#include <cstdint>
#include <numeric>

namespace tilewright::marahel {

inline constexpr int geneValues = 50;
inline constexpr int blockLength = 20;
inline constexpr int mostBlocks = 5;
/// The start, the number of explorers, and a block for each.
inline constexpr int leadingGenes = 2;
using Genes = std::array<std::uint8_t, leadingGenes + mostBlocks * blockLength>;

/// What genes are decoded into.
struct Grammar
{
    /// In the order that genes choose them: solid, empty, and then the things to place.
    std::vector<std::string> entities;
    /// How often the random fill draws each.
    std::vector<int> weights;
    Size size;
    /// Ours, with other starts than the random fill, count-limited placement and thresholds; or the paper's.
    bool extended = false;
    bool asIn2020 = false;

    Draft decode(const Genes& genes) const;
    Draft::Rule randomFill() const;
    int totalWeight() const { return std::accumulate(weights.begin(), weights.end(), 0); }
};

} // namespace tilewright::marahel
