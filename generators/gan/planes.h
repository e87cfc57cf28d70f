#pragma once

#include "core/genres/boards/boardgenerator.h"

namespace tilewright::gan {

/// Conditions as the guided network reads them: planes of one size, with each board at the top left.
struct Planes
{
    /// What says where a cell lies in its shape. The first plane says whether there is a cell.
    static constexpr int placeCount = 14;

    Size frame;
    std::vector<float> places;
    /// One plane for each tile, set where it is locked.
    std::vector<float> locked;
    /// For each place, the index of its left-right mirror image; then the same for top and bottom.
    std::vector<float> mirrors;
    std::vector<float> counts;

    static Planes of(std::span<const boards::Condition> conditions);
};

/// One plane of the frame for each tile that a cell can hold.
void appendOneHot(std::vector<float>& values, const Level& board, Size frame);

/// A board's cells, blockers and empty cells, stretched to one size whatever its own.
inline constexpr Size outlineSize{9, 13};
inline constexpr int outlineLength = 3 * outlineSize.area();
void appendOutline(std::vector<float>& values, const Level& board);

} // namespace tilewright::gan
