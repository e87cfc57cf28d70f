#pragma once

#include "core/playthrough.h"
#include "games/rooms/survey.h"

namespace tilewright::rooms {

/// A walk to the furthest room, move by move. Enemies do nothing.
class RoomPlaythrough : public Playthrough
{
public:
    RoomPlaythrough(const RoomGame& game, const Level& level);

    std::unique_ptr<Playthrough> clone() const override { return std::make_unique<RoomPlaythrough>(*this); }
    std::optional<char> moveFor(Input input) const override;
    bool move(char letter) override;
    State state() const override;
    Cell player() const override { return m_pose.cell; }
    Level view() const override;
    std::string status() const override;
    std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const override;

private:
    struct Fixed
    {
        Level level;
        /// Empty for a level that cannot be played at all.
        std::optional<Survey> survey;
        Cell goal;
        bool goalIsRoom = false;
    };

    bool wins(Cell cell) const;
    std::optional<Pose> after(char letter) const;

    const RoomGame& m_game;
    std::shared_ptr<const Fixed> m_fixed;
    Pose m_pose;
    bool m_facesLeft = false;
};

} // namespace tilewright::rooms
