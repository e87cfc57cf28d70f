#pragma once

#include "generators/gflownet/recipe.h"

namespace tilewright::gflownet {

/// Converts control values between a metric's own units and the scaled form that the network and the mixtures
/// use, which means much the same at every size.
class ControlScale
{
public:
    ControlScale(const Game& game, const std::vector<Control>& controls, Size size);

    int count() const { return static_cast<int>(m_controls.size()); }

    /// The controlled ones among a level's metrics.
    std::vector<double> select(std::span<const double> metrics) const;
    double scale(int control, double value) const { return value / m_controls[control].divisor; }
    double unscale(int control, double scaled) const { return scaled * m_controls[control].divisor; }
    std::vector<double> scale(std::vector<double> values) const;
    std::vector<double> unscale(std::vector<double> scaled) const;

    /// The nearest values that a level of this size could have.
    std::vector<double> snap(std::vector<double> values) const;

private:
    struct Entry
    {
        int metric = 0;
        double divisor = 1;
        Range bounds;
        bool whole = true;
    };

    std::vector<Entry> m_controls;
};

} // namespace tilewright::gflownet
