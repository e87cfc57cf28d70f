#pragma once

#include "core/level.h"
#include "research/evaluation/twosample.h"

namespace tilewright {

// The TRP paper's measures, in per cent. Two levels are as similar as the share of places at which they have
// the same tile. Levels of different sizes are compared where they overlap, from the top left.

/// Each level's mean similarity to the sources. Nothing if either list is empty.
std::optional<MeanAndDeviation> plagiarism(std::span<const Level> levels, std::span<const Level> sources);

/// Each level's mean similarity to the others. Nothing for fewer than two.
std::optional<MeanAndDeviation> selfSimilarity(std::span<const Level> levels);

} // namespace tilewright
