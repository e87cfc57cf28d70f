#pragma once

#include "core/playthrough.h"
#include "games/defined/board.h"

namespace tilewright::defined {

class DefinedPlaythrough : public Playthrough
{
public:
    DefinedPlaythrough(const Definition& definition, const Level& level);

    std::unique_ptr<Playthrough> clone() const override
    {
        return std::make_unique<DefinedPlaythrough>(*this);
    }
    std::optional<char> moveFor(Input input) const override;
    bool move(char letter) override;
    State state() const override;
    Cell player() const override { return m_board->cellOf(Board::poseIn(m_state).place); }
    Level view() const override;
    std::string status() const override;
    std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const override;

private:
    const Definition& definition() const { return m_board->definition(); }
    /// The tile for a player or a crate on that ground.
    Tile standingOn(Role role, Tile ground) const;
    void clear(Cell cell);

    std::shared_ptr<const Board> m_board;
    std::vector<Board::Word> m_state;
    /// The level without the player, the crates and what has been picked up or opened.
    Level m_ground;
    /// The keys that have been picked up and not used up.
    std::vector<Tile> m_keys;
    bool m_dead = false;
};

} // namespace tilewright::defined
