#pragma once

#include "core/genres/boards/boardgenerator.h"

namespace tilewright::gan {

struct Symmetry
{
    /// The mirrors under which the blockers must stay the same.
    Flips blockers;
    /// Whether the colours follow them too, as far as their counts allow.
    bool colours = false;
};

/// The free cells of a sketch in sets that hold blockers together or not at all. A cell whose mirror image is
/// no cell is bound only by the images that it has.
struct Orbits
{
    Orbits(const Sketch& sketch, Flips mirrors);

    std::vector<std::vector<Cell>> free;
    /// Free cells whose images are locked blockers.
    std::vector<Cell> forced;
    /// Locked cells that break the symmetry among themselves.
    std::vector<Cell> conflicts;

    /// For each number of blockers beyond the locked and the forced ones, whether whole orbits add up to it.
    std::vector<bool> possibleTotals() const;
};

/// The board that the drawing favours among those with exactly the condition's shape, locks and counts, and
/// with two pieces of one colour that touch. Nothing if there is none.
std::optional<Level> decodeToCounts(const boards::Condition& condition, const boards::Drawing& drawing,
                                    Symmetry symmetry);

} // namespace tilewright::gan
