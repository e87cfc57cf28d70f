#pragma once

#include "core/level.h"

namespace tilewright::sokoban {

/// In LURD, capitals push.
constexpr bool isPush(char move)
{
    return move < 'a';
}

constexpr char pushLetter(int direction)
{
    return std::string_view("LURD")[direction];
}

/// How many different crates a valid solution moves.
int countPushedCrates(const Level& level, std::string_view solution);

/// The direction of each unbroken run of pushes, turned so that the first is right and mirrored so that the
/// first vertical one is up. Solutions that differ only in walking, distances or symmetry share it.
std::string signatureOf(std::string_view solution);

} // namespace tilewright::sokoban
