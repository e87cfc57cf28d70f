#pragma once

#include "research/experiments/experiment.h"

namespace tilewright::experiments {

inline constexpr size_t mostJobs = 10'000;

/// Whether a method suits a game and, if it trains, has a preset for it.
bool fits(const Method& method, const Game& game);

/// Expands the grids of an experiment file into jobs. Relative paths start from `data`. Throws InputError.
Experiment planExperiment(const Settings& file, const std::filesystem::path& data, const Registry& registry);

/// The names of the experiments that come with Tilewright, in order.
std::vector<std::string> shippedExperiments();
std::filesystem::path shippedExperimentPath(std::string_view name);

} // namespace tilewright::experiments
