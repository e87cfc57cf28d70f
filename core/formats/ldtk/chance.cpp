#include "core/formats/ldtk/chance.h"

#if TILEWRIGHT_NOISE
#include <libnoise/interp.h>
#include <libnoise/noisegen.h>
#endif

namespace tilewright::ldtk {
namespace {

#if TILEWRIGHT_NOISE
/// As libnoise's own, but on a lattice that repeats.
double octaveAt(int seed, MapSpot spot)
{
    constexpr int period = 50;
    const Cell first{cellNumber(spot.x), cellNumber(spot.y)};
    const auto slopeFrom = [&](int right, int down) {
        const Cell corner = first + Cell{right, down};
        const Cell wrapped{corner.x % period, corner.y % period};
        return noise::GradientNoise3D(wrapped.x + (spot.x - corner.x), wrapped.y + (spot.y - corner.y), 0,
                                      wrapped.x, wrapped.y, 0, seed);
    };
    const auto alongRow = [&](int down) {
        return noise::LinearInterp(slopeFrom(0, down), slopeFrom(1, down), noise::SCurve5(spot.x - first.x));
    };
    return noise::LinearInterp(alongRow(0), alongRow(1), noise::SCurve5(spot.y - first.y));
}
#else
double octaveAt(int /*seed*/, MapSpot /*spot*/)
{
    return 0;
}
#endif

} // namespace

int drawAt(std::int64_t seed, Cell cell, int count)
{
    constexpr std::int64_t columnFactor = 374'761'393;
    constexpr std::int64_t rowFactor = 668'265'263;
    constexpr double mixFactor = 1'274'126'177;
    const auto folded = [](std::int64_t wide, int shift) {
        const auto narrow = static_cast<std::int32_t>(wide);
        return narrow ^ (narrow >> shift);
    };
    // LDtk runs as JavaScript, in which this product is rounded to a double.
    const double mixed = folded(seed + cell.x * columnFactor + cell.y * rowFactor, 13) * mixFactor;
    return folded(static_cast<std::int64_t>(mixed), 16) % count;
}

bool hasNoise()
{
    return TILEWRIGHT_NOISE != 0;
}

double noiseAt(std::int64_t seed, MapSpot spot, int octaves)
{
    double sum = 0;
    for (int octave = 0; octave < octaves; ++octave) {
        const double frequency = 1 << octave;
        sum +=
            octaveAt(static_cast<int>(seed + octave), {spot.x * frequency, spot.y * frequency}) / frequency;
    }
    return sum;
}

} // namespace tilewright::ldtk
