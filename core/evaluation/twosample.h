#pragma once

#include <array>
#include <span>

namespace tilewright {

/// A mean, and the standard deviation from it.
struct Scatter
{
    double mean = 0;
    double deviation = 0;
};

/// The deviation divides by the count. There must be values.
Scatter scatterOf(std::span<const double> values);

/// The two-sided p of the Wilcoxon rank-sum (Mann-Whitney) test, by the normal approximation with ties
/// corrected.
double rankSumP(std::span<const double> a, std::span<const double> b);

/// Székely's energy distance between two sets of points: twice the mean distance across, less the two within.
double energyDistance(std::span<const std::array<double, 2>> a, std::span<const std::array<double, 2>> b);

} // namespace tilewright
