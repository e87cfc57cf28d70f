#pragma once

#include "core/formats/maps/footprint.h"

// The random choices of LDtk's rules. They depend only on a seed and a cell, and are a part of its format.
namespace tilewright::ldtk {

/// From zero to below `count`.
int drawAt(std::int64_t seed, Cell cell, int count);

/// Whether this build has libnoise, whose gradients LDtk's noise uses.
bool hasNoise();
/// Perlin noise about zero. Without libnoise it is zero.
double noiseAt(std::int64_t seed, MapSpot spot, int octaves);

} // namespace tilewright::ldtk
