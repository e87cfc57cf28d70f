#include "core/formats/ldtk/chance.h"

#if TILEWRIGHT_NOISE
#include <libnoise/noisegen.h>
#endif

namespace tilewright::ldtk {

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

double noiseAt([[maybe_unused]] std::int64_t seed, [[maybe_unused]] MapSpot spot,
               [[maybe_unused]] int octaves)
{
    double sum = 0;
#if TILEWRIGHT_NOISE
    for (int octave = 0; octave < octaves; ++octave) {
        const double frequency = 1 << octave;
        sum += noise::GradientCoherentNoise3D(spot.x * frequency, spot.y * frequency, 0,
                                              static_cast<int>(seed + octave), noise::QUALITY_BEST) /
               frequency;
    }
#endif
    return sum;
}

} // namespace tilewright::ldtk
