#pragma once

#include "research/evaluation/boardtests.h"
#include "research/reporter.h"

#include <filesystem>

namespace tilewright::research {

/// One line of the GAN paper's tables.
struct BoardSample
{
    enum class Kind { Real, RandomFill, Raw, Decoded };

    std::string name;
    Kind kind = Kind::Real;
    boards::BoardFigures figures;
    std::vector<boards::NetworkFigures::Look> looks;

    std::string label() const;
};

Report reportBoardTests(std::span<const BoardSample> samples);

} // namespace tilewright::research
