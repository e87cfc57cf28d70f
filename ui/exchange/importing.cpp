#include "core/formats/foreign/importing.h"

#include "core/formats/projectfile.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/exchange/exchange.h"
#include "ui/exchange/mappingdialog.h"

namespace tilewright::ui {

std::filesystem::path askFileToImport(QWidget* window, const Game& game)
{
    std::vector<FileType> types{{"Levels", {projectExtension, ".json"}}};
    for (const LevelFormat* format : formatsFor(game)) {
        types.push_back({qt(format->title()), format->extensions()});
        std::ranges::copy(format->extensions(), std::back_inserter(types.front().extensions));
    }
    return askFileToOpen(window, "Import levels", types);
}

std::optional<ImportedLevels> importFile(QWidget* window, const Project& into,
                                         const std::filesystem::path& path)
{
    const Game& game = *into.game;
    const size_t present = into.levels.size();
    const QString failure =
        "Could not import “" + qt(path.filename().string()) + "” as " + qt(game.info().title) + " levels";
    ImportedLevels result;
    const auto take = [&](std::vector<ProjectLevel> levels) {
        requireRoomInProject(present + levels.size());
        result = {std::move(levels)};
        result.report = "Imported " + qt(counted(std::ssize(result.levels), "level"));
    };

    std::optional<ForeignFile> foreign;
    TileMemory memory;
    TileChoices choices;
    std::vector<QImage> pictures;
    const auto read = [&](const ExecutionContext&) {
        if (isProjectFile(path)) {
            take(readProject(path, game).levels);
            return;
        }
        Import found = importLevels(game, path);
        if (const auto* entries = std::get_if<std::vector<LevelEntry>>(&found)) {
            take(projectLevelsOf(*entries, path.stem().string()));
            for (const LevelEntry& entry : *entries)
                result.report += entry.leftOut.empty() ? "" : "; left out " + qt(join(entry.leftOut));
            return;
        }
        foreign = std::get<ForeignFile>(std::move(found));
        memory = TileMemory::read(TileMemory::usualFile(game));
        choices = proposeChoices(game, *foreign, memory);
        pictures = picturesOf(*foreign);
    };
    if (!runAndWait(window, "Importing…", failure, read))
        return std::nullopt;
    if (!foreign)
        return result;

    bool remembers = false;
    if (!goByNames(*foreign, choices) || !foreign->leftOut().empty()) {
        MappingDialog dialog(game, *foreign, pictures, choices, window);
        if (dialog.exec() != QDialog::Accepted)
            return std::nullopt;
        choices = dialog.choices();
        remembers = dialog.remembers();
    }
    if (!runAndWait(window, "Importing…", failure, [&](const ExecutionContext&) {
            take(projectLevelsOf(mappedLevels(game, *foreign, choices), path.stem().string()));
        }))
        return std::nullopt;
    if (remembers) {
        memory.remember(game, *foreign, choices);
        runAndWait(window, "Saving…", "Could not remember the choices",
                   [&](const ExecutionContext&) { memory.write(TileMemory::usualFile(game)); });
    }
    if (const std::vector<std::string> leftOut = allLeftOut(*foreign, choices); !leftOut.empty())
        result.report += "; left out " + qt(join(leftOut));
    return result;
}

} // namespace tilewright::ui
