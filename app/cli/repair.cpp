#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/pipeline/repair.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "ui/art/exporting.h"

namespace tilewright::cli {
namespace {

std::vector<Sketch> withLocks(std::span<const LevelEntry> entries, const std::optional<Project>& project,
                              const RepairOptions& options)
{
    std::vector<Sketch> sketches;
    for (const LevelEntry& entry : entries) {
        const Size size = entry.level.size();
        if (options.locks.empty()) {
            sketches.push_back(project ? project->levels.at(sketches.size()).sketch : Sketch(entry.level));
            continue;
        }
        // Standard input can be read only once.
        const bool isLikeLast = !sketches.empty() && sketches.back().size() == size;
        Locks locks = isLikeLast ? sketches.back().locks : readLocks(options.locks, size);
        sketches.emplace_back(entry.level, std::move(locks));
    }
    return sketches;
}

} // namespace

ExitCode repair(const CommonOptions& common, const RepairOptions& options)
{
    const Game& game = common.game();
    const std::uint64_t seed = common.seedOr(0);
    refuseToReplace(options.file, common.output);
    std::optional<Project> project;
    if (isProjectFile(options.file))
        project = readProject(options.file, game);
    const std::vector<LevelEntry> entries =
        project ? entriesOf(*project) : readLevelsAloud(game, options.file);
    const std::vector<Sketch> sketches = withLocks(entries, project, options);
    // Only a project has room for the rest of one.
    if (!isProjectFile(common.output) || ui::isNumbered(common.output))
        project.reset();

    const std::stop_token stop = stopOnSignal();
    LevelOutput output(game, common);
    backUpIfRead(game, {options.locks}, common.output);
    ThreadPool workers(common.threads);
    ExitCode result = Done;
    for (size_t i = 0; i < entries.size(); ++i) {
        Repair repaired = repairLevel(game, sketches[i], seed, {workers, stop});
        std::string note = "playable as it is";
        if (!repaired.failure.empty()) {
            note = fmt::format("{} ({})", stop.stop_requested() ? "cancelled" : repaired.failure,
                               repaired.result.analysis.reason);
            result = FellShort;
        } else if (!repaired.changed.empty()) {
            note = fmt::format("changed {} ({})", counted(std::ssize(repaired.changed), "cell"),
                               toString(repaired.changed));
        }
        if (const std::string& caveat = repaired.result.analysis.caveat; !caveat.empty())
            note += ", but " + caveat;
        printMessage(fmt::format("{}: {}", entries[i].placeIn(displayName(options.file)), note));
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
                      .analysis = std::move(repaired.result.analysis)});
    }
    output.finish();
    if (project)
        writeFile(common.output, projectTextAt(*project, common.output));
    return stop.stop_requested() ? Interrupted : result;
}

} // namespace tilewright::cli
