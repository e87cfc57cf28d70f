#pragma once

#include "core/registry.h"

namespace tilewright {

/// Every game and method that the programs offer.
const Registry& builtInRegistry();

} // namespace tilewright
