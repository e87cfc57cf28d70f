#include "ui/games/gamecommands.h"

#include "core/error.h"
#include "core/io/files.h"
#include "ui/common/dialogs.h"
#include "ui/games/newgamedialog.h"

namespace tilewright::ui {

bool startNewGame(QWidget* window, const Registry& registry, ProjectFiles& files)
{
    std::vector<GameTemplate> templates;
    const auto read = [&](const ExecutionContext&) {
        templates = readGameTemplates(registry);
        if (templates.empty())
            throw InputError("the data folder has none");
    };
    if (!runAndWait(window, "Reading…", "Could not read the templates", read))
        return false;
    NewGameDialog dialog(std::move(templates), window);
    if (dialog.exec() != QDialog::Accepted)
        return false;
    const GameTemplate& chosen = dialog.chosen();
    const QString title = dialog.title();
    const QString name = gameNameFor(title, registry);
    const auto path = askFileToSave(window, "Save the game", {{"Game", {".yaml", ".yml"}}}, name);
    const Game* game = nullptr;
    const auto write = [&](const ExecutionContext&) {
        if (!isYamlFile(path))
            throw InputError("{}: a game's name must end in .yaml", path.string());
        writeGame(chosen, name, title, path);
        game = &registry.reloaded(path.string());
    };
    if (path.empty() || !runAndWait(window, "Saving…", "Could not create the game", write))
        return false;
    Project project = blankProject(*game);
    ProjectLevel& first = project.levels.front();
    first.sketch = Sketch(chosen.sample.value_or(first.sketch.level));
    first.notes = "The rules are in the game's file: Game > Edit the Game File shows it, and gives the tiles "
                  "your pictures.";
    return files.startProject(std::move(project));
}

} // namespace tilewright::ui
