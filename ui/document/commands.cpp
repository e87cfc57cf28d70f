#include "ui/document/commands.h"

namespace tilewright::ui {

ChangeLevel::ChangeLevel(Document& document, const QString& text, int index, ProjectLevel level, int gesture)
    : QUndoCommand(text)
    , m_document(document)
    , m_index(index)
    , m_other(std::move(level))
    , m_gesture(gesture)
{}

void ChangeLevel::redo()
{
    std::swap(m_document.m_project.levels[m_index], m_other);
    m_document.m_current = m_index;
    emit m_document.currentChanged();
}

bool ChangeLevel::mergeWith(const QUndoCommand* other)
{
    // This command already holds the state from before the gesture, which is all that undoing it needs.
    if (static_cast<const ChangeLevel*>(other)->m_index != m_index || other->text() != text())
        return false;
    setObsolete(m_other == m_document.m_project.levels[m_index]);
    return true;
}

SpliceLevels::SpliceLevels(Document& document, const QString& text, int index, int removed,
                           std::vector<ProjectLevel> inserted, int currentAfter)
    : QUndoCommand(text)
    , m_document(document)
    , m_index(index)
    , m_toRemove(removed)
    , m_toInsert(std::move(inserted))
    , m_currentBefore(document.currentIndex())
    , m_currentAfter(currentAfter)
{}

void SpliceLevels::redo()
{
    splice();
    m_document.showLevels(std::min(m_currentAfter, m_document.levelCount() - 1));
}

void SpliceLevels::undo()
{
    splice();
    m_document.showLevels(m_currentBefore);
}

void SpliceLevels::splice()
{
    std::vector<ProjectLevel>& levels = m_document.m_project.levels;
    const auto first = levels.begin() + m_index;
    std::vector<ProjectLevel> removed(std::make_move_iterator(first),
                                      std::make_move_iterator(first + m_toRemove));
    levels.insert(levels.erase(first, first + m_toRemove), std::make_move_iterator(m_toInsert.begin()),
                  std::make_move_iterator(m_toInsert.end()));
    m_toRemove = static_cast<int>(m_toInsert.size());
    m_toInsert = std::move(removed);
}

MoveLevel::MoveLevel(Document& document, int from, int to)
    : QUndoCommand("Move level")
    , m_document(document)
    , m_from(from)
    , m_to(to)
{}

void MoveLevel::redo()
{
    std::vector<ProjectLevel>& levels = m_document.m_project.levels;
    ProjectLevel moved = std::move(levels[m_from]);
    levels.erase(levels.begin() + m_from);
    levels.insert(levels.begin() + m_to, std::move(moved));
    m_document.showLevels(m_to);
    std::swap(m_from, m_to);
}

} // namespace tilewright::ui
