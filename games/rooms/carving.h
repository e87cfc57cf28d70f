#pragma once

#include "compat/oldnames.h"
#include "games/rooms/survey.h"

#include <functional>

namespace tilewright::rooms {

/// A way that is wanted from what the player can reach of one room, within that room and perhaps the next.
struct PathRequest
{
    Cell from;
    Cell to;
    std::function<bool(Cell)> isGoal;
};

using Edits = std::vector<std::pair<Cell, Tile>>;

/// The cheapest edits that make the way: clearing cells, and adding ladders or ledges. Empty if there is a
/// way as it is, and nothing if the locks and the rooms' walls allow none. An edit can take the footing from
/// under a later step, so it may take a second call to finish.
std::optional<Edits> carve(const RoomGame& game, const Sketch& sketch, const Survey& survey,
                           const PathRequest& request);

} // namespace tilewright::rooms
