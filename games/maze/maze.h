#pragma once

#include "core/game.h"

namespace tilewright::maze {

enum Tiles : Tile { Empty, Solid };
enum Metrics { LongestPath, Regions, Walls, Difficulty };

/// The Marahel paper's Binary problem: all empty cells must be joined, and a long way across is better.
class Maze : public Game
{
public:
    Maze();

    CountRules countRules(Size size) const override;
    Range metricBounds(int metric, Size size) const override;
    std::vector<ControlTest> controlTests(Size size) const override;
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::unique_ptr<Positions> positions(const Level& level) const override;
    LevelSurvey survey(const CheckedLevel& playable) const override;
    std::optional<Level> mended(const Sketch& sketch) const override;

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size /*size*/) const override { return std::nullopt; }
};

} // namespace tilewright::maze
