#include "games/sokoban/solution.h"

#include "games/sokoban/sokoban.h"

namespace tilewright::sokoban {

int countPushedCrates(const Level& level, std::string_view solution)
{
    Grid<std::uint8_t> holdsPushedCrate(level.size());
    Cell player = level.where(hasPlayer).front();
    int pushed = 0;
    for (const char move : solution) {
        const Cell step = directionSteps[*directionOf(move)];
        player = player + step;
        if (isPush(move)) {
            pushed += 1 - holdsPushedCrate[player];
            holdsPushedCrate[player] = 0;
            holdsPushedCrate[player + step] = 1;
        }
    }
    return pushed;
}

std::string signatureOf(std::string_view solution)
{
    constexpr int right = 2;
    constexpr int down = 3;
    std::optional<int> turn;
    std::optional<bool> mirrored;
    std::string signature;
    char previous = 0;
    for (const char move : solution) {
        if (isPush(move) && move != previous) {
            int direction = *directionOf(move);
            turn = turn.value_or(right - direction + 4);
            direction = (direction + *turn) % 4;
            if (direction % 2 == 1) {
                mirrored = mirrored.value_or(direction == down);
                direction ^= *mirrored ? 2 : 0;
            }
            signature += pushLetter(direction);
        }
        previous = move;
    }
    return signature;
}

} // namespace tilewright::sokoban
