#pragma once

#include "core/craft/critique.h"
#include "ui/canvas/canvas.h"
#include "ui/design/livecheck.h"

class QComboBox;
class QLabel;

namespace tilewright::ui {

/// Lays one remark on the level, or what the chosen tile would do to each cell, over the canvas.
class CritiqueBar : public QWidget
{
    Q_OBJECT

public:
    CritiqueBar(Editor& editor, LiveCheck& check, Canvas& canvas, QAction* tidy);

    QAction* whatIfAction() const { return m_whatIf; }

private:
    void listTopics();
    void refresh();
    void criticise(Remark::Topic topic);
    void forecastAll();
    void pointAt(std::optional<Cell> cell);
    void say(const QString& text);

    Editor& m_editor;
    Document& m_document;
    LiveCheck& m_check;
    Canvas& m_canvas;
    QComboBox* m_topics;
    QAction* m_whatIf;
    QLabel* m_sentence;
    /// What the annotation was made for.
    Tile m_tile = 0;
    Locks m_locks;
    std::vector<Forecast> m_forecasts;
    std::optional<Cell> m_pointer;
    std::atomic<Cell> m_focus;
    BackgroundTask m_background;
};

} // namespace tilewright::ui
