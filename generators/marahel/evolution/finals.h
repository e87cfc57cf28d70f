#pragma once

#include "generators/marahel/evolution/evolution.h"

namespace tilewright::marahel {

/// One number for a script: the geometric mean of its objectives, which a single poor one pulls down.
double overallScore(std::span<const double> objectives);

/// The last report of an evolution: its first front measured on new maps, and the best of those, simplified
/// if the recipe says so and measured once more. Nothing if it was stopped.
std::optional<EvolutionProgress> holdFinals(const Evolution& evolution, const ExecutionContext& execution);

} // namespace tilewright::marahel
