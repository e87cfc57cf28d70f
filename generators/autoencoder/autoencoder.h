#pragma once

#include "generators/neural/imitator.h"

namespace tilewright::autoencoder {

/// Jain, Isaksen, Holmgård and Togelius, "Autoencoders for Level Generation, Repair, and Recognition" (2016),
/// as the TRP paper sets it up: an example goes through the network with noise added, chunk by chunk.
class Autoencoder : public neural::Imitator
{
public:
    Autoencoder();

    neural::NetworkSpec plan(const Game& game, const Settings& settings) const override;
};

struct Recipe
{
    std::uint64_t seed = 0;
    int chunkWidth = 0;
    int hidden = 0;
    int latent = 0;
    int batch = 0;
    double learningRate = 0;
    double noiseVariance = 0;
};

/// In the LibTorch module. The caller owns the result.
extern "C" [[gnu::visibility("default")]] neural::ImitatingNetwork*
tilewrightAutoencoder(const Game& game, const Recipe& recipe, const std::vector<Level>& examples,
                      neural::Device device);

} // namespace tilewright::autoencoder
