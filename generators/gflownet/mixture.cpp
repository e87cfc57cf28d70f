#include "generators/gflownet/mixture.h"

#include <Eigen/Cholesky>

#include <numeric>

namespace tilewright::gflownet {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The covariance's Cholesky factorisation, with the coordinates taken in the given order.
Eigen::LLT<MatrixXd> factorise(const Mixture::Component& component, const std::vector<int>& order)
{
    const auto size = std::ssize(order);
    return Eigen::LLT<MatrixXd>(
        MatrixXd(MatrixXd::Map(component.covariance.data(), size, size)(order, order)));
}

} // namespace

bool Mixture::isValid() const
{
    if (m_components.empty())
        return false;
    std::vector<int> order(dimensions());
    std::iota(order.begin(), order.end(), 0);
    return std::ranges::all_of(m_components, [&](const Component& component) {
        return component.weight > 0 && factorise(component, order).info() == Eigen::Success;
    });
}

std::vector<double> Mixture::sample(Random& random, std::span<const std::optional<double>> given) const
{
    // A point is mean + L z, with L lower triangular and z standard normal. With the given coordinates first,
    // they fix the first entries of z, and drawing the rest is drawing from the conditional distribution.
    std::vector<int> order(dimensions());
    std::iota(order.begin(), order.end(), 0);
    const auto isGiven = [&](int coordinate) { return !given.empty() && given[coordinate].has_value(); };
    const auto known = std::stable_partition(order.begin(), order.end(), isGiven) - order.begin();
    VectorXd noise(dimensions());
    const auto fixNoise = [&](const Component& component, const MatrixXd& factor) {
        double logDensity = 0;
        for (int i = 0; i < known; ++i) {
            noise[i] =
                (*given[order[i]] - component.mean[order[i]] - factor.row(i).head(i).dot(noise.head(i))) /
                factor(i, i);
            logDensity -= noise[i] * noise[i] / 2 + std::log(factor(i, i));
        }
        return logDensity;
    };

    std::vector<double> weights(m_components.size());
    std::ranges::transform(m_components, weights.begin(), [&](const Component& component) {
        return std::log(component.weight) +
               (known == 0 ? 0 : fixNoise(component, factorise(component, order).matrixL()));
    });
    const double highest = std::ranges::max(weights);
    for (double& weight : weights)
        weight = std::exp(weight - highest);

    const Component& chosen = m_components[random.weighted(weights)];
    const MatrixXd factor = factorise(chosen, order).matrixL();
    fixNoise(chosen, factor);
    for (auto i = known; i < dimensions(); ++i)
        noise[i] = random.normal();
    std::vector<double> point(dimensions());
    for (int i = 0; i < dimensions(); ++i)
        point[order[i]] = i < known ? *given[order[i]] : chosen.mean[order[i]] + factor.row(i).dot(noise);
    return point;
}

} // namespace tilewright::gflownet
