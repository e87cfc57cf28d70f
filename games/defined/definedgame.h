#pragma once

#include "games/defined/checker.h"

namespace tilewright::defined {

/// A game whose rules come from a YAML file.
class DefinedGame : public Game
{
public:
    explicit DefinedGame(Definition definition);

    CountRules countRules(Size size) const override;
    int cellsStillNeeded(const CountRules& rules, const TileCounts& counts) const override;
    Range metricBounds(int metric, Size size) const override;
    std::vector<ControlTest> controlTests(Size size) const override;
    /// Throws InputError for a game that has only a checker.
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::unique_ptr<Positions> positions(const Level& level) const override;
    TileMask needableTiles() const override;
    bool needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const override;
    LevelSurvey survey(const CheckedLevel& playable) const override;
    std::optional<Level> mended(const Sketch& sketch) const override;

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size size) const override;

private:
    Range countBounds(TileMask tiles, Size size) const;

    Definition m_definition;
    bool m_rulesOverlap = false;
    mutable Checker m_checker;
};

/// Throws InputError, which names the line and the column.
std::unique_ptr<Game> gameFrom(const Settings& root, const std::filesystem::path& file);

/// A game of resources/games, or null if its file is missing.
std::unique_ptr<Game> shippedGame(const std::string& name);

} // namespace tilewright::defined
