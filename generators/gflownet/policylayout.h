#pragma once

#include "generators/gflownet/perceptron.h"
#include "generators/gflownet/recipe.h"

namespace tilewright::gflownet {

/// One named matrix, stored row by row, within the policy's flat list of weights.
struct Block
{
    std::string name;
    int rows = 0;
    int columns = 0;
    int offset = 0;

    int size() const { return rows * columns; }
};

/// The shape of the policy network, and where each of its weights lies.
///
/// A step's input is a few one-hot features and the embedding of the conditions. It feeds both GRU layers and
/// the action head, so its weights are one matrix whose columns are the lower layer's gates, the upper
/// layer's gates and the head. Gates are ordered reset, update, new, as in LibTorch.
struct PolicyLayout
{
    PolicyLayout(const NetworkSettings& network, int conditionCount, int featureCount, int tileCount);

    int gateWidth() const { return 3 * hidden; }
    int inputWidth() const { return 2 * gateWidth() + head; }
    std::vector<const Block*> blocks() const;
    std::vector<float> initialWeights(Random& random) const;

    int hidden;
    int head;
    int tiles;
    Perceptron embedder;
    int weightCount = 0;

    /// The embedder's four parts.
    std::array<Block, 4> embedding;
    Block fromFeatures;
    Block fromEmbedding;
    Block inputBias;
    /// For the lower and the upper layer.
    std::array<Block, 2> recurrent;
    std::array<Block, 2> recurrentBias;
    /// From the lower state to the upper gates and the head; from the upper state to the head.
    std::array<Block, 2> onward;
    /// One row for each tile.
    Block output;
    Block outputBias;
};

} // namespace tilewright::gflownet
