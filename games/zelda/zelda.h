#pragma once

#include "core/game.h"

namespace tilewright::zelda {

enum Tiles : Tile { Floor, Wall, Player, Key, Door, Bat, Spider, Scorpion };
enum Metrics { PathLength, NearestEnemyDistance, Enemies, Difficulty };

/// Fetch the key, then leave by the door. Enemies never block the way.
class Zelda : public Game
{
public:
    Zelda();

    CountRules countRules(Size size) const override;
    Range metricBounds(int metric, Size size) const override;
    std::vector<ControlTest> controlTests(Size size) const override;
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::unique_ptr<Positions> positions(const Level& level) const override;
    TileMask needableTiles() const override;
    bool needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const override;

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size size) const override;
};

} // namespace tilewright::zelda
