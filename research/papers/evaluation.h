#pragma once

#include "research/papers/plotter.h"
#include "research/reporter.h"

#include <tilewright/tilewright.h>

namespace tilewright::research {

/// What to measure.
struct EvaluationTask
{
    /// A paper's tables can do without.
    const Game* game = nullptr;
    GeneratorOptions generator;
    std::optional<Size> size;
    std::vector<std::string> parameters;
    /// Any of "quality", "control" and "locks". Empty for all.
    std::vector<std::string> parts;
    /// "raw", "delivered" or "both".
    std::string mode = "both";
    std::optional<int> samples;
    std::uint64_t seed = 1;
    std::vector<std::string> corpus;
    /// "X,Y". Empty for the game's usual metrics.
    std::string plotAxes;
    /// For the tables and the plots. Empty if results are only reported.
    std::filesystem::path folder;

    const Game& requiredGame() const
    {
        if (game == nullptr)
            throw InputError("--game is required; see --help");
        return *game;
    }
};

struct EvaluationContext
{
    const ExecutionContext& execution;
    Reporter& reporter;
    const Plotter& plotter;
};

// Each reports its results as they come, returns early if it is cancelled, and throws InputError for bad
// input.

/// Quality, control and the handling of locks, for any generator.
void testGenerator(const EvaluationTask& task, const EvaluationContext& context);
/// The same for an engine that is at hand, in place of the task's game and generator.
void testEngine(const Engine& engine, const EvaluationTask& task, const EvaluationContext& context);

void rebuildTrpTables(const EvaluationTask& task, const EvaluationContext& context);
void rebuildCvaeTables(const EvaluationTask& task, const EvaluationContext& context);
void runGanTests(const EvaluationTask& task, const EvaluationContext& context);
void judgeScript(const EvaluationTask& task, const EvaluationContext& context);

} // namespace tilewright::research
