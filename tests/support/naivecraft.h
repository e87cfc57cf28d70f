#pragma once

#include "tests/support/naiverules.h"

/// The measures of craft written a second time, on plain text.
namespace tilewright::tests::naive {

/// The cells that are no wall, and are not joined to the player's.
int sealedCells(const Rows& rows, char wall, const std::string& players);

struct SokobanCraft
{
    int idleCrates = 0;
    int crateChanges = 0;
    int pushesAway = 0;
    bool returnsToACrate = false;
};

/// It tries every pairing of crates with goals, so there must be few.
SokobanCraft sokobanCraft(const Rows& rows, const std::string& solution);

} // namespace tilewright::tests::naive
