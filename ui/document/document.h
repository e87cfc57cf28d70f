#pragma once

#include "core/project.h"

#include <QObject>
#include <QUndoStack>

#include <filesystem>

namespace tilewright::ui {

class MapArt;

/// `offset` is where the old top left cell ends up. New cells are those of an empty level.
Level resizedLevel(const Game& game, const Level& level, Size size, Cell offset);

/// The open project, the level being edited, and the undo history. Every change is one undo step.
class Document : public QObject
{
    Q_OBJECT

public:
    explicit Document(Project project);
    ~Document() override;

    /// Replaces everything, and forgets the history. `path` is empty for a project that has no file yet.
    void reset(Project project, std::filesystem::path path, bool modified = false);
    /// Goes on with a new version of the game. The history is kept unless tiles or metrics have moved. Throws
    /// InputError, and changes nothing, if the levels need something that is gone.
    void changeGame(const Game& game);
    void markSaved(std::filesystem::path path);

    const Project& project() const { return m_project; }
    const Game& game() const { return *m_project.game; }
    const std::filesystem::path& path() const { return m_path; }
    bool isModified() const { return !m_history.isClean(); }
    QUndoStack& history() { return m_history; }

    int levelCount() const { return static_cast<int>(m_project.levels.size()); }
    int currentIndex() const { return m_current; }
    void setCurrentIndex(int index);
    const ProjectLevel& current() const { return m_project.levels[m_current]; }
    const Sketch& sketch() const { return current().sketch; }

    /// Of the map that the current level came from. Null if there is none, or if it is not loaded yet.
    const std::shared_ptr<const MapArt>& mapArt() const { return m_mapArt; }
    void setMapArt(std::shared_ptr<const MapArt> art);
    /// The same, unless the user would rather see the game's art.
    std::shared_ptr<const MapArt> shownMapArt() const { return m_showsMapArt ? m_mapArt : nullptr; }
    void showMapArt(bool shown);

    bool marksExamples() const { return std::ranges::any_of(m_project.levels, &ProjectLevel::isExample); }
    /// The marked levels, or else the current one.
    Examples examples() const { return examplesOf(m_project, m_current); }

    /// Replaces the current level's tiles. All painting, pasting and applying passes through here, and this
    /// is where locked cells are kept.
    void paint(const QString& step, Level level, std::optional<Origin> origin = {});
    void setLocks(const QString& step, Locks locks);
    /// As resizedLevel(), with the locks.
    void resize(Size size, Cell offset);
    void rename(int index, const QString& name);
    /// Marks the current level as one that generators learn from, or takes the mark away.
    void setExample(bool example);
    /// Calls of these two merge into one step until endGesture().
    void setTargets(Targets targets);
    void setNotes(const QString& notes);
    void endGesture() { ++m_gesture; }

    /// Adds levels after the current one, and makes the first of them current.
    void insertLevels(const QString& step, std::vector<ProjectLevel> levels);
    /// Replaces all of them, and stays at the same place in the list.
    void replaceLevels(const QString& step, std::vector<ProjectLevel> levels);
    void removeCurrent();
    void moveCurrent(int to);

    /// Makes the changes that `changes` makes one step. It must make at least one.
    void inOneStep(const QString& step, const std::function<void()>& changes);

    /// "Level 4", or whichever number is the first free one after the count.
    std::string unusedName() const;

signals:
    /// Another project, perhaps of another game. The two signals below follow it.
    void projectReplaced();
    /// Levels were added, removed or moved.
    void levelsChanged();
    /// Another level became current, or the current one changed in any way.
    void currentChanged();
    /// The path, or whether there are unsaved changes.
    void fileStateChanged();
    void mapArtChanged();

private:
    friend class ChangeLevel;
    friend class SpliceLevels;
    friend class MoveLevel;

    void change(const QString& step, ProjectLevel level, bool merges = false);
    void showLevels(int current);

    Project m_project;
    std::filesystem::path m_path;
    int m_current = 0;
    int m_gesture = 0;
    std::shared_ptr<const MapArt> m_mapArt;
    bool m_showsMapArt = true;
    QUndoStack m_history;
};

} // namespace tilewright::ui
