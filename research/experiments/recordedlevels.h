#pragma once

#include "core/game.h"

#include <filesystem>

namespace tilewright::experiments {

/// The first levels of a step's JSON lines, with the verdicts and metrics that were recorded for them. Throws
/// InputError.
std::vector<CheckedLevel> readRecordedLevels(const Game& game, const std::filesystem::path& path,
                                             size_t most);

} // namespace tilewright::experiments
