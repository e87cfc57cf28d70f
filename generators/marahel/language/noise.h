#pragma once

#include <cstdint>

namespace tilewright::marahel {

/// One octave of gradient noise, which is 0 at whole coordinates. Neither coordinate may be negative.
double noiseAt(double x, double y, std::uint64_t field);

/// The one square of noise that the paper's build had. Both coordinates lie in [0, 1).
double noiseOf2020(double x, double y);

} // namespace tilewright::marahel
