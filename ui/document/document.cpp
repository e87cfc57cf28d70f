#include "ui/document/document.h"

#include "ui/document/commands.h"

namespace tilewright::ui {

Level resizedLevel(const Game& game, const Level& level, Size size, Cell offset)
{
    Level resized = game.emptyLevel(size);
    for (int i = 0; i < resized.area(); ++i)
        resized[i] = level.valueOr(resized.cellAt(i) - offset, resized[i]);
    return resized;
}

Document::Document(Project project) : m_project(std::move(project))
{
    connect(&m_history, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

Document::~Document()
{
    m_history.disconnect();
}

void Document::reset(Project project, std::filesystem::path path, bool modified)
{
    m_project = std::move(project);
    m_path = std::move(path);
    m_current = 0;
    m_history.clear();
    if (modified)
        m_history.resetClean();
    emit projectReplaced();
    showLevels(0);
    emit fileStateChanged();
}

void Document::changeGame(const Game& game)
{
    const Game& old = this->game();
    const std::vector<std::string> names = old.metricNames();
    const bool keepsTiles = game.symbols().starts_with(old.symbols());
    const bool keepsMetrics = std::ranges::mismatch(names, game.metricNames()).in1 == names.end();
    const bool renames = std::ranges::any_of(
        old.info().tiles, [&game](const TileInfo& tile) { return !game.tileWritten(tile.text()); });
    const bool modified = isModified() || (renames && !m_path.empty());
    const Project before = std::exchange(m_project, inChangedGame(m_project, game));
    m_current = std::min(m_current, levelCount() - 1);
    if (!keepsTiles || !keepsMetrics || before.levels != m_project.levels) {
        m_history.clear();
        if (modified)
            m_history.resetClean();
    }
    emit projectReplaced();
    showLevels(m_current);
    emit fileStateChanged();
}

void Document::markSaved(std::filesystem::path path)
{
    m_path = std::move(path);
    m_history.setClean();
    emit fileStateChanged();
}

void Document::setCurrentIndex(int index)
{
    if (index == m_current || index < 0 || index >= levelCount())
        return;
    m_current = index;
    endGesture();
    emit currentChanged();
}

void Document::paint(const QString& step, Level level, std::optional<Origin> origin)
{
    ProjectLevel changed = current();
    changed.sketch.level = sketch().enforce(std::move(level));
    if (origin && changed != current())
        changed.origin = *std::move(origin);
    change(step, std::move(changed));
}

void Document::setLocks(const QString& step, Locks locks)
{
    ProjectLevel changed = current();
    changed.sketch.locks = std::move(locks);
    change(step, std::move(changed));
}

void Document::resize(Size size, Cell offset)
{
    ProjectLevel changed = current();
    const Cell origin = Cell() - offset;
    changed.sketch = {resizedLevel(game(), sketch().level, size, offset),
                      sketch().locks.window(origin, size)};
    change("Resize", std::move(changed));
}

void Document::rename(int index, const QString& name)
{
    ProjectLevel changed = m_project.levels[index];
    changed.name = name.toStdString();
    if (changed != m_project.levels[index])
        m_history.push(new ChangeLevel(*this, "Rename", index, std::move(changed), -1));
}

void Document::setExample(bool example)
{
    ProjectLevel changed = current();
    changed.isExample = example;
    change(example ? "Use as example" : "Stop using as example", std::move(changed));
}

void Document::setTargets(Targets targets)
{
    ProjectLevel changed = current();
    changed.targets = std::move(targets);
    change("Change targets", std::move(changed), true);
}

void Document::setNotes(const QString& notes)
{
    ProjectLevel changed = current();
    changed.notes = notes.toStdString();
    change("Edit notes", std::move(changed), true);
}

void Document::insertLevels(const QString& step, std::vector<ProjectLevel> levels)
{
    if (!levels.empty())
        m_history.push(new SpliceLevels(*this, step, m_current + 1, 0, std::move(levels), m_current + 1));
}

void Document::replaceLevels(const QString& step, std::vector<ProjectLevel> levels)
{
    m_history.push(new SpliceLevels(*this, step, 0, levelCount(), std::move(levels), m_current));
}

void Document::setMapArt(std::shared_ptr<const MapArt> art)
{
    if (std::exchange(m_mapArt, std::move(art)) != m_mapArt)
        emit mapArtChanged();
}

void Document::showMapArt(bool shown)
{
    m_showsMapArt = shown;
    emit mapArtChanged();
}

void Document::removeCurrent()
{
    if (levelCount() > 1)
        m_history.push(new SpliceLevels(*this, "Remove level", m_current, 1, {}, m_current));
}

void Document::moveCurrent(int to)
{
    if (to != m_current && to >= 0 && to < levelCount())
        m_history.push(new MoveLevel(*this, m_current, to));
}

void Document::inOneStep(const QString& step, const std::function<void()>& changes)
{
    m_history.beginMacro(step);
    changes();
    m_history.endMacro();
}

std::string Document::unusedName() const
{
    for (int number = levelCount() + 1;; ++number) {
        std::string name = "Level " + std::to_string(number);
        if (std::ranges::count(m_project.levels, name, &ProjectLevel::name) == 0)
            return name;
    }
}

void Document::change(const QString& step, ProjectLevel level, bool merges)
{
    if (level != current())
        m_history.push(new ChangeLevel(*this, step, m_current, std::move(level), merges ? m_gesture : -1));
}

void Document::showLevels(int current)
{
    m_current = current;
    emit levelsChanged();
    emit currentChanged();
}

} // namespace tilewright::ui
