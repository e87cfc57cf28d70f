#pragma once

#include "core/method.h"

namespace tilewright::compat {

// Release 0.1 told genres apart by flags in GameInfo, and methods by flags in MethodInfo. Programs written
// against it still set and read those, so they are translated here, both ways.

const Genre& genreOfFlags(const GameInfo& info);
GameInfo withFlagsOf(const Genre& genre, GameInfo info);

/// Takes `learnsFrom` from the flags if only they are set, and sets the flag that goes with it.
MethodInfo withFlagsInStep(MethodInfo info);

} // namespace tilewright::compat
