#pragma once

#include "games/defined/definition.h"

namespace tilewright::defined {

/// The verdict on a level that keeps the count rules, by all that the file says but for the checker and the
/// bounds on metrics. The checker's metrics are left at zero.
Analysis judge(const Definition& definition, const Level& level, const Budget& budget,
               const std::stop_token& stop);

/// The verdict on a level whose metrics are out of bounds, or nothing.
std::optional<Analysis> checkMetrics(const Definition& definition, Size size, const Analysis& analysis);

} // namespace tilewright::defined
