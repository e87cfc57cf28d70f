#include "tests/support/naivedefined.h"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

namespace tilewright::tests::naive {
namespace {

/// Things are taken off the grid as they are picked up.
struct World
{
    Rows rows;
    int x = 0;
    int y = 0;
    std::set<std::pair<int, int>> crates;
    std::multiset<char> held;
    int air = 0;
    bool switched = false;
    bool won = false;
    bool dead = false;

    auto operator<=>(const World&) const = default;

    char at(int column, int row) const
    {
        const bool inside = column >= 0 && row >= 0 && row < std::ssize(rows) && column < std::ssize(rows[0]);
        return inside ? rows[row][column] : '#';
    }

    bool has(char tile) const
    {
        return std::ranges::any_of(
            rows, [tile](const std::string& row) { return row.find(tile) != std::string::npos; });
    }

    /// Steps onto a cell, in a game of things to collect and then an exit.
    void visit(int column, int row, char thing, char danger)
    {
        x = column;
        y = row;
        dead = at(x, y) == danger;
        if (at(x, y) == thing)
            rows[y][x] = '.';
        won = at(x, y) == 'E' && !has(thing);
    }
};

void slideOnFloe(World& world, int dx, int dy)
{
    while (world.at(world.x + dx, world.y + dy) != '#') {
        world.visit(world.x + dx, world.y + dy, 'f', 'O');
        if (world.at(world.x, world.y) != '.')
            break;
    }
}

void walkInVault(World& world, int dx, int dy)
{
    const char next = world.at(world.x + dx, world.y + dy);
    if (next == '#' || (next == 'R' && !world.held.contains('r')) ||
        (next == 'B' && !world.held.contains('b')))
        return;
    if ((next == 'r' || next == 'b') && !world.held.contains(next))
        world.held.insert(next);
    world.visit(world.x + dx, world.y + dy, '$', '!');
}

/// No step at all stands for a jump.
void moveInBelfry(World& world, int dx, int dy)
{
    const auto go = [&world](int right, int down) {
        const bool can = !world.dead && !world.won && world.at(world.x + right, world.y + down) != '#';
        if (can)
            world.visit(world.x + right, world.y + down, 'b', '^');
        return can;
    };
    const bool onLadder = world.at(world.x, world.y) == 'H';
    const char below = world.at(world.x, world.y + 1);
    if (dx == 0 && dy == 0) {
        if ((below == '#' || (below == 'H' && !onLadder)) && go(0, -1))
            world.air = 1;
        return;
    }
    if ((dx != 0 && !go(dx, 0)) || (dy < 0 && !(onLadder && go(0, -1))))
        return;
    const bool climbs = dy < 0 || (dy > 0 && (onLadder || below == 'H') && go(0, 1));
    if (std::exchange(world.air, 0) == 1 && !climbs)
        return;
    while (world.at(world.x, world.y) != 'H' && world.at(world.x, world.y + 1) != 'H' && go(0, 1)) {
    }
}

void moveInCryptRun(World& world, int dx, int dy)
{
    const auto isIce = [&world](int x, int y) { return world.at(x, y) == '~' || world.at(x, y) == 'c'; };
    const auto takesCrate = [&world](int x, int y) {
        return std::string_view("#DdGx").find(world.at(x, y)) == std::string_view::npos &&
               !world.crates.contains({x, y});
    };
    for (bool first = true; !world.won && !world.dead; first = false) {
        const int x = world.x + dx;
        const int y = world.y + dy;
        const bool pushes = world.crates.contains({x, y});
        if (world.at(x, y) == '#' || (world.at(x, y) == 'G' && world.has('g')) ||
            (world.at(x, y) == 'D' && !world.held.contains('k')) ||
            (pushes && (!first || !takesCrate(x + dx, y + dy))))
            return;
        if (pushes) {
            int steps = 1;
            while (isIce(x + steps * dx, y + steps * dy) &&
                   takesCrate(x + (steps + 1) * dx, y + (steps + 1) * dy))
                ++steps;
            world.crates.erase({x, y});
            world.crates.insert({x + steps * dx, y + steps * dy});
        }
        char& tile = world.rows[world.y = y][world.x = x];
        if (tile == 'D')
            world.held.erase(world.held.find('k'));
        if (tile == 'k')
            world.held.insert('k');
        tile = tile == 'D'                     ? 'd'
               : tile == 'k' || tile == 'g'    ? '.'
               : tile == 'c' && world.switched ? '~'
                                               : tile;
        world.switched = world.switched || tile == 'S';
        world.dead = tile == 'x';
        world.won = tile == 'E' && world.switched && !world.has('c');
        if (pushes || !isIce(x, y))
            return;
    }
}

} // namespace

std::optional<int> fewestMovesIn(const std::string& game, const Rows& rows)
{
    World start{rows};
    for (int y = 0; y < std::ssize(rows); ++y) {
        for (int x = 0; x < std::ssize(rows[y]); ++x) {
            if (rows[y][x] == 'A')
                std::tie(start.x, start.y) = std::pair(x, y);
            if (rows[y][x] == 'o')
                start.crates.insert({x, y});
            start.rows[y][x] = rows[y][x] == 'A' || rows[y][x] == 'o' ? '.' : rows[y][x];
        }
    }
    const auto move = game == "floe"     ? slideOnFloe
                      : game == "vault"  ? walkInVault
                      : game == "belfry" ? moveInBelfry
                                         : moveInCryptRun;
    std::set<World> seen{start};
    for (std::deque<std::pair<World, int>> open{{start, 0}}; !open.empty(); open.pop_front()) {
        for (const auto& [dx, dy] : {std::pair(1, 0), {-1, 0}, {0, 1}, {0, -1}, {0, 0}}) {
            if (dx == 0 && dy == 0 && game != "belfry")
                continue;
            World next = open.front().first;
            move(next, dx, dy);
            if (next.won)
                return open.front().second + 1;
            if (!next.dead && seen.insert(next).second)
                open.emplace_back(next, open.front().second + 1);
        }
    }
    return std::nullopt;
}

} // namespace tilewright::tests::naive
