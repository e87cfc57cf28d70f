#pragma once

#include "core/game.h"

namespace tilewright::dave {

enum Tiles : Tile { Air, Wall, Player, Key, Door, Diamond, Spike };
enum Metrics { SolutionLength, Jumps, Spikes, Diamonds, Difficulty };

/// A platformer in steps: jump to the key, then to the door, and keep off the spikes.
class Dave : public Game
{
public:
    Dave();

    CountRules countRules(Size size) const override;
    Range metricBounds(int metric, Size size) const override;
    std::vector<ControlTest> controlTests(Size size) const override;
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::unique_ptr<Positions> positions(const Level& level) const override;
    TileMask needableTiles() const override;
    bool needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const override;
    LevelSurvey survey(const CheckedLevel& playable) const override;

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size size) const override;
};

} // namespace tilewright::dave
