#pragma once

#include "core/analysis.h"
#include "core/level.h"

#include <algorithm>
#include <memory>
#include <stop_token>

namespace tilewright {

/// What a player can press. The first four are the directions in LURD order.
enum class Input { Left, Up, Right, Down, Wait };

/// The move for an input in games that walk four ways and cannot wait.
constexpr std::optional<char> directionMove(Input input)
{
    return input == Input::Wait ? std::nullopt : std::optional(directionLetters[static_cast<size_t>(input)]);
}

/// One game in progress, from which the studio plays levels and draws solutions.
class Playthrough
{
public:
    enum class State { Playing, Won, Lost };

    virtual ~Playthrough() = default;
    virtual std::unique_ptr<Playthrough> clone() const = 0;

    /// The solution letter that an input stands for in this game, if any.
    virtual std::optional<char> moveFor(Input input) const = 0;
    /// Makes a move, given as a solution letter. Returns false, and changes nothing, if the rules forbid it.
    virtual bool move(char letter) = 0;

    virtual State state() const = 0;
    virtual Cell player() const = 0;
    /// The level as it looks now.
    virtual Level view() const = 0;
    /// What is left to do, in a few words.
    virtual std::string status() const = 0;
    /// Moves that win from here. Nothing if there are none, or if none was found within the budget.
    virtual std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const = 0;

    /// In a game of boards, the cells that a tap would clear. None if it is not allowed.
    virtual std::vector<Cell> clearedBy(Cell /*tap*/) const { return {}; }

    /// Something that stands on a cell and is no tile. Its sprite is in resources/art.
    struct Token
    {
        Cell cell;
        std::string_view sprite;
    };
    virtual std::vector<Token> tokens() const { return {}; }
};

/// Whether all the moves are allowed, and win.
inline bool winsWith(std::unique_ptr<Playthrough> game, std::string_view moves)
{
    return std::ranges::all_of(moves, [&game](char letter) { return game->move(letter); }) &&
           game->state() == Playthrough::State::Won;
}

/// The player's cell at the start and after each move, as far as the moves are allowed.
inline std::vector<Cell> routeOf(std::unique_ptr<Playthrough> game, std::string_view moves)
{
    std::vector<Cell> route{game->player()};
    for (size_t i = 0; i < moves.size() && game->move(moves[i]); ++i)
        route.push_back(game->player());
    return route;
}

} // namespace tilewright
