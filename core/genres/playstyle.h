#pragma once

#include "core/playthrough.h"

namespace tilewright {

/// How a genre's moves are made, spelt and drawn.
class PlayStyle
{
public:
    /// What is drawn over a level to show moves.
    struct Marks
    {
        std::vector<Cell> route;
        std::vector<Cell> cells;
    };

    struct Hint
    {
        std::string text;
        Marks marks;
    };

    /// What a key does: it makes a move, or aims at another cell.
    struct KeyEffect
    {
        std::string move;
        std::optional<Cell> aim;
    };

    virtual ~PlayStyle() = default;

    virtual int lettersPerMove() const = 0;
    /// Whether the solver looks for the shortest solution, so that a longer search can improve on one.
    virtual bool seeksShortest() const = 0;
    /// Whether a solution can be drawn as a line.
    virtual bool drawsRoutes() const = 0;
    /// Shows the whole of these moves, or as much as can be shown at once.
    virtual Marks marksFor(const Playthrough& game, std::string_view moves) const = 0;
    virtual std::string replayCaption(int shown, int all) const = 0;

    /// Whether the mouse aims and makes moves.
    virtual bool usesPointer() const = 0;
    /// The move for a click on a cell. Empty if there is none.
    virtual std::string moveAt(Cell cell) const = 0;
    virtual KeyEffect press(const Playthrough& game, Input input, std::optional<Cell> aim) const = 0;

    /// `rest` are moves that win from here.
    virtual Hint hint(const Playthrough& game, const std::string& rest) const = 0;
    virtual std::string status(const Playthrough& game, int movesMade) const = 0;
    /// The cells to blame for a game that is lost.
    virtual std::vector<Cell> faultsOfLoss(const Playthrough& game) const = 0;
};

} // namespace tilewright
