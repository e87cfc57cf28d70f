#pragma once

#include "core/playthrough.h"

namespace tilewright::zelda {

class ZeldaPlaythrough : public Playthrough
{
public:
    enum class LockedDoor { Blocks, LetsThrough };

    explicit ZeldaPlaythrough(const Level& level, LockedDoor door = LockedDoor::Blocks);

    std::unique_ptr<Playthrough> clone() const override { return std::make_unique<ZeldaPlaythrough>(*this); }
    std::optional<char> moveFor(Input input) const override { return directionMove(input); }
    bool move(char letter) override;
    State state() const override;
    Cell player() const override { return m_player; }
    Level view() const override;
    std::string status() const override;
    std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const override;

private:
    /// The level without the player.
    Level m_ground;
    Cell m_player;
    LockedDoor m_door;
    bool m_hasKey = false;
};

} // namespace tilewright::zelda
