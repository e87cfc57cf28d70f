#pragma once

#include "games/puzzlescript/design/looks.h"
#include "games/puzzlescript/design/stock.h"
#include "games/puzzlescript/solving/trace.h"

namespace tilewright::puzzlescript {

class Rooms;

inline constexpr int longestNewSide = 64;

/// What a level and its solution are like.
struct PlayFigures
{
    PlayFigures(const Rooms& rooms, const Trace& trace, std::string_view solution,
                const std::vector<int>& stock);

    int moves;
    int turns;
    int events;
    int rules;
    int pieces;
    int kindsOfPiece;
    /// The share of the arena that is at most a step from what the solution touches.
    double reach = 0;
};

/// A solution with each run of one move cut to one, in a form that mirror images share.
std::string outlineOf(std::string_view solution);

/// All that is learned from a game's own levels. It solves them, which can take a few seconds.
class Habits
{
public:
    struct Model
    {
        Level level;
        /// These are set if it was solved.
        std::optional<PlayFigures> play;
        std::string outline;
        std::vector<int> ruleLines;
    };

    /// What a search for new levels can afford for each.
    static constexpr Budget budget{4000, true};

    Habits(const Program& program, const TileSet& tiles);

    const Program& program() const { return m_program; }
    const TileSet& tiles() const { return m_tiles; }
    const Looks& looks() const { return m_looks; }
    const Stock& stock() const { return m_stock; }
    const std::vector<Model>& models() const { return m_models; }
    Size usualSize() const { return m_usualSize; }

    /// The value of a figure that this share of the solved levels stay below. Nothing if none was solved.
    template <typename Figure>
    std::optional<double> usual(Figure PlayFigures::* figure, double share) const
    {
        std::vector<double> values;
        for (const Model& model : m_models) {
            if (model.play)
                values.push_back((*model.play).*figure);
        }
        return quantileOf(std::move(values), share);
    }

    /// The fewest moves of a new level: eight, unless most of the game's own need fewer.
    int fewestMoves() const;

    /// How many pieces move by themselves at the start, of kinds that rest in the game's own levels.
    int unsettledPieces(const Level& level, const Trace& trace) const;

    /// The pieces that a solution leaves alone, of kinds that the game's own solutions use.
    std::vector<Cell> idleCells(const Level& level, const Rooms& rooms, const Trace& trace) const;

private:
    static std::optional<double> quantileOf(std::vector<double> values, double share);
    void chooseUsualSize();

    const Program& m_program;
    const TileSet& m_tiles;
    Looks m_looks;
    Stock m_stock;
    std::vector<Model> m_models;
    std::vector<bool> m_isBusy;
    std::vector<bool> m_rests;
    Size m_usualSize;
};

} // namespace tilewright::puzzlescript
