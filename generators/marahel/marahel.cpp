#include "generators/marahel/marahel.h"

#include "core/genres/genre.h"
#include "core/io/files.h"
#include "generators/marahel/compiledscript.h"
#include "generators/marahel/evolution/evolutionrun.h"
#include "generators/marahel/evolution/problem.h"
#include "generators/marahel/language/runner.h"
#include "generators/marahel/scriptgenerator.h"

namespace tilewright::marahel {

Marahel::Marahel()
    : ScriptMethod({.name = "marahel",
                    .title = "Marahel",
                    .summary = "A short script of rules builds the level; write one, or evolve one.",
                    .parameters = {modeParameter()},
                    .trains = false,
                    .learnsFrom = LearnsFrom::Evolution})
{}

bool Marahel::suits(const Game& game) const
{
    // A script knows cells, and no larger parts of a level.
    return Method::suits(game) && game.genre().sizeStep(game) == Size{1, 1};
}

std::unique_ptr<Generator> Marahel::load(const Game& game, const GeneratorSource& source) const
{
    std::error_code missing;
    if (source.model.empty() && !std::filesystem::exists(shippedModel(game), missing))
        throw InputError("no script comes with {}; write or evolve one, and name it with --script",
                         game.name());
    const std::filesystem::path path = modelPath(game, source);
    return read(path, {}, source.onWarning)->generatorFor(game, source.overrides);
}

bool Marahel::visitTrainingLevels(const Game& /*game*/, const GeneratorSource& /*source*/,
                                  const std::function<void(const Level&)>& /*visit*/) const
{
    return false;
}

TrainingEnd Marahel::train(const Game& game, const TrainingTask& /*task*/,
                           const ExecutionContext& /*execution*/) const
{
    throw InputError("marahel scripts are evolved, not trained; use: tilewright evolve --game {}",
                     game.source());
}

std::unique_ptr<Script> Marahel::compile(std::string text, std::string fileName,
                                         const Parameters& parameters) const
{
    return std::make_unique<CompiledScript>(
        Program::compile(std::move(text), std::move(fileName), modeParameter().valueIn(parameters) != 0));
}

TrainingEnd Marahel::evolve(const Game& game, const TrainingTask& task, const ExecutionContext& execution,
                            const std::function<void(const EvolutionProgress&)>& onProgress) const
{
    return runEvolution(*this, game, task, execution, onProgress);
}

std::pair<std::vector<std::string>, ScriptScores> Marahel::judge(const Game& game, const Script& script,
                                                                 const Settings& settings, int maps,
                                                                 std::uint64_t seed,
                                                                 const ExecutionContext& execution) const
{
    const Problem problem(game, settings);
    const Problem::Trial trial{.maps = maps, .measuresAll = true, .stepLimit = Runner::usualStepLimit};
    return {problem.objectiveNames(), problem.score(dynamic_cast<const CompiledScript&>(script).program(),
                                                    trial, Random(seed), execution.stop)};
}

} // namespace tilewright::marahel
