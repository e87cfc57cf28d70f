#pragma once

#include "core/pipeline/suggestion.h"

namespace tilewright {

/// The best `count` suggestions, best first: nearest to the targets and, among equals, the one least like
/// those already chosen.
std::vector<Suggestion> rank(std::vector<Suggestion> pool, size_t count);

} // namespace tilewright
