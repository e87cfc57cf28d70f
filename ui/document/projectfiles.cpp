#include "ui/document/projectfiles.h"

#include "core/error.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/text.h"
#include "core/workers.h"
#include "ui/art/sheet.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"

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

std::vector<FileType> levelTypes(const Game& game, bool forWriting)
{
    std::vector<FileType> types;
    for (const LevelFormat* format : formatsFor(game)) {
        if (!forWriting || format->writes())
            types.push_back({qt(format->title()), format->extensions()});
    }
    return types;
}

QString nameOf(const std::filesystem::path& path)
{
    return path.empty() ? "the untitled project" : "“" + qt(path.filename().string()) + "”";
}

/// Writes the levels with their verdicts, and returns how many are not proven playable.
int writeExport(const Game& game, std::vector<LevelEntry> entries, const std::filesystem::path& path,
                const Job& job)
{
    constexpr int pngTileSize = 48;
    const bool isImage = extensionOf(path) == ".png";
    const LevelFormat* format = isImage ? nullptr : &formatForWriting(game, path);
    job.workers.forEach(static_cast<int>(entries.size()), [&](int i) {
        entries[i].analysis = job.stop.stop_requested()
                                  ? Analysis()
                                  : game.analyse(entries[i].level, Budget::normal(), job.stop);
    });
    if (job.stop.stop_requested())
        return 0;
    if (isImage) {
        std::vector<CheckedLevel> levels(entries.size());
        std::ranges::transform(entries, levels.begin(),
                               [](const LevelEntry& entry) { return CheckedLevel{entry.level, {}}; });
        writePng(renderSheet(game, levels, pngTileSize, 0), path);
    } else {
        writeFile(path, format->writeAll(game, entries));
    }
    return static_cast<int>(
        std::ranges::count_if(entries, [](const LevelEntry& entry) { return !entry.analysis->playable(); }));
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
    return isProjectFile(path) ? openProject(std::filesystem::absolute(path)) : importFrom(path);
}

bool ProjectFiles::openProject(const std::filesystem::path& path)
{
    // The question comes first, since saving may change the very file that is being opened.
    if (!mayLeaveProject())
        return false;
    Project project;
    if (!runAndWait(m_window, "Opening…", "Could not open " + nameOf(path),
                    [&](const Job&) { project = readProject(path, m_registry); })) {
        if (m_document.isModified())
            m_autosave.flush();
        return false;
    }
    m_document.reset(std::move(project), path);
    remember(path);
    return true;
}

void ProjectFiles::importLevels()
{
    std::vector<FileType> types{{"Levels", {projectExtension}}};
    for (const FileType& type : levelTypes(m_document.game(), false))
        types[0].extensions.insert(types[0].extensions.end(), type.extensions.begin(), type.extensions.end());
    if (const auto path = askFileToOpen(m_window, "Import levels", types); !path.empty())
        importFrom(path);
}

bool ProjectFiles::importFrom(const std::filesystem::path& path)
{
    const Game& game = m_document.game();
    std::vector<ProjectLevel> levels;
    const auto read = [&](const Job&) {
        if (isProjectFile(path)) {
            levels = readProject(path, game).levels;
            return;
        }
        for (LevelEntry& entry : readCollection(game, path)) {
            std::string name = entry.title.empty()
                                   ? fmt::format("{} {}", path.stem().string(), levels.size() + 1)
                                   : entry.title;
            levels.push_back({std::move(name), Sketch(std::move(entry.level))});
        }
    };
    if (!runAndWait(m_window, "Importing…",
                    "Could not import " + nameOf(path) + " as " + qt(game.info().title) + " levels", read))
        return false;
    emit reported("Imported " + qt(counted(std::ssize(levels), "level")));
    m_document.insertLevels("Import levels", std::move(levels));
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
                    [&](const Job&) { writeFile(path, projectText(project)); })) {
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
    std::vector<FileType> types = levelTypes(game, true);
    types.push_back({"PNG image", {".png"}});
    const auto path = askFileToSave(m_window, all ? "Export all levels" : "Export this level", types,
                                    qt(all ? game.name() + " levels" : m_document.current().name));
    if (path.empty())
        return;
    const std::vector<LevelEntry> entries =
        entriesOf(all ? m_document.project() : Project{&game, {m_document.current()}});
    int unproven = 0;
    if (!runAndWait(m_window, "Checking and exporting…", "Could not export",
                    [&](const Job& job) { unproven = writeExport(game, entries, path, job); }))
        return;
    const QString warning = unproven == 0 ? "" : QString("; %1 not proven playable").arg(unproven);
    emit reported("Exported " + qt(counted(std::ssize(entries), "level")) + " to " + qt(path.string()) +
                  warning);
}

bool ProjectFiles::offerRecovery()
{
    for (const Leftover& leftover : Leftover::findAll()) {
        const std::filesystem::path original = leftover.originalPath();
        const int answer = ask(m_window, "Restore the unsaved changes to " + nameOf(original) + "?",
                               "Tilewright ended before they were saved. They are from " +
                                   QLocale().toString(leftover.writtenAt(), QLocale::ShortFormat) + ".",
                               {"Restore", "Discard", "Not Now"});
        if (answer == 1)
            leftover.discard();
        Project project;
        if (answer == 0 &&
            runAndWait(m_window, "Restoring…", "Could not restore the changes",
                       [&](const Job&) { project = readProject(leftover.projectFile(), m_registry); })) {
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
