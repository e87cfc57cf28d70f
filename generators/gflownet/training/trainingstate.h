#pragma once

#include "generators/gflownet/model.h"
#include "generators/gflownet/training/optimiser.h"
#include "generators/gflownet/training/pacer.h"
#include "generators/gflownet/training/replaybuffer.h"

namespace tilewright {
class ThreadPool;
}

namespace tilewright::gflownet {

/// All that a checkpoint holds. Random streams are named by iteration, so they need no saving.
struct TrainingState
{
    struct PerSize
    {
        Size size;
        /// Estimates log Z from the controls.
        OptimisedWeights sourceFlow;
        ReplayBuffer buffer;
        /// Those of its levels that are well made, if the recipe teaches craft.
        std::optional<ReplayBuffer> wellMade;
    };

    /// The state before the first iteration.
    TrainingState(const Game& trainedGame, Recipe chosenRecipe);

    /// Fills in everything but the recipe from a checkpoint made with the same network and sizes. `start` is
    /// what readStart gave for it.
    void restore(Model start, const TensorFile& checkpoint);
    void writeCheckpoint(const std::filesystem::path& path) const;

    /// The model so far, with mixtures fitted to the replay buffers.
    Model toModel(ThreadPool& workers) const;

    Perceptron sourceFlowShape() const;
    int lastIteration() const { return pacer.lastIteration(recipe); }

    const Game& game;
    Recipe recipe;
    int iteration = 0;
    OptimisedWeights policy;
    std::vector<PerSize> sizes;
    Pacer pacer;
};

} // namespace tilewright::gflownet
