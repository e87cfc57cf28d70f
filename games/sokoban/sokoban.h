#pragma once

#include "core/game.h"

namespace tilewright::sokoban {

enum Tiles : Tile { Floor, Wall, Player, Crate, Goal, CrateOnGoal, PlayerOnGoal };
enum Metrics { SolutionLength, Pushes, Crates, PushedCrates, Difficulty };

constexpr bool hasPlayer(Tile tile)
{
    return tile == Player || tile == PlayerOnGoal;
}

constexpr bool hasCrate(Tile tile)
{
    return tile == Crate || tile == CrateOnGoal;
}

constexpr bool hasGoal(Tile tile)
{
    return tile == Goal || tile == CrateOnGoal || tile == PlayerOnGoal;
}

/// Push every crate onto a goal.
class Sokoban : public Game
{
public:
    Sokoban();

    CountRules countRules(Size size) const override;
    int cellsStillNeeded(const CountRules& rules, const TileCounts& counts) const override;
    Range metricBounds(int metric, Size size) const override;
    std::vector<ControlTest> controlTests(Size size) const override;
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::unique_ptr<Positions> positions(const Level& level) const override;
    TileMask needableTiles() const override;
    bool needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const override;
    LevelSurvey survey(const CheckedLevel& playable) const override;
    std::vector<CraftFigure> craftFigures(const CheckedLevel& playable) const override;
    std::optional<bool> isDeep(const CheckedLevel& playable) const override;
    std::vector<const LevelFormat*> ownFormats() const override;
    bool allowsRaggedRows() const override { return true; }

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size size) const override;
};

} // namespace tilewright::sokoban
