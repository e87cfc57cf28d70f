#pragma once

#include "core/method.h"

namespace tilewright::gan {

/// Boards to a given shape and piece counts, from a conditional Wasserstein GAN. After Hald, Hansen,
/// Kristensen and Burelli, "Procedural Content Generation of Puzzle Games using Conditional Generative
/// Adversarial Networks" (2020).
class Gan : public Method
{
public:
    Gan();

    bool suits(const Game& game) const override;
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
    bool visitTrainingLevels(const Game& game, const GeneratorSource& source,
                             const std::function<void(const Level&)>& visit) const override;
    TrainingEnd train(const Game& game, const TrainingTask& task,
                      const ExecutionContext& execution) const override;
};

} // namespace tilewright::gan
