#pragma once

#include "research/evaluation/rangegrid.h"
#include "research/evaluation/roommeasures.h"
#include "research/papers/ganreport.h"

namespace tilewright::research {

/// Draws an evaluation's figures. It stands apart so that measuring needs no graphics library.
class Plotter
{
public:
    virtual ~Plotter() = default;

    virtual void plotRange(const Game& game, const RangeGrid& grid, const std::string& title,
                           const std::filesystem::path& file) const = 0;
    virtual void plotDistances(const RoomGame& game, const BlendFigures& figures,
                               const std::filesystem::path& folder) const = 0;
    virtual void plotBoardTests(const Game& game, std::span<const BoardSample> samples,
                                const std::filesystem::path& folder) const = 0;
};

/// A blend's label as its digits, such as "101".
inline std::string labelText(const RoomCode::Blend& label)
{
    std::string text;
    for (const float bit : label)
        text += bit > 0 ? '1' : '0';
    return text;
}

} // namespace tilewright::research
