#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/registration.h"
#include "core/text.h"
#include "core/threadpool.h"

#include <nlohmann/json.hpp>

namespace tilewright::cli {
namespace {

std::string mapText(const Grid<int>& map, bool asJson)
{
    nlohmann::json rows;
    std::string text;
    for (int y = 0; y < map.height(); ++y) {
        const std::span<const int> row =
            map.cells().subspan(static_cast<size_t>(y) * map.width(), map.width());
        if (asJson) {
            rows.push_back(std::vector(row.begin(), row.end()));
            continue;
        }
        for (const int entity : row)
            text += fmt::format("{:3}", entity);
        text += '\n';
    }
    return asJson ? nlohmann::json{{"grid", rows}}.dump() + "\n" : text;
}

void requireNoUseOfGame(const GenerateOptions& options)
{
    const GeneratorOptions& generator = options.generator;
    if (options.generator.script.empty())
        throw InputError("--game is required, unless --script names a script to run by itself; see --help");
    if (!options.targets.empty() || !options.sketch.empty() || !generator.overrides.empty())
        throw InputError("--target, --sketch and --set need a --game");
    if (!generator.model.empty() || !generator.examples.empty() || !generator.config.empty() ||
        (!generator.methodName.empty() && generator.methodName != builtInRegistry().scriptMethod().name()))
        throw InputError("--script goes with no other --method, and with no --model, --example or --config");
}

} // namespace

ExitCode runScript(const CommonOptions& common, const GenerateOptions& options)
{
    const Stopwatch watch;
    requireNoUseOfGame(options);
    const auto script =
        readScript(options.generator.script,
                   builtInRegistry().scriptMethod().parseParameters(options.generator.parameters));
    const std::optional<Size> size = options.generator.givenSize();
    const std::uint64_t seed = common.seedOr(freshSeed());
    const bool asJson = common.json || extensionOf(common.output).starts_with(".json");
    if (const std::string extension = extensionOf(common.output);
        !extension.empty() && extension != ".txt" && !extension.starts_with(".json"))
        throw InputError("{}: without a --game, maps are written as .txt or .jsonl", common.output);
    std::optional<AtomicFile> file;
    if (!common.output.empty() && common.output != "-")
        file.emplace(common.output);

    const std::stop_token stop = stopOnSignal();
    ThreadPool workers(common.threads);
    ProgressLine progress;
    int done = 0;
    while (done < options.count && !stop.stop_requested()) {
        std::vector<std::string> maps(std::min(options.count - done, 16 * workers.threads()));
        workers.forEach(static_cast<int>(maps.size()), [&](int i) {
            Random random(seed, {static_cast<std::uint64_t>(done + i)});
            const Grid<int> map = script->run(size, random, stop);
            if (!stop.stop_requested())
                maps[i] = (asJson || done + i == 0 ? "" : "\n") + mapText(map, asJson);
        });
        progress.clear();
        for (size_t i = 0; i < maps.size() && !maps[i].empty(); ++i, ++done)
            file ? file->write(maps[i]) : printResult(maps[i]);
        if (progress.due())
            progress.show(fmt::format("made {} of {}", done, options.count));
    }
    if (file && done > 0)
        file->commit();
    progress.clear();
    printMessage(fmt::format("{} in {:.2f} s with seed {}; from 0, the entities are {}", counted(done, "map"),
                             watch.seconds(), seed, singleLine(join(script->entities()))));
    return done == options.count ? Done : Interrupted;
}

} // namespace tilewright::cli
