#pragma once

#include "generators/gan/planes.h"
#include "generators/gan/recipe.h"
#include "generators/neural/torch/torchkit.h"

namespace tilewright::gan {

using neural::Tensor;

/// A batch of conditions on the device. Maps are batch x planes x height x width.
struct Conditions
{
    Conditions(const Planes& planes, neural::Device device);

    /// `axis` is 0 for left and right, and 1 for top and bottom.
    Tensor mirrored(const Tensor& maps, int axis) const;
    Tensor shares() const { return counts / cells; }

    Tensor places;
    Tensor locked;
    Tensor mirrors;
    Tensor counts;
    Tensor shape;
    Tensor cells;
};

/// Draws where blockers, empty cells and colours would go, with the counts given to every layer.
class Painter
{
public:
    Painter(const Recipe& recipe, neural::Weights& weights, Random& random);

    /// One field for each tile. Only its ups and downs matter: the Balancer sets its height.
    Tensor operator()(const Conditions& conditions, const Tensor& latents, const Tensor& gumbel) const;

private:
    neural::Linear m_style;
    neural::Linear m_modulation;
    neural::Convolution m_first;
    std::vector<neural::Convolution> m_layers;
    neural::Convolution m_last;
};

/// Turns fields into the logits of one softmax for each cell. In each of a few rounds it counts what the
/// logits would give, and a small learnt layer decides how far to raise a tile that is short or lower one
/// that is not.
class Balancer
{
public:
    Balancer(const Recipe& recipe, neural::Weights& weights, Random& random);

    struct Result
    {
        Tensor logits;
        /// Only its gradient has a meaning.
        Tensor countLoss;
    };
    Result operator()(const Conditions& conditions, const Tensor& fields, const Tensor& counts) const;

private:
    int m_rounds;
    neural::Linear m_hidden;
    neural::Linear m_step;
};

/// Each cell's strongest tile as one-hot planes, with the gradient of the softmax.
Tensor chosenTiles(const Conditions& conditions, const Tensor& logits);

class Critic
{
public:
    Critic(neural::Weights& weights, Random& random);

    Tensor operator()(const Conditions& conditions, const Tensor& boards) const;

private:
    neural::Convolution m_first;
    neural::Convolution m_second;
    neural::Linear m_hidden;
    neural::Linear m_score;
};

} // namespace tilewright::gan
