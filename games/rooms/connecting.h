#pragma once

#include "core/genres/rooms/roomgame.h"

namespace tilewright::rooms {

/// Does the work of RoomGame::connect.
void connectRooms(const RoomGame& game, Sketch& sketch, const Floorplan& plan);

/// The plan that a level seems to be meant to have: its own, with a door wherever one side has a door tile,
/// and with further doors that join what is cut off.
Floorplan intendedPlan(const RoomGame& game, const Sketch& sketch);

} // namespace tilewright::rooms
