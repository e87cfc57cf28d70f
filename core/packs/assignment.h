#pragma once

#include <functional>
#include <span>
#include <vector>

namespace tilewright {

/// Gives places in rising order to values in rising order, at the least cost. Two equal values in a row cost
/// `tieCost`, and a place that stays empty costs `gapCost`. Returns the value's index for each place, or -1.
std::vector<int> assignInOrder(int places, std::span<const double> values,
                               const std::function<double(int place, int value)>& cost, double tieCost,
                               double gapCost);

} // namespace tilewright
