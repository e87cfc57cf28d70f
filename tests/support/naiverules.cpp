#include "tests/support/naiverules.h"
#include "tests/support/naivedefined.h"

#include <set>

namespace tilewright::tests::naive {
namespace {

using Point = std::pair<int, int>;

struct State
{
    Point player;
    std::set<Point> crates;
    int air = 0;
    bool key = false;

    auto operator<=>(const State&) const = default;
};

class World
{
public:
    World(std::string game, Rows rows) : m_game(std::move(game)), m_rows(std::move(rows)) {}

    std::string letters() const
    {
        return m_game == "sokoban" ? "lurdLURD" : m_game == "zelda" ? "lurd" : ".rlj";
    }

    State start() const
    {
        State state;
        for (int y = 0; y < std::ssize(m_rows); ++y) {
            for (int x = 0; x < std::ssize(m_rows[y]); ++x) {
                if (isOneOf({x, y}, m_game == "sokoban" ? "@+" : "A"))
                    state.player = {x, y};
                if (m_game == "sokoban" && isOneOf({x, y}, "$*"))
                    state.crates.insert({x, y});
            }
        }
        return state;
    }

    bool won(const State& state) const
    {
        for (const Point& crate : state.crates) {
            if (!isOneOf(crate, ".*+"))
                return false;
        }
        return m_game == "sokoban" || (state.key && isOneOf(state.player, "g"));
    }

    std::optional<State> after(State state, char letter) const
    {
        if (letters().find(letter) == std::string::npos)
            return std::nullopt;
        const bool legal = m_game == "sokoban" ? push(state, letter)
                           : m_game == "zelda" ? walk(state, letter)
                                               : leap(state, letter);
        state.key = state.key || (m_game != "sokoban" && isOneOf(state.player, "+"));
        return legal ? std::optional(state) : std::nullopt;
    }

private:
    static Point moved(Point point, char letter)
    {
        letter = static_cast<char>(std::tolower(letter));
        return {point.first + (letter == 'r') - (letter == 'l'),
                point.second + (letter == 'd') - (letter == 'u')};
    }

    bool isOneOf(Point point, const std::string& symbols) const
    {
        const auto [x, y] = point;
        const bool inside = y >= 0 && y < std::ssize(m_rows) && x >= 0 && x < std::ssize(m_rows[y]);
        return symbols.find(inside ? m_rows[y][x] : '#') != std::string::npos;
    }

    bool solid(Point point) const { return isOneOf(point, "#wW"); }

    bool push(State& state, char letter) const
    {
        state.player = moved(state.player, letter);
        const bool pushes = state.crates.erase(state.player) > 0;
        const Point beyond = moved(state.player, letter);
        if (solid(state.player) || pushes != (std::isupper(letter) != 0))
            return false;
        return !pushes || (!solid(beyond) && state.crates.insert(beyond).second);
    }

    bool walk(State& state, char letter) const
    {
        state.player = moved(state.player, letter);
        return !solid(state.player) && (state.key || !isOneOf(state.player, "g"));
    }

    bool leap(State& state, char letter) const
    {
        if (letter == 'j') {
            if (!solid(moved(state.player, 'd')) || solid(moved(state.player, 'u')))
                return false;
            state.air = 3;
        }
        state.player = moved(state.player, letter);
        if (isOneOf(state.player, "#W*"))
            return false;
        const Point next = moved(state.player, state.air > 1 ? 'u' : state.air == 1 ? '.' : 'd');
        state.air = state.air <= 1 ? 0 : solid(next) ? 1 : state.air - 1;
        if (!solid(next))
            state.player = next;
        return !isOneOf(state.player, "*");
    }

    std::string m_game;
    Rows m_rows;
};

} // namespace

bool wins(const std::string& game, const Rows& rows, const std::string& moves)
{
    if (game.starts_with("mario"))
        return marioWins(rows, game == "mario", moves);
    if (game == "zelda-gvgai")
        return gvgaiWins(rows, moves);
    if (game == "maze")
        return groupSizes(rows, ".").size() == 1 && longestWalk(rows) == std::ssize(moves);
    if (game == "floe" || game == "vault" || game == "belfry")
        return fewestMovesIn(game, rows) == std::ssize(moves);
    if (game == "garden")
        return gardenAfterTap(rows, {moves.at(1) - 'a', moves.at(0) - 'a'}).has_value();
    const World world(game, rows);
    std::optional<State> state = world.start();
    for (const char letter : moves) {
        state = world.won(*state) ? std::nullopt : world.after(*state, letter);
        if (!state)
            return false;
    }
    return world.won(*state);
}

std::optional<int> fewestMoves(const std::string& game, const Rows& rows)
{
    const World world(game, rows);
    std::set<State> seen{world.start()};
    std::vector<State> layer{world.start()};
    for (int moves = 0; !layer.empty(); ++moves) {
        std::vector<State> next;
        for (const State& state : layer) {
            if (world.won(state))
                return moves;
            for (const char letter : world.letters()) {
                if (const auto moved = world.after(state, letter); moved && seen.insert(*moved).second)
                    next.push_back(*moved);
            }
        }
        layer = std::move(next);
    }
    return std::nullopt;
}

} // namespace tilewright::tests::naive
