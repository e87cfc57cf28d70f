#pragma once

#include "core/random.h"
#include "generators/neural/network.h"

// Clang can parse LibTorch 1.13 as C++20 only if this header comes first.
#include <ATen/core/ivalue.h>

#include <ATen/ATen.h>
#include <ATen/core/grad_mode.h>

namespace tilewright::neural {

using at::Tensor;

/// Sets how many threads LibTorch uses for calls from this thread.
void useThreads(int threads);

/// Sets this thread up for a network's arithmetic while it lives. Unlikely tiles and unused weights give
/// denormal numbers, on which a CPU is many times slower, so those count as zero.
class DenormalGuard
{
public:
    DenormalGuard();
    ~DenormalGuard();
};

// Random numbers come from our own streams, which repeat on any device and need no saving.
Tensor tensorOf(std::span<const float> values, at::IntArrayRef shape, Device device);
Tensor normalTensor(at::IntArrayRef shape, Random& random, Device device);
Tensor uniformTensor(at::IntArrayRef shape, Range range, Random& random, Device device);
std::vector<float> valuesOf(const Tensor& tensor);

/// The gradient of a sum with respect to its input, in a form that can be differentiated again.
Tensor inputGradient(const Tensor& sum, const Tensor& input);

/// How far a critic's slope is from 1, at a random point between each real sample and its fake.
Tensor gradientPenalty(const std::function<Tensor(const Tensor&)>& critic, const Tensor& real,
                       const Tensor& fake, Random& random, Device device);

/// A VAE's draw from the posteriors that its encoder gave, means first, and their summed KL divergence.
struct Posterior
{
    Tensor latents;
    Tensor divergence;
};
Posterior samplePosterior(const Tensor& encoded, Random& random, Device device);

inline Tensor leaky(const Tensor& values)
{
    return at::leaky_relu(values, 0.2);
}

struct Linear
{
    Tensor weight;
    Tensor bias;

    Tensor operator()(const Tensor& input) const { return at::linear(input, weight, bias); }
};

/// Keeps the size of its input.
struct Convolution
{
    Tensor kernel;
    Tensor bias;

    Tensor operator()(const Tensor& input) const
    {
        return at::conv2d(input, kernel, bias, /*stride=*/1, /*padding=*/kernel.size(3) / 2);
    }
};

/// A network of some kind whose losses stay on its device until they are wanted.
template <typename Kind>
class LossKeeping : public Kind
{
public:
    double train(int iteration) final { return update(iteration).template item<double>(); }
    void advance(int iteration) final { m_pending.push_back(update(iteration).detach()); }

    std::vector<double> takeLosses() final
    {
        if (m_pending.empty())
            return {};
        const std::vector<float> losses = valuesOf(at::stack(std::exchange(m_pending, {})));
        return {losses.begin(), losses.end()};
    }

private:
    /// Makes one update, and returns its loss.
    virtual Tensor update(int iteration) = 0;

    std::vector<Tensor> m_pending;
};

/// Named tensors that are saved together, and the Adam optimiser that trains them.
class Weights
{
public:
    Weights(std::string prefix, Device device, double beta1 = 0.9, double beta2 = 0.999);

    Tensor addTrained(const std::string& name, const Tensor& start);
    /// One that is saved but not trained, such as a running mean.
    Tensor addKept(const std::string& name, const Tensor& start);
    /// Starts as PyTorch's do: uniform within one over the root of the inputs.
    Linear addLinear(const std::string& name, int inputs, int outputs, Random& random);
    Convolution addConvolution(const std::string& name, int inputs, int outputs, Random& random,
                               int side = 3);

    void descend(const Tensor& loss, double rate);

    void store(TensorFile& file, ModelFileKind kind) const;
    void restore(const TensorFile& file, ModelFileKind kind);

private:
    struct Entry
    {
        std::string name;
        Tensor values;
    };

    std::vector<Entry> entriesOf(ModelFileKind kind) const;
    void makeMoments() const;

    std::string m_prefix;
    Device m_device;
    double m_beta1;
    double m_beta2;
    std::vector<Entry> m_trained;
    std::vector<Entry> m_kept;
    /// Two for each trained tensor. They are made when first needed, since sampling does without.
    mutable std::vector<Entry> m_moments;
    int m_updates = 0;
};

} // namespace tilewright::neural
