#pragma once

#include "core/io/modelfile.h"
#include "generators/neural/device.h"

namespace tilewright::neural {

/// A method's weights and arithmetic, which live in the LibTorch module.
class Network
{
public:
    virtual ~Network() = default;

    /// Makes one update, and returns its loss. Its random draws follow from the seed and the iteration, so a
    /// run that is resumed goes as it would have.
    virtual double train(int iteration) = 0;

    /// A model holds what sampling needs; a checkpoint also holds what training does.
    virtual void store(TensorFile& file, ModelFileKind kind) const = 0;
    /// Throws InputError if a tensor is missing or does not fit.
    virtual void restore(const TensorFile& file, ModelFileKind kind) = 0;

    /// train(), but the loss is kept for takeLosses(). Fetching a number makes the host wait for a GPU.
    virtual void advance(int iteration) { m_losses.push_back(train(iteration)); }
    /// Those of advance() since the last call, in order.
    virtual std::vector<double> takeLosses() { return std::exchange(m_losses, {}); }

private:
    std::vector<double> m_losses;
};

} // namespace tilewright::neural
