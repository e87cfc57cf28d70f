#include "ui/games/gametemplates.h"

#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/text.h"
#include "ui/common/qttext.h"

#include <QDir>
#include <QRegularExpression>

namespace tilewright::ui {

std::vector<GameTemplate> readGameTemplates(const Registry& registry)
{
    const std::filesystem::path folder = dataFolder() / "games";
    std::vector<std::filesystem::path> files;
    for (const auto& game : registry.games()) {
        if (game->ruleSummary() && game->info().levelsFile.empty())
            files.push_back(folder / (game->name() + ".yaml"));
    }
    for (const QFileInfo& file :
         QDir(folder / "templates").entryInfoList({"*.yaml"}, QDir::Files, QDir::Name))
        files.push_back(pathOf(file.filePath()));

    std::vector<GameTemplate> templates;
    for (const std::filesystem::path& file : files) {
        GameTemplate& added =
            templates.emplace_back(GameTemplate{&registry.game(file.string()), readText(file)});
        // A template that restates a listed game has its tiles too.
        const auto listed = std::ranges::find(registry.games(), file.stem().string(), &Game::name);
        std::error_code missing;
        if (listed != registry.games().end() && std::filesystem::exists(sampleProjectPath(**listed), missing))
            added.sample = readProject(sampleProjectPath(**listed), **listed).levels.front().sketch.level;
    }
    std::ranges::stable_partition(templates,
                                  [](const GameTemplate& each) { return !each.game->info().checker; });
    return templates;
}

void writeGame(const GameTemplate& from, const QString& name, const QString& title,
               const std::filesystem::path& file)
{
    std::string text;
    for (const std::string_view line : split(trimmed(from.text), '\n')) {
        text += line.starts_with("name:")    ? "name: " + name.toStdString()
                : line.starts_with("title:") ? "title: " + quotedForYaml(title.toStdString())
                                             : std::string(line);
        text += '\n';
    }
    for (const std::string& other : std::span(from.game->info().files).subspan(1)) {
        const std::filesystem::path copy = file.parent_path() / std::filesystem::path(other).filename();
        std::error_code missing;
        if (!std::filesystem::exists(copy, missing))
            writeFile(copy, readBytes(other, largestTextFile));
    }
    writeFile(file, text);
}

QString gameNameFor(const QString& title, const Registry& registry)
{
    static const QRegularExpression accents("\\p{M}");
    static const QRegularExpression gaps("[^a-z0-9]+");
    const QStringList words = title.normalized(QString::NormalizationForm_KD)
                                  .remove(accents)
                                  .toLower()
                                  .split(gaps, Qt::SkipEmptyParts);
    const QString name = words.empty() ? "game" : words.join('-').left(36);
    return std::ranges::count(registry.games(), name.toStdString(), &Game::name) > 0 ? "my-" + name : name;
}

} // namespace tilewright::ui
