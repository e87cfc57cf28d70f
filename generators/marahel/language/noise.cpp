#include "generators/marahel/language/noise.h"

#include "core/geometry.h"
#include "core/random.h"

namespace tilewright::marahel {
namespace {

/// The gradients are those of the corners (0,0), (1,0), (0,1) and (1,1).
double blend(double x, double y, const std::array<Cell, 4>& gradients)
{
    const auto fade = [](double t) { return t * t * t * (t * (6 * t - 15) + 10); };
    const auto mix = [](double a, double b, double share) { return a + (b - a) * share; };
    const auto slope = [&](int cornerX, int cornerY) {
        const Cell gradient = gradients[cornerX + 2 * cornerY];
        return gradient.x * (x - cornerX) + gradient.y * (y - cornerY);
    };
    return mix(mix(slope(0, 0), slope(1, 0), fade(x)), mix(slope(0, 1), slope(1, 1), fade(x)), fade(y));
}

} // namespace

double noiseAt(double x, double y, std::uint64_t field)
{
    static constexpr std::array<Cell, 12> gradients{{{1, 1},
                                                     {-1, 1},
                                                     {1, -1},
                                                     {-1, -1},
                                                     {1, 0},
                                                     {-1, 0},
                                                     {1, 0},
                                                     {-1, 0},
                                                     {0, 1},
                                                     {0, -1},
                                                     {0, 1},
                                                     {0, -1}}};
    const Cell corner{static_cast<int>(x), static_cast<int>(y)};
    const auto gradient = [&](std::uint64_t right, std::uint64_t down) {
        return gradients[mixBits(field + ((corner.x + right) << 32) + corner.y + down) % gradients.size()];
    };
    return blend(x - corner.x, y - corner.y,
                 {gradient(0, 0), gradient(1, 0), gradient(0, 1), gradient(1, 1)});
}

double noiseOf2020(double x, double y)
{
    return blend(x, y, {{{-1, 0}, {1, -1}, {0, -1}, {0, 1}}});
}

} // namespace tilewright::marahel
