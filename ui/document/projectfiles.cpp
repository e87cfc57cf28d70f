#include "ui/document/projectfiles.h"

#include "core/error.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "games/puzzlescript/gamefile.h"
#include "research/experiments/results.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/exchange/exchange.h"

#include <QLocale>
#include <QSettings>

namespace tilewright::ui {
namespace {

constexpr const char* recentKey = "recentFiles";
constexpr int mostRecentFiles = 10;

FileType projectType()
{
    return {"Tilewright project", {projectExtension}};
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
{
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

void ProjectFiles::open()
{
    if (const auto path = askFileToOpen(m_window, "Open a project", {projectType()}); !path.empty())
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
    return isProjectFile(path) ? openProject(std::filesystem::absolute(path)) : importFrom(path);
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
    return true;
}

bool ProjectFiles::save()
{
    return m_document.path().empty() ? saveAs() : saveTo(m_document.path());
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
                    [&](const ExecutionContext&) { writeFile(path, projectTextAt(project, path)); })) {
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
    QStringList files = recentFiles();
    files.removeAll(qt(path.string()));
    files.prepend(qt(path.string()));
    QSettings().setValue(recentKey, files.mid(0, mostRecentFiles));
}

} // namespace tilewright::ui
