#pragma once

#include "research/papers/ganreport.h"

namespace tilewright::ui {

/// The GAN paper's figures, as PNG files.
void plotBoardTests(const Game& game, std::span<const research::BoardSample> samples,
                    const std::filesystem::path& folder);

} // namespace tilewright::ui
