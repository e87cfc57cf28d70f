#pragma once

#include "core/scripts/scriptmethod.h"

namespace tilewright::marahel {

/// Generators as short scripts in the Marahel language, and their evolution. After Khalifa and Togelius,
/// "Multi-Objective level generator generation with Marahel" (2020).
class Marahel : public ScriptMethod
{
public:
    Marahel();

    bool suits(const Game& game) const override;
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
    bool visitTrainingLevels(const Game& game, const GeneratorSource& source,
                             const std::function<void(const Level&)>& visit) const override;
    TrainingEnd train(const Game& game, const TrainingTask& task,
                      const ExecutionContext& execution) const override;

    std::unique_ptr<Script> compile(std::string text, std::string fileName,
                                    const Parameters& parameters) const override;
    TrainingEnd evolve(const Game& game, const TrainingTask& task, const ExecutionContext& execution,
                       const std::function<void(const EvolutionProgress&)>& onProgress) const override;
    std::pair<std::vector<std::string>, ScriptScores> judge(const Game& game, const Script& script,
                                                            const Settings& settings, int maps,
                                                            std::uint64_t seed,
                                                            const ExecutionContext& execution) const override;
};

} // namespace tilewright::marahel
