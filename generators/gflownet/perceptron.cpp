#include "generators/gflownet/perceptron.h"

#include <Eigen/Core>

namespace tilewright::gflownet {
namespace {

using Row = Eigen::RowVectorXf;
using Matrix = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// The four parts of a perceptron's weights, or of their gradient.
template <typename Float>
struct Parts
{
    template <typename Plain>
    using View = Eigen::Map<std::conditional_t<std::is_const_v<Float>, const Plain, Plain>>;

    Parts(const Perceptron& shape, Float* values)
        : first(values, shape.inputs, shape.hidden)
        , firstBias(first.data() + first.size(), shape.hidden)
        , second(firstBias.data() + shape.hidden, shape.hidden, shape.outputs)
        , secondBias(second.data() + second.size(), shape.outputs)
    {}

    View<Matrix> first;
    View<Row> firstBias;
    View<Matrix> second;
    View<Row> secondBias;
};

Row activations(const Parts<const float>& weights, const float* input)
{
    Row sums = weights.firstBias;
    for (int i = 0; i < weights.first.rows(); ++i)
        sums += input[i] * weights.first.row(i);
    return sums.cwiseMax(leakySlope * sums);
}

} // namespace

void Perceptron::forward(const float* weights, const float* input, float* output) const
{
    const Parts<const float> parts(*this, weights);
    const Row active = activations(parts, input);
    Row result = parts.secondBias;
    for (int i = 0; i < hidden; ++i)
        result += active[i] * parts.second.row(i);
    std::copy_n(result.data(), outputs, output);
}

void Perceptron::backward(const float* weights, const float* input, const float* outputGradient,
                          float* gradient) const
{
    const Parts<const float> parts(*this, weights);
    Parts<float> sums(*this, gradient);
    const Row active = activations(parts, input);
    const Row slope = Eigen::Map<const Row>(outputGradient, outputs);
    Row hiddenSlope(hidden);
    for (int i = 0; i < hidden; ++i) {
        sums.second.row(i) += active[i] * slope;
        hiddenSlope[i] = slope.dot(parts.second.row(i)) * (active[i] > 0 ? 1 : leakySlope);
    }
    sums.secondBias += slope;
    sums.firstBias += hiddenSlope;
    for (int i = 0; i < inputs; ++i)
        sums.first.row(i) += input[i] * hiddenSlope;
}

void fillUniform(std::span<float> weights, int fanIn, Random& random)
{
    const double bound = 1 / std::sqrt(fanIn);
    for (float& weight : weights)
        weight = static_cast<float>(random.uniform(-bound, bound));
}

} // namespace tilewright::gflownet
