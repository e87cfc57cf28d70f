#include "ui/document/projectfiles.h"

#include "core/error.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/platform/paths.h"
#include "core/text.h"
#include "games/puzzlescript/gamefile.h"
#include "research/experiments/results.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/exchange/exchange.h"

#include <QFileInfo>
#include <QLocale>
#include <QSettings>
#include <QUrl>

namespace tilewright::ui {
namespace {

constexpr const char* recentKey = "recentFiles";
constexpr int mostRecentFiles = 10;

FileType projectType()
{
    return {"Tilewright project", {projectExtension}};
}

QString gameKeyOf(const std::filesystem::path& map)
{
    return "gamesOfMaps/" + QUrl::toPercentEncoding(qt(map.string()));
}

QString projectKeyOf(const Game& game)
{
    return "projectsOfGames/" +
           QUrl::toPercentEncoding(qt(game.info().files.empty() ? game.family() : game.source()));
}

QString nameOf(const std::filesystem::path& path)
{
    return path.empty() ? "the untitled project" : "“" + qt(path.filename().string()) + "”";
}

} // namespace

ProjectLevel blankLevel(const Game& game, Size size, std::string name)
{
    return {std::move(name), Sketch(game.emptyLevel(size))};
}

Project blankProject(const Game& game)
{
    return {&game, {blankLevel(game, game.info().defaultSize, "Level 1")}};
}

Project sampleProject(const Game& game)
{
    if (!game.info().ownLevels.empty())
        return projectOfOwnLevels(game);
    try {
        return readProject(sampleProjectPath(game), game);
    } catch (const InputError&) {
        return blankProject(game);
    }
}

ProjectFiles::ProjectFiles(Document& document, const Registry& registry, QWidget* window)
    : m_document(document)
    , m_registry(registry)
    , m_window(window)
    , m_autosave(document)
    , m_maps(document, window)
{
    connect(&m_maps, &MapKeeper::reported, this, &ProjectFiles::reported);
    connect(&m_maps, &MapKeeper::plainExportWanted, this, [this] {
        Project plain{&m_document.game(), {m_document.current()}};
        plain.levels.front().map.reset();
        emit reported(exportProject(m_window, plain, "Export this level", qt(m_document.current().name)));
    });
    connect(&m_autosave, &Autosave::failed, this,
            [this](const QString& message) { emit reported("Autosave failed: " + message); });
}

bool ProjectFiles::mayLeaveProject()
{
    commitTyping();
    if (!m_document.isModified())
        return true;
    const int answer = ask(m_window, "Save the changes to " + nameOf(m_document.path()) + "?",
                           "They will be lost if you discard them.", {"Save", "Discard", "Cancel"});
    if (answer == 1)
        m_autosave.discard();
    return answer == 0 ? save() : answer == 1;
}

bool ProjectFiles::startProject(Project project)
{
    if (!mayLeaveProject())
        return false;
    m_document.reset(std::move(project), {});
    return true;
}

bool ProjectFiles::switchTo(const Game& game)
{
    const QString last = QSettings().value(projectKeyOf(game)).toString();
    if (!QFileInfo::exists(last))
        return startSample(game);
    // A file that has gone bad must not keep the user from the game for good.
    QSettings().remove(projectKeyOf(game));
    const bool opened = openOrImport(pathOf(last));
    if (!opened && m_document.isModified())
        QSettings().setValue(projectKeyOf(game), last);
    return opened;
}

void ProjectFiles::open()
{
    if (const auto path = askFileToOpen(
            m_window, "Open a project or a map",
            {{"Projects and maps", {projectExtension, ".tmx", ".tmj", ".ldtk"}}, projectType()});
        !path.empty())
        openOrImport(path);
}

bool ProjectFiles::openOrImport(const std::filesystem::path& path)
{
    if (experiments::Results::canOpen(path)) {
        emit experimentRequested(qt(path.string()));
        return true;
    }
    if (isYamlFile(path) || puzzlescript::isScriptFile(path))
        return startFromGameFile(path);
    if (mapFormatOf(m_document.game(), path) != nullptr)
        return openMap(platform::fullPath(path));
    return isProjectFile(path) ? openProject(platform::absolutePath(path)) : importFrom(path);
}

bool ProjectFiles::openProject(const std::filesystem::path& path)
{
    // The question comes first, since saving may change the very file that is being opened.
    if (!mayLeaveProject())
        return false;
    Project project;
    if (!runAndWait(m_window, "Opening…", "Could not open " + nameOf(path),
                    [&](const ExecutionContext&) { project = readProject(path, m_registry); })) {
        if (m_document.isModified())
            m_autosave.flush();
        return false;
    }
    m_document.reset(std::move(project), path);
    remember(path);
    return true;
}

bool ProjectFiles::openMap(const std::filesystem::path& path)
{
    if (!mayLeaveProject())
        return false;
    // A map does not say which game it is for.
    const Game* game = &m_document.game();
    const auto choose = [&, last = QSettings().value(gameKeyOf(path)).toString().toStdString()](
                            const ExecutionContext& execution) {
        std::vector<const Game*> games{game};
        try {
            game = last.empty() ? game : games.emplace_back(&m_registry.game(last));
        } catch (const InputError&) {
            games = {game};
        }
        for (const auto& listed : m_registry.games()) {
            if (listed->info().layout)
                games.push_back(listed.get());
        }
        if (const Game* fitting = gameThatFits(games, path, execution.stop))
            game = fitting;
    };
    auto imported = runAndWait(m_window, "Opening…", "Could not open " + nameOf(path), choose)
                        ? importFile(m_window, {game}, path)
                        : std::nullopt;
    if (!imported) {
        if (m_document.isModified())
            m_autosave.flush();
        return false;
    }
    m_document.reset({game, std::move(imported->levels)}, path);
    remember(path);
    QSettings().setValue(gameKeyOf(path), qt(game->source()));
    emit reported("Opened " + nameOf(path) + " for " + qt(game->info().title));
    emit remarked(sentence(imported->remarks.toStdString()));
    return true;
}

void ProjectFiles::openGame()
{
    if (const auto path = askFileToOpen(m_window, "Choose a game's file",
                                        {{"Game", {".yaml", ".yml", ".txt", ".puzzlescript", ".pz", ".ps"}}});
        !path.empty())
        startFromGameFile(path);
}

bool ProjectFiles::startFromGameFile(const std::filesystem::path& path)
{
    const Game* game = nullptr;
    return runAndWait(m_window, "Reading…", "Could not read the game",
                      [&](const ExecutionContext&) { game = &m_registry.reloaded(path.string()); }) &&
           startProject(game->info().ownLevels.empty() ? blankProject(*game) : projectOfOwnLevels(*game));
}

void ProjectFiles::importLevels()
{
    if (const auto path = askFileToImport(m_window, m_document.game()); !path.empty())
        importFrom(path);
}

bool ProjectFiles::importFrom(const std::filesystem::path& path)
{
    auto imported = importFile(m_window, m_document.project(), path);
    if (!imported)
        return false;
    emit reported(imported->report);
    m_document.insertLevels("Import levels", std::move(imported->levels));
    emit remarked(sentence(imported->remarks.toStdString()));
    return true;
}

bool ProjectFiles::save()
{
    if (m_document.path().empty())
        return saveAs();
    if (!isProjectFile(m_document.path()))
        return saveMap();
    // The project comes first, so that nothing is lost whatever becomes of its maps. Then its copies follow
    // them.
    if (!saveTo(m_document.path()))
        return false;
    return !m_maps.saveAllChanged() || saveTo(m_document.path());
}

bool ProjectFiles::saveMap()
{
    const std::filesystem::path path = m_document.path();
    if (m_maps.sourceAt(path) == nullptr)
        return saveAs();
    if (!m_maps.saveInto(m_maps.sourceAt(path))) {
        m_autosave.flush();
        return false;
    }
    if (const auto others = m_document.levelCount() - std::ssize(m_maps.levelsFor(m_maps.sourceAt(path)));
        others > 0) {
        return ask(m_window,
                   nameOf(path) + " is saved, but it has no place for " + qt(counted(others, "level")) +
                       " that you added.",
                   "A project keeps all levels, with their locks and targets, and the map with them.",
                   {"Save a Project…", "Not Now"}) == 0 &&
               saveAs();
    }
    m_document.markSaved(path);
    const bool hasMore = std::ranges::any_of(m_document.project().levels, [](const ProjectLevel& level) {
        return !level.targets.empty() || !level.sketch.lockedCells().empty() || !level.notes.empty();
    });
    emit reported(
        "Saved " + qt(path.string()) +
        (hasMore ? ". It takes only the tiles: Save As keeps locks, targets and notes in a project" : ""));
    return true;
}

void ProjectFiles::saveIntoMap()
{
    const MapKeeper::Source map = m_document.current().map;
    if (map != nullptr && m_maps.isDocument(map))
        saveMap();
    else if (map != nullptr && m_maps.saveInto(map))
        emit reported("Saved into " + qt(map->files->pathOf().string()));
}

bool ProjectFiles::saveAs()
{
    const QString stem = qt(m_document.path().empty() ? m_document.game().name() + " levels"
                                                      : m_document.path().stem().string());
    auto path = askFileToSave(m_window, "Save the project", {projectType()}, stem);
    if (path.empty())
        return false;
    if (!isProjectFile(path)) {
        showError(
            m_window, "Could not save " + nameOf(path),
            QString("A project's name must end in %1. For other formats, use Export.").arg(projectExtension));
        return false;
    }
    return saveTo(path);
}

bool ProjectFiles::saveTo(const std::filesystem::path& path)
{
    const Project project = m_document.project();
    if (!runAndWait(m_window, "Saving…",
                    "Could not save. The old file is unchanged, and your edits are still here: try Save As.",
                    [&, saved = m_maps.withSavedMaps(project)](const ExecutionContext&) {
                        writeFile(path, projectTextAt(saved, path));
                    })) {
        m_autosave.flush();
        return false;
    }
    // Work that finished during the save, such as a repair, is not in the file.
    m_document.markSaved(path);
    if (m_document.project() != project)
        m_document.history().resetClean();
    remember(m_document.path());
    emit reported("Saved " + qt(m_document.path().string()));
    return true;
}

void ProjectFiles::exportLevels(bool all)
{
    const Game& game = m_document.game();
    const QString report =
        all ? exportProject(m_window, m_document.project(), "Export all levels", qt(game.name() + " levels"))
            : exportProject(m_window, {&game, {m_document.current()}}, "Export this level",
                            qt(m_document.current().name));
    if (!report.isEmpty())
        emit reported(report);
}

void ProjectFiles::writeIntoGame()
{
    commitTyping();
    if (const QString report = exportIntoGame(m_window, m_document.project()); !report.isEmpty())
        emit reported(report);
}

bool ProjectFiles::offerRecovery()
{
    for (const RecoveryFile& leftover : RecoveryFile::findAll()) {
        const std::filesystem::path original = leftover.originalPath();
        const int answer = ask(m_window, "Restore the unsaved changes to " + nameOf(original) + "?",
                               "Tilewright ended before they were saved. They are from " +
                                   QLocale().toString(leftover.writtenAt(), QLocale::ShortFormat) + ".",
                               {"Restore", "Discard", "Not Now"});
        if (answer == 1)
            leftover.discard();
        Project project;
        if (answer == 0 &&
            runAndWait(m_window, "Restoring…", "Could not restore the changes", [&](const ExecutionContext&) {
                project = readProject(leftover.projectFile(), m_registry);
            })) {
            m_document.reset(std::move(project), original, true);
            if (m_autosave.flush())
                leftover.discard();
            return true;
        }
    }
    return false;
}

QStringList ProjectFiles::recentFiles() const
{
    return QSettings().value(recentKey).toStringList();
}

void ProjectFiles::remember(const std::filesystem::path& path)
{
    QSettings().setValue(projectKeyOf(m_document.game()), qt(path.string()));
    QStringList files = recentFiles();
    files.removeAll(qt(path.string()));
    files.prepend(qt(path.string()));
    QSettings().setValue(recentKey, files.mid(0, mostRecentFiles));
}

} // namespace tilewright::ui
