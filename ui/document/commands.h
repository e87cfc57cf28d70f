#pragma once

#include "ui/document/document.h"

namespace tilewright::ui {

/// Swaps one level of the project for another. Undoing it brings that level into view.
class ChangeLevel : public QUndoCommand
{
public:
    /// Commands with the same `gesture` and text merge. -1 never merges.
    ChangeLevel(Document& document, const QString& text, int index, ProjectLevel level, int gesture);

    void redo() override;
    void undo() override { redo(); }
    int id() const override { return m_gesture; }
    bool mergeWith(const QUndoCommand* other) override;

private:
    Document& m_document;
    int m_index;
    /// Whichever version is not in the project at present.
    ProjectLevel m_other;
    int m_gesture;
};

/// Takes out a run of levels and puts others in their place.
class SpliceLevels : public QUndoCommand
{
public:
    SpliceLevels(Document& document, const QString& text, int index, int removed,
                 std::vector<ProjectLevel> inserted, int currentAfter);

    void redo() override;
    void undo() override;

private:
    void splice();

    Document& m_document;
    int m_index;
    int m_toRemove;
    std::vector<ProjectLevel> m_toInsert;
    int m_currentBefore;
    int m_currentAfter;
};

class MoveLevel : public QUndoCommand
{
public:
    MoveLevel(Document& document, int from, int to);

    void redo() override;
    void undo() override { redo(); }

private:
    Document& m_document;
    int m_from;
    int m_to;
};

} // namespace tilewright::ui
