#pragma once

#include "games/defined/definition.h"

namespace tilewright::defined {

/// `joined` marks the cells that walls do not cut off from the player. It stands in where a level has too
/// many positions to visit them all.
LevelSurvey surveyOf(const Definition& definition, const CheckedLevel& playable,
                     const Grid<std::uint8_t>& joined);

} // namespace tilewright::defined
