#pragma once

#include "tests/support/naiverules.h"

/// The shipped YAML games and the fixture, each written out by itself and with no thought for speed.
namespace tilewright::tests::naive {

/// The fewest moves that meet the goals, whatever else the game requires.
std::optional<int> fewestMovesIn(const std::string& game, const Rows& rows);

} // namespace tilewright::tests::naive
