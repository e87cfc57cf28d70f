#pragma once

#include "core/game.h"
#include "games/puzzlescript/design/habits.h"
#include "games/puzzlescript/scriptformat.h"
#include "games/puzzlescript/scriptplay.h"

#include <mutex>

namespace tilewright::puzzlescript {

/// A game that a PuzzleScript file defines.
class ScriptGame : public Game
{
public:
    enum Metric { Moves, Events, RulesUsed, Pieces };

    /// What is made of the file. It stays in one place, since its parts refer to each other.
    struct Parts
    {
        /// Throws InputError.
        Parts(std::string bytes, const std::string& fileName);

        Program program;
        TileSet tiles;
        BoardPainter painter;
        std::string revision;
        ScriptFormat format;
    };

    ScriptGame(std::unique_ptr<const Parts> parts, GameInfo info);

    const Program& program() const { return m_parts->program; }
    const TileSet& tiles() const { return m_parts->tiles; }

    /// None: what the game's own levels keep to is a habit, and a level that breaks it may well be playable.
    CountRules countRules(Size /*size*/) const override { return {}; }
    CountRules countsToAimFor(Size /*size*/) const override { return m_usualCounts; }
    Range metricBounds(int metric, Size size) const override;
    std::vector<ControlTest> controlTests(Size size) const override;
    Size usualSize() const override;

    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::unique_ptr<Positions> positions(const Level& level) const override;
    std::unique_ptr<ForwardModel> simulate(const Level& level) const override;
    LevelSurvey survey(const CheckedLevel& playable) const override;
    std::unique_ptr<LevelStyle> ownStyle(const Request& request) const override;

    TileMask needableTiles() const override;
    bool needsRule(const Level& playable, int line, const Budget& budget,
                   std::stop_token stop) const override;
    std::vector<const LevelFormat*> ownFormats() const override { return {&m_parts->format}; }

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size /*size*/) const override { return std::nullopt; }

private:
    const Habits& habits() const;

    std::unique_ptr<const Parts> m_parts;
    CountRules m_usualCounts;
    mutable std::once_flag m_learning;
    mutable std::optional<Habits> m_habits;
    mutable std::mutex m_mutex;
    /// The program without the rule of each line that has been asked about.
    mutable std::map<int, Program> m_reduced;
};

} // namespace tilewright::puzzlescript
