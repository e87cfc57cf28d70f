#include "generators/gflownet/controls.h"

namespace tilewright::gflownet {

ControlScale::ControlScale(const Game& game, const std::vector<Control>& controls, Size size)
{
    for (const Control& control : controls) {
        m_controls.push_back({control.metric, evaluate(control.scale, size),
                              game.metricBounds(control.metric, size),
                              game.info().metrics[control.metric].whole});
    }
}

std::vector<double> ControlScale::select(std::span<const double> metrics) const
{
    std::vector<double> values(m_controls.size());
    std::ranges::transform(m_controls, values.begin(),
                           [&](const Entry& entry) { return metrics[entry.metric]; });
    return values;
}

std::vector<double> ControlScale::scale(std::vector<double> values) const
{
    for (int i = 0; i < count(); ++i)
        values[i] = scale(i, values[i]);
    return values;
}

std::vector<double> ControlScale::unscale(std::vector<double> scaled) const
{
    for (int i = 0; i < count(); ++i)
        scaled[i] = unscale(i, scaled[i]);
    return scaled;
}

std::vector<double> ControlScale::snap(std::vector<double> values) const
{
    for (int i = 0; i < count(); ++i)
        values[i] = m_controls[i].bounds.clamp(m_controls[i].whole ? std::round(values[i]) : values[i]);
    return values;
}

} // namespace tilewright::gflownet
