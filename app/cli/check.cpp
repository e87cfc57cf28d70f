#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/error.h"
#include "core/formats/jsonlinesformat.h"
#include "core/formats/textformat.h"
#include "core/text.h"

#include <fmt/format.h>

namespace tilewright::cli {
namespace {

std::string verdictLine(const Game& game, const LevelEntry& entry, const std::string& fileName)
{
    std::string line = entry.placeIn(fileName) + ": ";
    if (!entry.title.empty())
        line += fmt::format("\"{}\": ", singleLine(withoutVerdict(entry.title)));
    line += summarise(game, *entry.analysis);
    if (!entry.analysis->faults.empty())
        line += fmt::format(" ({})", toString(entry.analysis->faults));
    return line + "\n";
}

} // namespace

ExitCode check(const CommonFlags& common, const CheckFlags& flags)
{
    const Engine engine(common.game());
    const Budget budget = Budget::parse(flags.budget);
    std::vector<LevelEntry> entries;
    std::vector<std::string> fileNames;
    const std::string& ownFile = engine.game().info().levelsFile;
    if (flags.files.empty() && ownFile.empty())
        throw InputError("FILE is required; see --help");
    for (const std::string& file :
         flags.files.empty() ? std::vector{engine.game().info().files.empty() ? ownFile : common.gameName}
                             : flags.files) {
        std::ranges::move(readLevelsAloud(engine, common, file), std::back_inserter(entries));
        fileNames.resize(entries.size(), displayName(file));
    }

    const std::stop_token stop = stopOnSignal();
    ConsoleReporter reporter(common.json);
    size_t printed = 0;
    std::array<int, 3> tally{};
    engine.checkAll(entries, budget, {common.threads, stop}, [&](size_t i) {
        reporter.endProgress();
        printResult(common.json ? jsonLinesFormat().write(engine.game(), entries[i], i)
                                : verdictLine(engine.game(), entries[i], fileNames[i]));
        ++tally[static_cast<size_t>(entries[i].analysis->verdict)];
        ++printed;
        reporter.progress([&] { return fmt::format("checked {} of {}", printed, entries.size()); });
    });

    const auto [playable, unplayable, unknown] = tally;
    reporter.message(fmt::format("{}: {} playable, {} unplayable, {} unknown{}",
                                 counted(std::ssize(entries), "level"), playable, unplayable, unknown,
                                 printed < entries.size() ? ", the rest cancelled" : ""));
    return stop.stop_requested() ? Interrupted : playable == std::ssize(entries) ? Done : FellShort;
}

} // namespace tilewright::cli
