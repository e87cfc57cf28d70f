#pragma once

#include "games/defined/search.h"

namespace tilewright::defined {

/// Whether a level plays exactly as one of Sokoban: its one goal is to cover as many places as there are
/// crates, and it has no ice and no door.
bool isPlainPushing(const Board& board);

/// For such a level, from a state that is not won.
void solveAsSokoban(const Board& board, Board::ConstState start, const Budget& budget,
                    const std::stop_token& stop, SearchResult& findings);

} // namespace tilewright::defined
