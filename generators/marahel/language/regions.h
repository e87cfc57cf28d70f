#pragma once

#include "core/random.h"
#include "generators/marahel/language/program.h"

namespace tilewright::marahel {

Size drawSize(const SizeRange& range, Random& random);

/// Replaces `regions` with those that a divider makes of a map, in random order.
void divide(const Divider& divider, Size map, Random& random, std::vector<Region>& regions);

} // namespace tilewright::marahel
