#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/error.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "ui/art/exporting.h"

namespace tilewright::cli {

ExitCode render(const CommonOptions& common, const RenderOptions& options)
{
    const Game& game = common.game();
    if (!ui::isPicture(common.output))
        throw InputError("{}: render writes PNG or SVG, so the name must end in .png or .svg", common.output);

    std::vector<LevelEntry> entries;
    for (const std::string& file : options.files)
        std::ranges::move(readLevelsAloud(game, file), std::back_inserter(entries));
    if (options.solution) {
        ThreadPool(common.threads).forEach(static_cast<int>(entries.size()), [&](int i) {
            entries[i].analysis = game.analyse(entries[i].level, Budget::normal());
        });
    }
    const ui::Exported exported =
        ui::exportLevels(game, entries, common.output,
                         {.tileSize = options.tileSize, .columns = options.columns, .drawsVerdicts = true});
    const Size size = exported.pictureSize;
    printMessage(fmt::format("{}: {}{}", common.output, counted(std::ssize(entries), "level"),
                             size.area() > 0 ? fmt::format(", {} pixels", toString(size)) : ""));
    return Done;
}

} // namespace tilewright::cli
