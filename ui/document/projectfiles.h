#pragma once

#include "core/registry.h"
#include "ui/document/autosave.h"
#include "ui/exchange/mapkeeper.h"

class QWidget;

namespace tilewright::ui {

/// The project that shows a newcomer round a game or, if that is missing or damaged, a blank one.
Project sampleProject(const Game& game);
Project blankProject(const Game& game);
ProjectLevel blankLevel(const Game& game, Size size, std::string name);

/// Opening, saving, importing and exporting, with the questions and errors that go with them.
class ProjectFiles : public QObject
{
    Q_OBJECT

public:
    ProjectFiles(Document& document, const Registry& registry, QWidget* window);

    /// Asks what to do with unsaved changes, if there are any. Returns false if the user would rather go on
    /// editing.
    bool mayLeaveProject();
    /// Returns false if the user would rather keep the present project.
    bool startProject(Project project);
    bool startSample(const Game& game) { return startProject(sampleProject(game)); }

    /// Goes back to the project that was last open for this game or, without one, to its sample.
    bool switchTo(const Game& game);

    void open();
    void openGame();
    /// Opens a project, a map or an experiment's results, starts a project for a game's file, or adds the
    /// levels of any other file.
    bool openOrImport(const std::filesystem::path& path);
    void importLevels();
    bool save();
    bool saveAs();
    /// For the map that the current level came from.
    void saveIntoMap();
    MapKeeper& maps() { return m_maps; }
    void exportLevels(bool all);
    /// For a game whose own file holds its levels.
    void writeIntoGame();

    /// Offers the work that an earlier run left unsaved. Returns whether some was restored.
    bool offerRecovery();

    QStringList recentFiles() const;

signals:
    void reported(const QString& message);
    /// What was guessed or left out in reading a file.
    void remarked(const QString& remarks);
    void experimentRequested(const QString& path);

private:
    bool openProject(const std::filesystem::path& path);
    bool openMap(const std::filesystem::path& path);
    bool saveMap();
    bool startFromGameFile(const std::filesystem::path& path);
    bool importFrom(const std::filesystem::path& path);
    bool saveTo(const std::filesystem::path& path);
    void remember(const std::filesystem::path& path);

    Document& m_document;
    const Registry& m_registry;
    QWidget* m_window;
    Autosave m_autosave;
    MapKeeper m_maps;
};

} // namespace tilewright::ui
