#pragma once

#include "app/cli/evaluationreport.h"
#include "core/evaluation/boardtests.h"

#include <filesystem>

namespace tilewright::cli {

/// One line of the GAN paper's tables.
struct BoardSample
{
    enum class Kind { Real, RandomFill, Raw, Decoded };

    std::string name;
    Kind kind = Kind::Real;
    boards::BoardFigures figures;
    std::vector<boards::NetworkFigures::Look> looks;
};

Report reportBoardTests(std::span<const BoardSample> samples);

/// The paper's figures, as PNG files.
void plotBoardTests(const Game& game, std::span<const BoardSample> samples,
                    const std::filesystem::path& folder);

} // namespace tilewright::cli
