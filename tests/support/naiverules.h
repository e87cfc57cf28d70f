#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

/// The games' rules written a second time, on plain text and with no care for speed. They share no code with
/// the product.
namespace tilewright::tests::naive {

using Rows = std::vector<std::string>;

/// Whether every move is legal, and the last one wins. In Sokoban, capitals must be exactly the pushes. A
/// maze must be one region with that long a way across, and a garden board must allow the first tap. In a
/// YAML game, the shortest way to win must be that long.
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

using Place = std::pair<int, int>;
/// The row and column of each cell that is joined to a place through cells like it, with the steps to it.
std::map<Place, int> floodFrom(const Rows& rows, Place start);
/// The sizes of the groups of equal cells, among these characters.
std::vector<int> groupSizes(const Rows& rows, const std::string& characters);
/// The most steps between two joined '.' cells.
int longestWalk(const Rows& rows);
int countOf(const Rows& rows, char symbol);
bool gardenCanStart(const Rows& rows);
/// The board after a tap, with '?' for each new piece. Nothing if the tap is not allowed.
std::optional<Rows> gardenAfterTap(Rows rows, Place tap);

} // namespace tilewright::tests::naive
