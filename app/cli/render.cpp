#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "core/error.h"
#include "core/text.h"
#include "core/workers.h"
#include "ui/art/sheet.h"

namespace tilewright::cli {

ExitCode render(const CommonOptions& common, const RenderOptions& options)
{
    const Game& game = common.game();
    if (extensionOf(common.output) != ".png")
        throw InputError("{}: render writes PNG, so the name must end in .png", common.output);
    std::vector<CheckedLevel> levels;
    for (const std::string& file : options.files) {
        for (LevelEntry& entry : readLevels(game, file))
            levels.push_back({std::move(entry.level), {}});
    }
    if (options.solution) {
        Workers(common.threads).forEach(static_cast<int>(levels.size()), [&](int i) {
            levels[i].analysis = game.analyse(levels[i].level, Budget::normal());
        });
    }
    const QImage sheet = ui::renderSheet(game, levels, options.tileSize, options.columns);
    ui::writePng(sheet, common.output);
    printMessage(fmt::format("{}: {}, {}x{} pixels", common.output, counted(std::ssize(levels), "level"),
                             sheet.width(), sheet.height()));
    return Done;
}

} // namespace tilewright::cli
