#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/error.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/pipeline/pipeline.h"
#include "core/text.h"
#include "core/threadpool.h"

namespace tilewright::cli {
namespace {

Sketch readSketch(const Generator& generator, const GenerateOptions& options, const Parameters& parameters)
{
    const Game& game = generator.game();
    if (options.sketch.empty())
        return Sketch(options.generator.sizeFor(generator, parameters));

    Level level = readOneLevel(game, options.sketch).level;
    const Size size = options.generator.sizeOr(game, level.size());
    // An exported level has a wall round it, which --size does not count.
    if (Level inside = level.window({1, 1}, size); inside.framed(game.firstTile(TileKind::Solid)) == level)
        level = std::move(inside);
    if (size != level.size())
        throw InputError("{}: the sketch is {}, but --size is {}", options.sketch, toString(level.size()),
                         toString(size));
    Sketch sketch(std::move(level));
    if (!options.locks.empty()) {
        sketch.locks = readLocks(options.locks, sketch.size());
        return sketch;
    }
    for (const Locks& stored : storedLocks(game, options.sketch))
        sketch.locks = stored.size() == size ? stored : stored.window({1, 1}, size);
    if (sketch.lockedCells().empty() && options.likeness == 0) {
        // With nothing else said, what was drawn stays and the bare floor is filled.
        for (const Cell cell :
             sketch.level.where([&](Tile tile) { return game.info().tiles[tile].kind != TileKind::Floor; }))
            sketch.locks[cell] = Lock::Locked;
    }
    return sketch;
}

Request makeRequest(const Generator& generator, const CommonOptions& common, const GenerateOptions& options)
{
    const Game& game = generator.game();
    const Method& method = options.generator.method(game);
    const Parameters parameters = method.parseParameters(options.generator.parameters, game);
    Request request{.sketch = readSketch(generator, options, parameters),
                    .count = options.count,
                    .seed = common.seedOr(freshSeed()),
                    .parameters = parameters,
                    .likeness = options.likeness,
                    .raw = options.raw,
                    .effort = options.effort};
    for (const std::string& target : options.targets)
        request.targets.push_back(parseTarget(game, target));
    return request;
}

/// Locks and --likeness come before the number of rooms that was asked for.
bool missesRooms(const Game& game, const Request& request, const Analysis& analysis)
{
    const auto asked = request.parameters.find("rooms");
    const auto metric = game.findMetric("rooms");
    return asked != request.parameters.end() && asked->second > 0 && metric && analysis.playable() &&
           analysis.metrics[*metric] != asked->second;
}

std::string summary(const Request& request, const Outcome& outcome, double seconds)
{
    const PipelineCounts& counts = outcome.counts;
    std::string text = fmt::format("{} in {:.2f} s with seed {}: ", counted(outcome.delivered, "level"),
                                   seconds, request.seed);
    if (counts.improved > 0)
        text +=
            fmt::format("{}, each with retries and repairs of its own", counted(counts.proposed, "sample"));
    else
        text += fmt::format("{} of {} playable as proposed", counts.playableAsProposed,
                            counted(counts.proposed, "sample"));
    if (!request.raw) {
        text +=
            fmt::format(", {} repaired, {} tuned, {}, {}", counts.repaired, counts.tuned,
                        counted(counts.duplicates, "duplicate"), counted(counts.solverCalls, "solver call"));
    }
    return text;
}

} // namespace

ExitCode generate(const CommonOptions& common, const GenerateOptions& options)
{
    if (common.gameName.empty())
        return runScript(common, options);
    const Stopwatch watch;
    const Game& game = common.game();

    const std::stop_token stop = stopOnSignal();
    const auto generator = options.generator.load(game);
    if (options.generator.methodName.empty() && options.generator.method(game).info().needsNothing)
        printMessage(
            "no --model is given, so levels are filled at random and repaired; `train` makes a model");
    const Request request = makeRequest(*generator, common, options);
    LevelOutput output(game, common);
    std::vector<std::string> inputs = options.generator.examples;
    inputs.insert(inputs.end(), {options.sketch, options.locks});
    backUpIfRead(game, inputs, common.output);
    ProgressLine progress;

    int number = 0;
    int otherRooms = 0;
    PipelineListener listener;
    listener.deliver = [&](const Suggestion& suggestion) {
        LevelEntry entry{.level = suggestion.level,
                         .analysis = suggestion.analysis,
                         .missedTargets = missedTargets(game, request.targets, suggestion.analysis)};
        if (!output.isJson()) {
            // The levels of a project will be edited, and the studio shows their verdicts itself.
            const std::string name = std::to_string(++number);
            entry.title = isProjectFile(common.output) ? "Level " + name
                                                       : titleWithVerdict(game, name, suggestion.analysis);
            if (!entry.missedTargets.empty())
                entry.title += fmt::format(" (misses {})", join(entry.missedTargets));
        }
        otherRooms += missesRooms(game, request, suggestion.analysis) ? 1 : 0;
        progress.clear();
        output.write(entry);
    };
    listener.progress = [&](int found) {
        if (progress.due())
            progress.show(fmt::format("found {} of {}", found, request.count));
    };
    ThreadPool workers(common.threads);
    const Outcome outcome =
        runPipeline(*generator, request, {workers, stop, progress.forPreparing()}, listener);
    output.finish();

    progress.clear();
    printMessage(summary(request, outcome, watch.seconds()));
    if (otherRooms > 0)
        printMessage(fmt::format("tilewright: {} another number of rooms than was asked for",
                                 counted(otherRooms, "level has", "levels have")));
    if (!outcome.shortfall)
        return Done;
    printMessage("tilewright: " + outcome.shortfall->reason);
    return stop.stop_requested() ? Interrupted : FellShort;
}

} // namespace tilewright::cli
