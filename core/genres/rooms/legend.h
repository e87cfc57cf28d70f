#pragma once

#include "core/genres/rooms/roomstyle.h"

namespace tilewright {

/// The tiles of one or more games of rooms, in one list.
struct Legend
{
    struct Entry
    {
        RoomTile tile;
        /// Which game it comes from, and its number there.
        int part = 0;
        Tile own = 0;
    };

    std::vector<std::shared_ptr<const RoomStyle>> parts;
    std::vector<Entry> entries;
    /// For each part, what each of its tiles is called here.
    std::vector<std::vector<Tile>> numbers;
    Size room;

    /// A tile keeps its character unless an earlier game has it. Only the void is shared. Throws InputError
    /// if the rooms cannot be brought to one size, or there are too many tiles.
    static Legend blend(std::vector<std::shared_ptr<const RoomStyle>> parts);
};

} // namespace tilewright
