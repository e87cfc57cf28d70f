#pragma once

#include "games/rooms/survey.h"

namespace tilewright::rooms {

/// Whether a level is one that is won by gathering gold, so that it must have some.
bool needsGold(const RoomGame& game, const Survey& survey);

/// The gold that must be gathered and can be reached, but that the play which gathers most leaves behind:
/// falls cannot always be undone.
std::vector<Cell> goldLeftBehind(const RoomGame& game, const Level& level, const Survey& survey);

} // namespace tilewright::rooms
