#pragma once

#include "core/forwardmodel.h"
#include "core/game.h"

#include <QObject>
#include <QTimer>

#include <deque>
#include <set>

namespace tilewright::ui {

/// Runs a forward model by the clock, with the keys that are held down on a widget. It waits for the first
/// key, and pauses when the widget loses the focus.
class RealTimePlay : public QObject
{
    Q_OBJECT

public:
    RealTimePlay(const Game& game, const Level& level, QWidget& keyboard);

    const ForwardModel& now() const { return *m_recent.back(); }
    bool running() const { return m_clock.isActive(); }
    double seconds() const { return m_frames * m_clock.interval() / 1000.0; }

    /// Goes back a moment, and waits for a key.
    void rewind();
    void restart();

signals:
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    Buttons buttonOf(int key) const;
    void playFrame();
    void pause();

    Buttons m_spaceButton;
    std::unique_ptr<ForwardModel> m_start;
    std::deque<std::unique_ptr<ForwardModel>> m_recent;
    int m_frames = 0;
    std::set<int> m_heldKeys;
    /// What was pressed since the last frame, so that no tap is lost between two.
    Buttons m_tapped = 0;
    QTimer m_clock;
};

} // namespace tilewright::ui
