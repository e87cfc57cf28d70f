#pragma once

#include "core/playthrough.h"

namespace tilewright::sokoban {

class SokobanPlaythrough : public Playthrough
{
public:
    explicit SokobanPlaythrough(const Level& level);

    std::unique_ptr<Playthrough> clone() const override
    {
        return std::make_unique<SokobanPlaythrough>(*this);
    }
    std::optional<char> moveFor(Input input) const override { return directionMove(input); }
    bool move(char letter) override;
    State state() const override;
    Cell player() const override { return m_player; }
    Level view() const override { return m_level; }
    std::string status() const override;
    std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const override;

    /// Whether a move in this direction meets a crate.
    bool facesCrate(int direction) const;

private:
    void put(Cell cell, Tile offGoal, Tile onGoal);

    Level m_level;
    Cell m_player;
    int m_looseCrates;
};

} // namespace tilewright::sokoban
