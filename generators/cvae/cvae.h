#pragma once

#include "core/method.h"

namespace tilewright::cvae {

/// Sarkar and Cooper, "Dungeon and Platformer Level Blending and Generation using Conditional VAEs" (2021).
/// It serves the games that are made of rooms.
class Cvae : public Method
{
public:
    Cvae();

    bool suits(const Game& game) const override;
    std::vector<ParameterInfo> parametersFor(const Game& game) const override;
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
    bool visitTrainingLevels(const Game& game, const GeneratorSource& source,
                             const std::function<void(const Level&)>& visit) const override;
    TrainingEnd train(const Game& game, const TrainingTask& task,
                      const ExecutionContext& execution) const override;
};

} // namespace tilewright::cvae
