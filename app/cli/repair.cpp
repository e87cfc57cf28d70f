#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/text.h"
#include "core/threadpool.h"

namespace tilewright::cli {
namespace {

std::vector<Sketch> withLocks(std::span<const LevelEntry> entries, const std::optional<Project>& project,
                              const RepairFlags& flags)
{
    std::vector<Sketch> sketches;
    for (const LevelEntry& entry : entries) {
        const Size size = entry.level.size();
        if (flags.locks.empty()) {
            sketches.push_back(project ? project->levels.at(sketches.size()).sketch : Sketch(entry.level));
            continue;
        }
        // Standard input can be read only once.
        const bool isLikeLast = !sketches.empty() && sketches.back().size() == size;
        Locks locks = isLikeLast ? sketches.back().locks : readLocks(flags.locks, size);
        sketches.emplace_back(entry.level, std::move(locks));
    }
    return sketches;
}

std::string noteOn(const Repair& repaired, std::string_view ifUnchanged, bool cancelled)
{
    const Analysis& analysis = repaired.result.analysis;
    std::vector<std::string> parts;
    if (!repaired.changed.empty())
        parts.push_back(fmt::format("changed {} ({})", counted(std::ssize(repaired.changed), "cell"),
                                    toString(repaired.changed)));
    if (!repaired.failure.empty())
        parts.push_back((cancelled ? "cancelled" : repaired.failure) +
                        (analysis.playable() ? "" : " (" + analysis.reason + ")"));
    if (parts.empty())
        parts.emplace_back(ifUnchanged);
    if (!analysis.caveat.empty())
        parts.push_back(analysis.caveat);
    return join(parts, ", but ");
}

using LevelChange = std::function<Repair(const Sketch&, const MapLimits&, const RunOptions&)>;

/// Writes each level of a file as `change` leaves it, and says what came of each.
ExitCode changeEach(const Engine& engine, const CommonFlags& common, const RepairFlags& flags,
                    std::string_view ifUnchanged, const LevelChange& change)
{
    const Game& game = engine.game();
    refuseToReplace(flags.file, common.output);
    std::optional<Project> project;
    if (isProjectFile(flags.file))
        project = readProject(flags.file, game);
    if (project && !common.reading.level.empty())
        throw InputError("{}: --level is for maps and packs; in a project, lock what must stay", flags.file);
    const std::vector<LevelEntry> entries =
        project ? entriesOf(*project) : readLevelsAloud(engine, common, flags.file);
    const std::vector<Sketch> sketches = withLocks(entries, project, flags);
    // Only a project has room for the rest of one.
    if (!isProjectFile(common.output) || isNumbered(common.output))
        project.reset();

    const std::stop_token stop = stopOnSignal();
    LevelOutput output(game, common);
    backUpIfRead(game, {flags.locks}, common.output);
    ThreadPool workers(common.threads);
    ExitCode result = Done;
    for (size_t i = 0; i < entries.size(); ++i) {
        const RunOptions run{.stop = stop, .workers = &workers};
        Repair repaired = change(sketches[i], {}, run);
        // Finding the limits reads the map again, which most levels of a large one do not need.
        if (!repaired.changed.empty() && givesMapBack(game, common, entries[i]) && !common.adaptsMap) {
            if (const MapLimits limits = engine.limitsOf(entries[i]);
                !limits.allowChange(sketches[i].level, repaired.result.level))
                repaired = change(sketches[i], limits, run);
        }
        result = repaired.failure.empty() ? result : FellShort;
        const std::string note = noteOn(repaired, ifUnchanged, stop.stop_requested());
        printMessage(fmt::format("{}: {}", entries[i].placeIn(displayName(flags.file)), note));
        std::string title = entries[i].title;
        if (const std::string number = withoutVerdict(title); number != title && !repaired.changed.empty())
            title = titleWithVerdict(game, number, repaired.result.analysis);
        // A level that could not be repaired is written as it was, so that none is lost.
        if (project) {
            project->levels.at(i).name = std::move(title);
            project->levels.at(i).sketch.level = std::move(repaired.result.level);
            continue;
        }
        output.write({.level = std::move(repaired.result.level),
                      .title = std::move(title),
                      .analysis = std::move(repaired.result.analysis),
                      .map = entries[i].map,
                      .idInMap = entries[i].idInMap});
    }
    output.finish();
    if (project)
        writeFile(common.output, projectTextAt(*project, common.output));
    return stop.stop_requested() ? Interrupted : result;
}

} // namespace

ExitCode repair(const CommonFlags& common, const RepairFlags& flags)
{
    const Engine engine(common.game());
    const std::uint64_t seed = common.seed().value_or(0);
    return changeEach(engine, common, flags, "playable as it is",
                      [&](const Sketch& sketch, const MapLimits& limits, const RunOptions& run) {
                          return engine.repairWithin(limits, sketch, seed, run);
                      });
}

ExitCode tidy(const CommonFlags& common, const RepairFlags& flags)
{
    const Engine engine(common.game());
    return changeEach(engine, common, flags, "tidy as it is",
                      [&](const Sketch& sketch, const MapLimits& limits, const RunOptions& run) {
                          return engine.tidy(limits.withFixedCellsLocked(sketch), run.stop);
                      });
}

} // namespace tilewright::cli
