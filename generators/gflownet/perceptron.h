#pragma once

#include "core/random.h"

#include <vector>

namespace tilewright::gflownet {

inline constexpr float leakySlope = 0.01F;

/// Two dense layers with a leaky ReLU between them: the control embedding and the source-flow nets. The
/// weights belong to the caller: first matrix (inputs x hidden), its bias, second matrix (hidden x outputs),
/// its bias.
struct Perceptron
{
    int inputs = 0;
    int hidden = 0;
    int outputs = 0;

    int weightCount() const { return (inputs + 1) * hidden + (hidden + 1) * outputs; }

    void forward(const float* weights, const float* input, float* output) const;
    /// Adds to `gradient`, which has the layout of the weights.
    void backward(const float* weights, const float* input, const float* outputGradient,
                  float* gradient) const;
};

/// Uniform within 1 / sqrt(fanIn) of zero, as PyTorch starts dense and recurrent layers.
void fillUniform(std::span<float> weights, int fanIn, Random& random);

} // namespace tilewright::gflownet
