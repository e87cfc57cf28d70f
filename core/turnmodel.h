#pragma once

#include "core/forwardmodel.h"

namespace tilewright {

/// A turn-based game as a forward model: a frame is one move, and a move that is forbidden changes nothing.
class TurnModel : public ForwardModel
{
public:
    TurnModel(std::unique_ptr<Playthrough> game, const Level& level);
    TurnModel(const TurnModel& other);

    std::unique_ptr<ForwardModel> clone() const override { return std::make_unique<TurnModel>(*this); }
    void assign(const ForwardModel& other) override;
    void advance(Buttons held) override;
    std::span<const Buttons> actions() const override { return m_fixed->actions; }
    State state() const override { return m_game->state(); }
    Point player() const override { return Point::centreOf(m_game->player()); }
    Death death() const override { return {m_fixed->level[m_game->player()], m_game->player()}; }
    Level view() const override { return m_game->view(); }
    std::string status() const override { return m_game->status(); }

private:
    struct Fixed
    {
        Level level;
        std::vector<Buttons> actions;
    };

    std::unique_ptr<Playthrough> m_game;
    std::shared_ptr<const Fixed> m_fixed;
};

} // namespace tilewright
