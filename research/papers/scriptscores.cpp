#include "research/papers/scriptscores.h"

#include "api/registration.h"
#include "research/papers/evaluation.h"
#include "research/papers/publisher.h"

#include <nlohmann/json.hpp>

namespace tilewright::research {

Report reportScores(const std::string& script, const std::vector<std::string>& names,
                    const ScriptScores& fresh, int maps, std::span<const double> evolved)
{
    nlohmann::ordered_json json{{"script", script},
                                {"maps", maps},
                                {"playable", fresh.playable},
                                {"tile_diversity", fresh.diversity}};
    std::string table = fmt::format("{}, on {} fresh maps: {:.1f}% playable, tile diversity {:.3f}\n", script,
                                    maps, 100 * fresh.playable, fresh.diversity);
    for (size_t i = 0; i < names.size(); ++i) {
        json["fitness"][names[i]] = fresh.objectives[i];
        table += fmt::format("  {:<24}{:.3f}", names[i], fresh.objectives[i]);
        if (!evolved.empty()) {
            json["evolved_fitness"][names[i]] = evolved[i];
            table += fmt::format("   ({:.3f} as evolved)", evolved[i]);
        }
        table += '\n';
    }
    return {table, json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n"};
}

void judgeScript(const EvaluationTask& task, const EvaluationContext& context)
{
    constexpr int usualMaps = 1000;

    const Game& game = task.requiredGame();
    const GeneratorOptions& generator = task.generator;
    const ScriptMethod& method = builtInRegistry().scriptMethod();
    const std::filesystem::path path =
        method.modelPath(game, {generator.script.empty() ? generator.model : generator.script});
    TrainingTask training{.config = generator.config, .overrides = generator.overrides};
    std::ranges::move(evolutionOverrides(game, task.size, {}), std::back_inserter(training.overrides));
    const int maps = task.samples.value_or(usualMaps);

    const auto [names, scores] =
        method.judge(game, *method.read(path, method.parseParameters(task.parameters), generator.onWarning),
                     method.trainingSettings(game, training), maps, task.seed, context.execution);
    if (context.execution.stop.stop_requested())
        return;
    Publisher(context.reporter, task.folder).publish(reportScores(path.string(), names, scores, maps, {}));
}

} // namespace tilewright::research
