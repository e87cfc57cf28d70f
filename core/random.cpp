#include "core/random.h"

#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

namespace tilewright {

std::uint64_t freshSeed()
{
    return std::random_device()() % 1'000'000'000;
}

Random::Random(std::uint64_t seed, std::initializer_list<std::uint64_t> path) : m_state(seed)
{
    m_state = next();
    for (const std::uint64_t step : path)
        m_state = next() ^ mixBits(step + 1);
}

double Random::normal()
{
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
}

int Random::weighted(std::span<const double> weights)
{
    double remaining = uniform() * std::accumulate(weights.begin(), weights.end(), 0.0);
    int chosen = 0;
    for (int i = 0; i < std::ssize(weights) && remaining >= 0; ++i) {
        if (weights[i] > 0) {
            chosen = i;
            remaining -= weights[i];
        }
    }
    return chosen;
}

} // namespace tilewright
