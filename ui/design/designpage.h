#pragma once

#include "ui/canvas/editactions.h"
#include "ui/design/livecheck.h"
#include "ui/document/modellibrary.h"

class QStackedWidget;

namespace tilewright::ui {

class CritiqueBar;
class PlayBar;
class ProjectPanel;
class SuggestionPanel;
class VerdictBar;

/// Where levels are made: the project on the left, the canvas and its verdict in the middle, and suggestions
/// on the right.
class DesignPage : public QWidget
{
    Q_OBJECT

public:
    DesignPage(Document& document, ModelLibrary& library, LiveCheck& check);
    ~DesignPage() override;

    const EditActions& editActions() const { return m_editActions; }
    QAction* packAction() const;
    void fillLevelMenu(QMenu& menu) const;
    void fillViewMenu(QMenu& menu) const;

    /// Whether this page shows. Its shortcuts work only then.
    void setActive(bool active);
    /// For when the verdicts may have changed although the game and the level have not.
    void judgeAgain();
    bool playing() const;

signals:
    void playingChanged();
    void reported(const QString& message);
    void pointedAt(const QString& description);

private:
    void togglePlay();
    void repair();
    void tidy();
    void adopt(const QString& step, const Repair& result);
    void enableActions();

    Document& m_document;
    LiveCheck& m_check;
    Editor m_editor;
    Canvas* m_canvas;
    EditActions m_editActions;
    QAction* m_play;
    QAction* m_repair;
    QAction* m_tidy;
    SuggestionPanel* m_suggestions;
    ProjectPanel* m_projectPanel;
    CritiqueBar* m_critique;
    VerdictBar* m_verdictBar;
    PlayBar* m_playBar;
    QStackedWidget* m_bars;
    bool m_active = true;
};

} // namespace tilewright::ui
