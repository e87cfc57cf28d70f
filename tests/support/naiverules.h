#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

/// The games' rules written a second time, on plain text and with no care for speed. They share no code with
/// the product.
namespace tilewright::tests::naive {

using Rows = std::vector<std::string>;

/// Whether every move is legal, and the last one wins. In Sokoban, capitals must be exactly the pushes.
bool wins(const std::string& game, const Rows& rows, const std::string& moves);

/// The fewest moves that win, found by trying them all. The level must have one player.
std::optional<int> fewestMoves(const std::string& game, const Rows& rows);

bool marioWins(const Rows& rows, bool strict, const std::string& moves);
/// Searches every cell, arc and step of a jump.
bool marioIsPlayable(const Rows& rows, bool strict);
bool gvgaiWins(const Rows& rows, const std::string& moves);

// For crypt, cavern and their blend. The level must have one start tile.
std::set<std::pair<int, int>> reachedInRooms(const Rows& rows);
/// Whether every room can be entered, and all gold reached.
bool roomsAreConnected(const Rows& rows);

} // namespace tilewright::tests::naive
