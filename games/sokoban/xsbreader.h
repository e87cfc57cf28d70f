#pragma once

#include "core/formats/levelformat.h"

namespace tilewright::sokoban {

/// A solution is taken only if it wins, and otherwise stays among the notes. Throws InputError.
std::vector<LevelEntry> readPack(const Game& game, std::string_view text, const std::string& fileName);

/// The moves with their pushes in capitals, if they win.
std::optional<std::string> asSolution(const Level& level, std::string moves);

} // namespace tilewright::sokoban
