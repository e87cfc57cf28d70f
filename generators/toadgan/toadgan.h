#pragma once

#include "generators/neural/imitator.h"

namespace tilewright::toadgan {

/// Awiszus, Schubert and Rosenhahn, "TOAD-GAN: Coherent Style Level Generation from a Single Example" (AIIDE
/// 2020): a small convolutional GAN for each of several scales, trained from coarse to fine.
class ToadGan : public neural::Imitator
{
public:
    ToadGan();

    neural::NetworkSpec plan(const Game& game, const Settings& settings) const override;
};

struct Recipe
{
    std::uint64_t seed = 0;
    /// Rising, and ending in 1.
    std::vector<double> scales;
    int iterationsPerScale = 0;
    /// Of the critic, and then of the generator, in each iteration.
    int steps = 0;
    int width = 0;
    double learningRate = 0;
    double penalty = 0;
    double reconstructionWeight = 0;
    double noiseWeight = 0;
    /// For each tile. When a level is shrunk, the tiles of the highest rank in a cell displace the others.
    std::vector<int> ranks;
};

/// In the LibTorch module. The caller owns the result.
extern "C" [[gnu::visibility("default")]] neural::ImitatingNetwork*
tilewrightToadGan(const Recipe& recipe, const std::vector<Level>& examples, neural::Device device);

} // namespace tilewright::toadgan
