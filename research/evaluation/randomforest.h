#pragma once

#include "core/level.h"

namespace tilewright {

/// Tells levels of one size apart by their tiles (Breiman 2001), with the usual settings: 100 fully grown
/// trees on bootstrap samples, each split the best by Gini impurity among the root of all "this cell holds
/// that tile" tests.
class RandomForest
{
public:
    /// The classes count from 0.
    RandomForest(std::span<const Level> levels, std::span<const int> classes, std::uint64_t seed);

    int classify(const Level& level) const;

private:
    struct Node
    {
        /// Negative in a leaf.
        int cell = -1;
        Tile tile = 0;
        /// The branch for levels without the tile. That for the others follows it.
        int next = 0;
        /// In a leaf, each class's share.
        std::vector<float> shares;
    };

    class Grower;

    int m_classCount;
    std::vector<std::vector<Node>> m_trees;
};

/// The share that ten-fold cross-validation classifies rightly. Equal levels stay in one fold, or they would
/// be recognised rather than classified.
double crossValidatedAccuracy(std::span<const Level> levels, std::span<const int> classes,
                              std::uint64_t seed);

} // namespace tilewright
