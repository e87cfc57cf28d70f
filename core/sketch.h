#pragma once

#include "core/level.h"

namespace tilewright {

enum class Lock : std::uint8_t { Free, Locked };
using Locks = Grid<Lock>;

/// A level with the cells that must stay as they are.
struct Sketch
{
    Level level;
    Locks locks;

    Sketch() = default;
    explicit Sketch(Size size) : level(size), locks(size) {}
    explicit Sketch(Level tiles) : level(std::move(tiles)), locks(level.size()) {}
    Sketch(Level tiles, Locks kept) : level(std::move(tiles)), locks(std::move(kept)) {}

    Size size() const { return level.size(); }
    bool isLocked(Cell cell) const { return locks.valueOr(cell, Lock::Free) == Lock::Locked; }
    bool isLocked(int index) const { return locks[index] == Lock::Locked; }
    std::vector<Cell> lockedCells() const { return locks.find(Lock::Locked); }
    std::vector<Cell> freeCells() const { return locks.find(Lock::Free); }

    /// The proposal, of this sketch's size, with every locked cell put back.
    Level enforce(Level proposal) const
    {
        assert(proposal.size() == size());
        for (int i = 0; i < level.area(); ++i) {
            if (isLocked(i))
                proposal[i] = level[i];
        }
        return proposal;
    }

    friend bool operator==(const Sketch&, const Sketch&) = default;
};

} // namespace tilewright
