#pragma once

#include "core/random.h"

#include <map>
#include <optional>
#include <vector>

namespace tilewright::gflownet {

/// A mixture of Gaussians with full covariances, from which controls are drawn.
class Mixture
{
public:
    struct Component
    {
        double weight = 0;
        std::vector<double> mean;
        /// Row by row.
        std::vector<double> covariance;
    };

    /// Distinct points, each with how often it occurs.
    using Observations = std::map<std::vector<double>, double>;

    explicit Mixture(std::vector<Component> components) : m_components(std::move(components)) {}

    /// Variational Bayesian fit with a Dirichlet-process prior on the weights, so that components the data
    /// does not need fade away. There must be at least one observation.
    static Mixture fit(const Observations& observations, int components, int iterations, Random random);

    const std::vector<Component>& components() const { return m_components; }
    int dimensions() const { return static_cast<int>(m_components.front().mean.size()); }

    /// Whether the weights are positive and the covariances positive definite.
    bool isValid() const;

    /// Draws a point. The coordinates given are kept, and the others follow their conditional distribution.
    std::vector<double> sample(Random& random, std::span<const std::optional<double>> given = {}) const;

private:
    std::vector<Component> m_components;
};

} // namespace tilewright::gflownet
