#pragma once

#include "core/genres/playstyle.h"
#include "ui/canvas/canvas.h"
#include "ui/common/backgroundtask.h"
#include "ui/design/realtimeplay.h"

class QActionGroup;
class QLabel;

namespace tilewright::ui {

/// Plays the current level on the canvas. It takes the verdict bar's place meanwhile.
class PlayBar : public QWidget
{
    Q_OBJECT

public:
    PlayBar(Document& document, Canvas& canvas);

    /// The level must keep the count rules.
    void begin();
    void end();
    bool playing() const { return !m_history.empty() || m_realTime; }

signals:
    void ended();

private:
    const PlayStyle& playStyle() const;
    void press(Input input);
    void makeMove(const std::string& letters);
    void aimAt(Cell cell);
    void rewindTo(size_t states);
    void askForHint();
    void showHint(const std::optional<std::string>& rest);
    void showState(const QString& advice = {}, PlayStyle::Marks hint = {});
    void showBoard();
    void showFrame();
    void showOverlay(Overlay overlay, Playthrough::State state, const QString& status, const QString& advice);

    Document& m_document;
    Canvas& m_canvas;
    QLabel* m_status;
    QLabel* m_advice;
    QActionGroup* m_turnActions;
    /// The start, and the game after each move.
    std::vector<std::shared_ptr<const Playthrough>> m_history;
    /// In place of that, for a game that does not wait for the player.
    std::unique_ptr<RealTimePlay> m_realTime;
    /// On a board, the cell that Space would tap.
    std::optional<Cell> m_aim;
    QString m_hintText;
    PlayStyle::Marks m_hint;
    BackgroundTask m_hints{1};
};

} // namespace tilewright::ui
