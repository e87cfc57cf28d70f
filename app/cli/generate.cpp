#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/error.h"
#include "core/formats/textformat.h"
#include "core/pipeline/restrictions.h"
#include "core/text.h"

namespace tilewright::cli {
namespace {

std::optional<LevelEntry> readSketchLevel(const Engine& engine, const CommonFlags& common,
                                          const GenerateFlags& flags)
{
    if (flags.sketch.empty())
        return std::nullopt;
    std::vector<LevelEntry> entries = readLevelsAloud(engine, common, flags.sketch);
    if (entries.size() > 1)
        throw InputError("{}: there is a second level, but only one is expected; --level names one",
                         entries[1].placeIn(displayName(flags.sketch)));
    LevelEntry& entry = entries.front();
    if (givesMapBack(engine.game(), common, entry) && flags.options.count > 1 && !isNumbered(common.output)) {
        printMessage(fmt::format("a map holds one level, so {} will be a map of Tilewright's; put {} in its "
                                 "name for copies of yours",
                                 common.output, numberMark));
        entry.map.reset();
    }
    return std::move(entry);
}

/// Keeps to what the designer's map can hold, and stops before any work if that is too little.
void fitToMap(const Engine& engine, const LevelEntry& sketch, Request& request)
{
    const Game& game = engine.game();
    const MapLimits limits = engine.limitsOf(sketch);
    const std::string name = sketch.map->files->fileName();
    if (!limits.neededTiles.empty())
        throw InputError(
            "{}", adviceOn(game, {fmt::format("{}: {}", name, describeLacking(game, limits.neededTiles)),
                                  limits.neededTiles, true}));
    const TileMask before = request.forbidden;
    limits.restrict(game, request);
    if (const TileMask avoided = request.forbidden & ~before; avoided != 0)
        printMessage(fmt::format("{}: {}, so the level will have none", name,
                                 describeLacking(game, tilesIn(game, avoided))));
    if (!limits.fixedCells.empty())
        printMessage(fmt::format("{}: {} under shapes that are no rectangles will stay", name,
                                 counted(std::ssize(limits.fixedCells), "cell")));
}

Request requestOf(const Engine& engine, const CommonFlags& common, const GenerateFlags& flags,
                  const std::optional<LevelEntry>& sketch)
{
    GenerateOptions options = flags.options;
    options.seed = common.seed();
    options.size = sizeFromFlag(flags.generator.sizeText);
    options.parameters = flags.generator.parameters;
    if (sketch)
        options.sketch =
            engine.sketchOf(*sketch, flags.sketch, {flags.locks, options.size, options.likeness == 0});
    Request request = engine.request(options);
    if (sketch && givesMapBack(engine.game(), common, *sketch) && !common.adaptsMap)
        fitToMap(engine, *sketch, request);
    return request;
}

/// The level takes the sketch's place in its map, within the wall that --size does not count.
void placeInMap(const Game& game, const CommonFlags& common, const LevelEntry& sketch, LevelEntry& entry)
{
    if (entry.level.size() != sketch.level.size() && givesMapBack(game, common, sketch))
        entry.level = entry.level.framed(game.firstTile(TileKind::Solid));
    if (entry.level.size() == sketch.level.size()) {
        entry.map = sketch.map;
        entry.idInMap = sketch.idInMap;
    }
}

/// Locks and --likeness come before the number of rooms that was asked for.
bool missesRooms(const Game& game, const Request& request, const Analysis& analysis)
{
    const auto asked = request.parameters.find("rooms");
    const auto metric = game.findMetric("rooms");
    return asked != request.parameters.end() && asked->second > 0 && metric && analysis.playable() &&
           analysis.metrics[*metric] != asked->second;
}

std::string summaryOfRun(const Request& request, const Outcome& outcome, double seconds)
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
        text += fmt::format(", {} repaired, {} tuned, {} tidied, {}, {}", counts.repaired, counts.tuned,
                            counts.tidied, counted(counts.duplicates, "duplicate"),
                            counted(counts.solverCalls, "solver call"));
    }
    if (counts.repeatedPlans > 0)
        text += fmt::format("; no more plans were found, so {} another's",
                            counted(counts.repeatedPlans, "level repeats", "levels repeat"));
    if (counts.untidy > 0)
        text += fmt::format("; {} could not be tidied", counted(counts.untidy, "level"));
    return text;
}

void backUpInputs(const Game& game, const CommonFlags& common, const GenerateFlags& flags)
{
    std::vector<std::string> inputs = flags.generator.options.exampleFiles;
    inputs.insert(inputs.end(), {flags.sketch, flags.locks});
    backUpIfRead(game, inputs, common.output);
}

LevelEntry entryOf(const Game& game, const Request& request, const Suggestion& level,
                   const LevelOutput& output, int number)
{
    LevelEntry entry{.level = level.level,
                     .analysis = level.analysis,
                     .missedTargets = missedTargetsAndNeeds(game, request.targets, level)};
    entry.title = output.titleOf(number, entry);
    return entry;
}

} // namespace

ExitCode pack(const CommonFlags& common, const GenerateFlags& flags, const PackFlags& packFlags)
{
    const Stopwatch watch;
    const Engine engine(common.game(), flags.generator.options);
    const Game& game = engine.game();
    const std::stop_token stop = stopOnSignal();
    const std::optional<LevelEntry> sketch = readSketchLevel(engine, common, flags);
    PackOptions options = packFlags.options;
    options.firstSize = sizeFromFlag(packFlags.firstSizeText);
    const PackPlan plan = engine.packPlan(requestOf(engine, common, flags, sketch), options);
    LevelOutput output(game, common);
    backUpInputs(game, common, flags);
    ConsoleReporter reporter(common.json);

    const Pack made =
        engine.buildPack(plan, {common.threads, stop, reporter.forPreparing()}, [&](const Pack& draft) {
            reporter.progress(
                [&] { return fmt::format("found {} of {}", draft.levels.size(), plan.request.count); });
        });
    reporter.endProgress();
    std::vector<std::string> values;
    for (const PackLevel& level : made.levels) {
        values.push_back(formatNumber(level.suggestion.analysis.metrics[made.curve.metric]));
        LevelEntry entry =
            entryOf(game, plan.request, level.suggestion, output, static_cast<int>(values.size()));
        if (sketch)
            placeInMap(game, common, *sketch, entry);
        output.write(entry);
    }
    output.finish();
    printMessage(fmt::format("{} in {:.2f} s with seed {}; {}: {}", counted(std::ssize(values), "level"),
                             watch.seconds(), plan.request.seed, game.info().metrics[made.curve.metric].name,
                             join(values)));
    if (!made.shortfall.empty())
        printMessage("tilewright: " + made.shortfall);
    return stop.stop_requested() ? Interrupted : made.shortfall.empty() ? Done : FellShort;
}

ExitCode generate(const CommonFlags& common, const GenerateFlags& flags)
{
    if (common.gameName.empty())
        return runScript(common, flags);
    const Stopwatch watch;
    const Engine engine(common.game(), flags.generator.options);
    const Game& game = engine.game();

    const std::stop_token stop = stopOnSignal();
    const std::optional<LevelEntry> sketch = readSketchLevel(engine, common, flags);
    const Request request = requestOf(engine, common, flags, sketch);
    if (flags.generator.options.method.empty() && engine.method().name() == "random")
        printMessage(
            "no --model is given, so levels are filled at random and repaired; `train` makes a model");
    LevelOutput output(game, common);
    backUpInputs(game, common, flags);
    ConsoleReporter reporter(common.json);

    int number = 0;
    int otherRooms = 0;
    PipelineListener listener;
    listener.deliver = [&](const Suggestion& suggestion) {
        LevelEntry entry = entryOf(game, request, suggestion, output, ++number);
        if (sketch)
            placeInMap(game, common, *sketch, entry);
        otherRooms += missesRooms(game, request, suggestion.analysis) ? 1 : 0;
        reporter.endProgress();
        output.write(entry);
    };
    listener.progress = [&](int found) {
        reporter.progress([&] { return fmt::format("found {} of {}", found, request.count); });
    };
    const Outcome outcome = engine.stream(request, listener, {common.threads, stop, reporter.forPreparing()});
    output.finish();

    reporter.endProgress();
    printMessage(summaryOfRun(request, outcome, watch.seconds()));
    if (otherRooms > 0)
        printMessage(fmt::format("tilewright: {} another number of rooms than was asked for",
                                 counted(otherRooms, "level has", "levels have")));
    if (!outcome.shortfall)
        return Done;
    printMessage("tilewright: " + outcome.shortfall->reason);
    return stop.stop_requested() ? Interrupted : FellShort;
}

} // namespace tilewright::cli
