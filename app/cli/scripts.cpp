#include "app/cli/commands.h"

#include "api/registration.h"
#include "app/cli/console.h"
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

void requireNoUseOfGame(const GenerateFlags& flags)
{
    const GeneratorOptions& generator = flags.generator.options;
    if (generator.script.empty())
        throw InputError("--game is required, unless --script names a script to run by itself; see --help");
    if (!flags.options.targets.empty() || !flags.sketch.empty() || !generator.overrides.empty())
        throw InputError("--target, --sketch and --set need a --game");
    if (!flags.options.forbid.empty() || !flags.options.needs.empty())
        throw InputError("--forbid and --needs need a --game");
    if (!generator.model.empty() || !generator.exampleFiles.empty() || !generator.config.empty() ||
        (!generator.method.empty() && generator.method != builtInRegistry().scriptMethod().name()))
        throw InputError("--script goes with no other --method, and with no --model, --example or --config");
}

} // namespace

ExitCode runScript(const CommonFlags& common, const GenerateFlags& flags)
{
    const Stopwatch watch;
    requireNoUseOfGame(flags);
    const ScriptMethod& method = builtInRegistry().scriptMethod();
    const auto script = method.read(flags.generator.options.script,
                                    method.parseParameters(flags.generator.parameters), printWarning);
    const std::optional<Size> size = sizeFromFlag(flags.generator.sizeText);
    const std::uint64_t seed = common.seed().value_or(freshSeed());
    const bool asJson = common.json || extensionOf(common.output).starts_with(".json");
    if (const std::string extension = extensionOf(common.output);
        !extension.empty() && extension != ".txt" && !extension.starts_with(".json"))
        throw InputError("{}: without a --game, maps are written as .txt or .jsonl", common.output);
    std::optional<AtomicFile> file;
    if (!common.output.empty() && common.output != "-")
        file.emplace(common.output);

    const std::stop_token stop = stopOnSignal();
    ThreadPool workers(common.threads);
    ConsoleReporter reporter(common.json);
    int done = 0;
    while (done < flags.options.count && !stop.stop_requested()) {
        std::vector<std::string> maps(std::min(flags.options.count - done, 16 * workers.threads()));
        workers.forEach(static_cast<int>(maps.size()), [&](int i) {
            Random random(seed, {static_cast<std::uint64_t>(done + i)});
            const Grid<int> map = script->run(size, random, stop);
            if (!stop.stop_requested())
                maps[i] = (asJson || done + i == 0 ? "" : "\n") + mapText(map, asJson);
        });
        reporter.endProgress();
        for (size_t i = 0; i < maps.size() && !maps[i].empty(); ++i, ++done)
            file ? file->write(maps[i]) : printResult(maps[i]);
        reporter.progress([&] { return fmt::format("made {} of {}", done, flags.options.count); });
    }
    if (file && done > 0)
        file->commit();
    reporter.endProgress();
    printMessage(fmt::format("{} in {:.2f} s with seed {}; from 0, the entities are {}", counted(done, "map"),
                             watch.seconds(), seed, singleLine(join(script->entities()))));
    return done == flags.options.count ? Done : Interrupted;
}

} // namespace tilewright::cli
