#pragma once

#include "generators/cvae/dataset.h"

namespace tilewright::cvae {

/// The encoder and the decoder. Latent vectors follow each other in one list, as labels do.
class RoomNetwork : public neural::Network
{
public:
    /// The means of the posteriors.
    virtual std::vector<float> encode(const Batch& batch) const = 0;
    /// Each cell takes its strongest tile.
    virtual std::vector<Level> decode(std::span<const float> latents,
                                      std::span<const float> labels) const = 0;
};

/// In the LibTorch module. The caller owns the result, which must not outlive the dataset.
extern "C" [[gnu::visibility("default")]] RoomNetwork* tilewrightCvae(const Dataset& dataset,
                                                                      neural::Device device);

} // namespace tilewright::cvae
