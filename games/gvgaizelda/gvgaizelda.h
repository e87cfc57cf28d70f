#pragma once

#include "core/game.h"

namespace tilewright::gvgaizelda {

enum Metrics { PathLength, Enemies, OpenCells, Difficulty };

/// The Zelda of the GVGAI framework, whose monsters move. It has the tiles of the turn-based Zelda.
class GvgaiZelda : public Game
{
public:
    GvgaiZelda();

    CountRules countRules(Size size) const override;
    Range metricBounds(int metric, Size size) const override;
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::unique_ptr<Positions> positions(const Level& level) const override;
    std::unique_ptr<ForwardModel> simulate(const Level& level) const override;

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size size) const override;
};

} // namespace tilewright::gvgaizelda
