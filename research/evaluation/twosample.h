#pragma once

#include "compat/oldnames.h"

#include <array>
#include <optional>
#include <span>
#include <vector>

namespace tilewright {

/// A mean, and the standard deviation from it.
struct MeanAndDeviation
{
    double mean = 0;
    double deviation = 0;
};

/// The deviation divides by the count. There must be values.
MeanAndDeviation scatterOf(std::span<const double> values);

/// The two-sided p of the Wilcoxon rank-sum (Mann-Whitney) test, by the normal approximation with ties
/// corrected.
double rankSumP(std::span<const double> a, std::span<const double> b);

struct MannWhitney
{
    /// The pairs in which the first sample's value is the larger, with ties as halves.
    double u = 0;
    /// The same as a share of all pairs: Vargha and Delaney's A. It is 0.5 if neither sample tends to be
    /// larger.
    double superiority = 0.5;
    /// Two-sided.
    double p = 1;
    /// Whether p counts every way to deal the values into two samples. Otherwise it is rankSumP.
    bool exact = false;
};

/// Exact for up to 40 values in all, where the normal approximation is poor. Both samples must have values.
MannWhitney mannWhitney(std::span<const double> a, std::span<const double> b);

/// Holm's correction of p values for their number, in the order given.
std::vector<double> holmAdjusted(std::span<const double> ps);

/// The deviation that estimates a population's, by dividing by one less than the count. Nothing for one
/// value.
std::optional<double> sampleDeviation(std::span<const double> values);

/// Székely's energy distance between two sets of points: twice the mean distance across, less the two within.
double energyDistance(std::span<const std::array<double, 2>> a, std::span<const std::array<double, 2>> b);

} // namespace tilewright
