#pragma once

#include "core/playthrough.h"
#include "games/mario/tilerules.h"

namespace tilewright::mario {

/// The playability test move by move, on which its solutions replay.
class TilePlaythrough : public Playthrough
{
public:
    TilePlaythrough(const Level& level, Rules rules);

    std::unique_ptr<Playthrough> clone() const override { return std::make_unique<TilePlaythrough>(*this); }
    std::optional<char> moveFor(Input input) const override;
    bool move(char letter) override;
    State state() const override;
    Cell player() const override { return m_player; }
    Level view() const override;
    std::string status() const override;
    std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const override;

private:
    struct Jump
    {
        Cell takeOff;
        int number = 0;
        int nextStep = 0;
    };

    std::shared_ptr<const Level> m_level;
    TileRules m_rules;
    Cell m_player;
    std::optional<Jump> m_jump;
};

} // namespace tilewright::mario
