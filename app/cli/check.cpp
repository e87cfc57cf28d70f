#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/formats/jsonlinesformat.h"
#include "core/formats/textformat.h"
#include "core/text.h"
#include "core/threadpool.h"

#include <fmt/core.h>

namespace tilewright::cli {
namespace {

struct Item
{
    std::string fileName;
    LevelEntry entry;
};

std::string describe(const Game& game, const Item& item)
{
    const LevelEntry& entry = item.entry;
    std::string line = entry.placeIn(item.fileName) + ": ";
    if (!entry.title.empty())
        line += fmt::format("\"{}\": ", singleLine(withoutVerdict(entry.title)));
    line += summarise(game, *entry.analysis);
    if (!entry.analysis->faults.empty())
        line += fmt::format(" ({})", toString(entry.analysis->faults));
    return line + "\n";
}

} // namespace

ExitCode check(const CommonOptions& common, const CheckOptions& options)
{
    const Game& game = common.game();
    const Budget budget = Budget::parse(options.budget);
    std::vector<Item> items;
    for (const std::string& file : options.files) {
        for (LevelEntry& entry : readLevelsAloud(game, file))
            items.push_back({displayName(file), std::move(entry)});
    }

    // Each result is printed as soon as all before it have been.
    const std::stop_token stop = stopOnSignal();
    std::mutex mutex;
    ProgressLine progress;
    size_t printed = 0;
    std::array<int, 3> tally{};
    ThreadPool(common.threads).forEach(static_cast<int>(items.size()), [&](int index) {
        if (stop.stop_requested())
            return;
        Analysis analysis = game.analyse(items[index].entry.level, budget, stop);
        const std::lock_guard lock(mutex);
        items[index].entry.analysis = std::move(analysis);
        for (; printed < items.size() && items[printed].entry.analysis; ++printed) {
            const Item& item = items[printed];
            progress.clear();
            printResult(common.json ? jsonLinesFormat().write(game, item.entry, printed)
                                    : describe(game, item));
            ++tally[static_cast<size_t>(item.entry.analysis->verdict)];
        }
        if (progress.due())
            progress.show(fmt::format("checked {} of {}", printed, items.size()));
    });

    const auto [playable, unplayable, unknown] = tally;
    progress.clear();
    printMessage(fmt::format("{}: {} playable, {} unplayable, {} unknown{}",
                             counted(std::ssize(items), "level"), playable, unplayable, unknown,
                             printed < items.size() ? ", the rest cancelled" : ""));
    return stop.stop_requested() ? Interrupted : playable == std::ssize(items) ? Done : FellShort;
}

} // namespace tilewright::cli
