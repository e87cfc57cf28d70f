#pragma once

#include <span>
#include <vector>

namespace tilewright::marahel {

/// One value for each objective. Higher is better.
using Point = std::vector<double>;

/// For each point its front: 0 if no other dominates it, 1 if only those do, and so on.
std::vector<int> frontsOf(std::span<const Point> points);

/// For each point, how much room it has among those of its front. The ends of each objective get a million or
/// two.
std::vector<double> crowdingOf(std::span<const Point> points, std::span<const int> fronts);

/// The volume between the origin and the points, which must not be negative. It is exact for two objectives;
/// for more it is estimated from fixed samples, to within about 1% of the box round the points.
double hypervolumeOf(std::vector<Point> points);

} // namespace tilewright::marahel
