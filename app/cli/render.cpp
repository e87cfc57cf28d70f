#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/error.h"
#include "core/text.h"
#include "ui/art/illustrator.h"

namespace tilewright::cli {

ExitCode render(const CommonFlags& common, const RenderFlags& flags)
{
    const Engine engine(common.game());
    if (!isPicture(common.output))
        throw InputError("{}: render writes PNG or SVG, so the name must end in .png or .svg", common.output);

    std::vector<LevelEntry> entries;
    for (const std::string& file : flags.files)
        std::ranges::move(readLevelsAloud(engine, common, file), std::back_inserter(entries));
    if (flags.solution)
        engine.checkAll(entries, Budget::normal(), {common.threads});
    const Exported exported = engine.write(common.output, entries,
                                           {.tileSize = flags.tileSize,
                                            .columns = flags.columns,
                                            .drawsVerdicts = true,
                                            .illustrator = &ui::illustrator()});
    const Size size = exported.pictureSize;
    printMessage(fmt::format("{}: {}{}", common.output, counted(std::ssize(entries), "level"),
                             size.area() > 0 ? fmt::format(", {} pixels", toString(size)) : ""));
    return Done;
}

} // namespace tilewright::cli
