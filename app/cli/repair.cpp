#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "core/error.h"
#include "core/formats/textformat.h"
#include "core/pipeline/repair.h"
#include "core/text.h"
#include "core/workers.h"

namespace tilewright::cli {

ExitCode repair(const CommonOptions& common, const RepairOptions& options)
{
    const Game& game = common.game();
    const std::uint64_t seed = common.seedOr(0);
    std::error_code missing;
    if (std::filesystem::equivalent(options.file, common.output, missing))
        throw InputError("{}: repair writes only levels and titles, so it will not replace its input",
                         common.output);
    std::vector<LevelEntry> entries = readLevelsAloud(game, options.file);
    std::vector<Sketch> sketches;
    for (const LevelEntry& entry : entries) {
        const Size size = entry.level.size();
        // Standard input can be read only once.
        const bool isLikeLast = !sketches.empty() && sketches.back().size() == size;
        Locks locks = isLikeLast              ? sketches.back().locks
                      : options.locks.empty() ? Locks(size)
                                              : readLocks(options.locks, size);
        sketches.emplace_back(entry.level, std::move(locks));
    }

    const std::stop_token stop = stopOnSignal();
    LevelOutput output(game, common);
    Workers workers(common.threads);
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
        // A level that could not be repaired is written as it was, so that none is lost.
        output.write({.level = std::move(repaired.result.level),
                      .title = entries[i].title,
                      .analysis = std::move(repaired.result.analysis)});
    }
    output.finish();
    return stop.stop_requested() ? Interrupted : result;
}

} // namespace tilewright::cli
