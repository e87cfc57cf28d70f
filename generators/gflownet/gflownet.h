#pragma once

#include "core/method.h"

namespace tilewright::gflownet {

/// Multi-size GFlowNets, after Zakaria, Fayek and Hadhoud, "Start Small: Training Controllable Game Level
/// Generators without Training Data by Learning at Multiple Sizes". It learns from the solver alone.
class GFlowNet : public Method
{
public:
    GFlowNet();

    std::string derivedSettings(const Game& game) const override;

    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
    /// They are the replay buffers, and their flips, in the checkpoint beside the model.
    bool visitTrainingLevels(const Game& game, const GeneratorSource& source,
                             const std::function<void(const Level&)>& visit) const override;
    TrainingEnd train(const Game& game, const TrainingTask& task,
                      const ExecutionContext& execution) const override;
};

} // namespace tilewright::gflownet
