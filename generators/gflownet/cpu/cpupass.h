#pragma once

#include "generators/gflownet/cpu/packedweights.h"
#include "generators/gflownet/rollout.h"

namespace tilewright::gflownet {

/// The forward and backward pass of a few rollouts on one thread, with the buffers that they need.
class CpuPass
{
public:
    enum class Keep { Nothing, ForBackward };

    CpuPass(const PackedWeights& weights, const Kernels& kernels);

    /// Completes fresh rollouts. With Keep::ForBackward it also writes their log-probabilities.
    void forward(std::span<Rollout> rollouts, Keep keep, std::span<double> logProbabilities = {});

    /// Returns the gradient, which is valid until the next call.
    std::span<const float> backward(std::span<const float> slopes);

private:
    /// What is kept of one row at one step. The members are offsets within it.
    struct Record
    {
        std::array<int, 2> state;
        int head;
        /// Logits, then the slope of the log-probability with respect to them.
        int logits;
        std::array<int, 2> gates;
        int stride;
    };

    int rows() const { return static_cast<int>(m_rollouts.size()); }
    /// Step -1 holds the zero states.
    float* record(int step, int row = 0);

    void embedConditions();
    void forwardStep(int step);
    void backwardStep(int step, std::span<const float> slopes, float* stepSlopes);
    void addWeightGradients(int firstStep, int steps);
    void backwardThroughEmbedding();

    const PackedWeights& m_weights;
    const PolicyLayout& m_layout;
    const Kernels& m_kernels;
    Record m_record;
    /// A row of m_slopes: the slopes of the input sums, then of each layer's recurrent sums.
    int m_slopeStride;

    std::span<Rollout> m_rollouts;
    int m_keptSteps = 0;
    Floats m_records;
    Floats m_embeddings;
    /// The part of each row's input sums that is the same at every step.
    Floats m_constants;
    Floats m_sums;
    Floats m_recurrentSums;

    Floats m_slopes;
    Floats m_constantSlopes;
    std::array<Floats, 2> m_stateSlopes;
    Floats m_gradient;
};

} // namespace tilewright::gflownet
