#pragma once

#include <algorithm>
#include <cmath>

namespace tilewright {

/// An interval that includes both of its ends.
struct Range
{
    double low = 0;
    double high = 0;

    bool contains(double value) const { return value >= low && value <= high; }
    double clamp(double value) const { return std::clamp(value, low, high); }
    double distanceTo(double value) const { return std::abs(value - clamp(value)); }
    Range including(double value) const { return {std::min(low, value), std::max(high, value)}; }

    friend bool operator==(const Range&, const Range&) = default;
};

} // namespace tilewright
