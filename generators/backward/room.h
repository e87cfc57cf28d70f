#pragma once

#include "core/random.h"
#include "core/sketch.h"
#include "generators/layouts/masonry.h"

namespace tilewright::backward {

/// A puzzle that the quick budget can prove spreads over about so many cells at most. A larger level has it
/// in its middle.
inline constexpr int roomiestArea = 200;

/// A Sokoban level of small chambers, with its goals but no crate or player. It has the sketch's locked walls
/// and goals, and its floor is joined where the locks allow that. It has fewer goals than asked if there is
/// no place for more.
Level drawRoom(const Sketch& sketch, int goals, const layouts::Masonry& masonry, Random& random);

/// Walls up the free floor that lies more than a step from every used cell, and the dead ends that leaves.
/// What is beside the solution stays, so that there are mistakes to make.
Level withoutFarFloor(Level level, const Grid<std::uint8_t>& used, const Locks& locks);

} // namespace tilewright::backward
