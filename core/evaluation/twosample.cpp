#include "core/evaluation/twosample.h"

#include <cmath>
#include <map>
#include <numeric>

namespace tilewright {

Scatter scatterOf(std::span<const double> values)
{
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values)
        squares += (value - mean) * (value - mean);
    return {mean, std::sqrt(squares / count)};
}

double rankSumP(std::span<const double> a, std::span<const double> b)
{
    std::map<double, std::array<double, 2>> counts;
    for (const double value : a)
        ++counts[value][0];
    for (const double value : b)
        ++counts[value][1];
    double wins = 0;
    double smallerOfB = 0;
    double ties = 0;
    for (const auto& [value, count] : counts) {
        wins += count[0] * (smallerOfB + count[1] / 2);
        smallerOfB += count[1];
        ties += std::pow(count[0] + count[1], 3) - count[0] - count[1];
    }
    const auto pairs = static_cast<double>(a.size() * b.size());
    const auto all = static_cast<double>(a.size() + b.size());
    const double variance = pairs / 12 * (all + 1 - ties / (all * (all - 1)));
    return variance > 0 ? std::erfc(std::abs(wins - pairs / 2) / std::sqrt(2 * variance)) : 1;
}

double energyDistance(std::span<const std::array<double, 2>> a, std::span<const std::array<double, 2>> b)
{
    const auto meanDistance = [](auto from, auto to) {
        double sum = 0;
        for (const auto& [x, y] : from) {
            for (const auto& [u, v] : to)
                sum += std::sqrt((x - u) * (x - u) + (y - v) * (y - v));
        }
        return sum / static_cast<double>(from.size() * to.size());
    };
    return 2 * meanDistance(a, b) - meanDistance(a, a) - meanDistance(b, b);
}

} // namespace tilewright
