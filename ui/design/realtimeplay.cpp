#include "ui/design/realtimeplay.h"

#include "core/genres/genre.h"
#include "core/random.h"

#include <QKeyEvent>
#include <QWidget>

namespace tilewright::ui {
namespace {

constexpr size_t framesKept = 4000;
constexpr int rewindMilliseconds = 1500;

} // namespace

RealTimePlay::RealTimePlay(const Game& game, const Level& level, QWidget& keyboard)
    : m_spaceButton(game.genre().presentation().spaceButton)
    , m_start(game.simulate(level))
{
    m_clock.setTimerType(Qt::PreciseTimer);
    m_clock.setInterval(game.info().frameMilliseconds);
    connect(&m_clock, &QTimer::timeout, this, &RealTimePlay::playFrame);
    keyboard.installEventFilter(this);
    restart();
}

void RealTimePlay::rewind()
{
    for (int frame = 0; frame < rewindMilliseconds / m_clock.interval() && m_recent.size() > 1; ++frame) {
        m_recent.pop_back();
        --m_frames;
    }
    pause();
}

void RealTimePlay::restart()
{
    m_recent.clear();
    m_recent.push_back(m_start->clone());
    m_recent.back()->reseed(freshSeed());
    m_frames = 0;
    // One frame brings the enemies into view, and sets the player on the ground.
    m_recent.back()->advance(0);
    pause();
}

bool RealTimePlay::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const QEvent::Type type = event->type();
    if (type == QEvent::FocusOut || type == QEvent::FocusIn) {
        m_heldKeys.clear();
        pause();
    }
    if (type != QEvent::ShortcutOverride && type != QEvent::KeyPress && type != QEvent::KeyRelease)
        return false;
    auto* key = static_cast<QKeyEvent*>(event);
    if (buttonOf(key->key()) == 0 ||
        (type != QEvent::KeyRelease && key->modifiers().testFlag(Qt::ControlModifier)))
        return false;
    key->accept();
    if (type == QEvent::ShortcutOverride || key->isAutoRepeat())
        return true;
    if (type == QEvent::KeyRelease) {
        m_heldKeys.erase(key->key());
        return true;
    }
    m_heldKeys.insert(key->key());
    m_tapped |= buttonOf(key->key());
    if (!running() && now().state() == ForwardModel::State::Playing)
        m_clock.start();
    return true;
}

Buttons RealTimePlay::buttonOf(int key) const
{
    switch (key) {
    case Qt::Key_Left:
    case Qt::Key_A:
        return LeftButton;
    case Qt::Key_Up:
    case Qt::Key_W:
        return UpButton;
    case Qt::Key_Right:
    case Qt::Key_D:
        return RightButton;
    case Qt::Key_Down:
    case Qt::Key_S:
        return DownButton;
    case Qt::Key_Shift:
    case Qt::Key_X:
        return FireButton;
    case Qt::Key_Space:
        return m_spaceButton;
    default:
        return 0;
    }
}

void RealTimePlay::playFrame()
{
    Buttons held = std::exchange(m_tapped, 0);
    for (const int key : m_heldKeys)
        held |= buttonOf(key);
    m_recent.push_back(now().clone());
    m_recent.back()->advance(held);
    ++m_frames;
    if (m_recent.size() > framesKept)
        m_recent.pop_front();
    if (now().state() != ForwardModel::State::Playing)
        m_clock.stop();
    emit changed();
}

void RealTimePlay::pause()
{
    m_clock.stop();
    m_tapped = 0;
    emit changed();
}

} // namespace tilewright::ui
