#pragma once

#include "core/playthrough.h"
#include "ui/canvas/canvas.h"
#include "ui/common/worker.h"
#include "ui/design/realtimeplay.h"

class QActionGroup;
class QLabel;

namespace tilewright::ui {

/// Plays the current level on the canvas with the keyboard. It takes the verdict bar's place meanwhile.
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
    void press(Input input);
    void rewindTo(size_t states);
    void askForHint();
    void showHint(const std::optional<std::string>& rest);
    void showState(const QString& advice = {}, std::vector<Cell> hint = {});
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
    Worker m_hints{1};
};

} // namespace tilewright::ui
