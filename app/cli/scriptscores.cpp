#include "app/cli/scriptscores.h"

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/registration.h"
#include "core/threadpool.h"

#include <nlohmann/json.hpp>

namespace tilewright::cli {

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

ExitCode judgeScript(const CommonOptions& common, const EvaluateOptions& options)
{
    constexpr int usualMaps = 1000;

    const Game& game = common.game();
    const GeneratorOptions& generator = options.generator;
    const ScriptMethod& method = builtInRegistry().scriptMethod();
    const std::filesystem::path path =
        method.modelPath(game, {generator.script.empty() ? generator.model : generator.script});
    TrainingTask task{.config = generator.config, .overrides = generator.overrides};
    std::ranges::move(evolutionOverrides(game, generator.givenSize(), {}),
                      std::back_inserter(task.overrides));
    const int maps = options.samplesGiven ? options.samples : usualMaps;

    const std::stop_token stop = stopOnSignal();
    ThreadPool workers(1);
    const auto [names, scores] =
        method.judge(game, *readScript(path, method.parseParameters(generator.parameters)),
                     method.trainingSettings(game, task), maps, common.seedOr(1), {workers, stop});
    if (stop.stop_requested())
        return Interrupted;
    Publisher(common).publish(reportScores(path.string(), names, scores, maps, {}));
    return Done;
}

} // namespace tilewright::cli
