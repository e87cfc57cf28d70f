#include "tests/support/naiverules.h"

#include <array>
#include <set>

namespace tilewright::tests::naive {
namespace {

using Offset = std::pair<int, int>;

/// Column, row, and during a jump its number and the steps taken.
using Pose = std::array<int, 4>;

class Platformer
{
public:
    Platformer(const Rows& rows, bool strict)
        : m_rows(rows)
        , m_strict(strict)
        , m_solids(strict ? "XQS?Bb[]<>#tT@!CULD*%" : "XQS?Bb[]<>#tT@!")
    {}

    std::optional<Pose> start() const
    {
        if (!m_strict)
            return Pose{2, height() - 3, -1, 0};
        for (int y = height() - 2; y >= 0; --y) {
            if (isFree(2, y) && !isFree(2, y + 1))
                return Pose{2, y, -1, 0};
        }
        return std::nullopt;
    }

    bool isWon(Pose pose) const { return pose[0] + 1 == std::ssize(m_rows[0]); }

    std::optional<Pose> after(Pose pose, char letter) const
    {
        const auto [x, y, jump, steps] = pose;
        if (y == height() - 1)
            return std::nullopt;
        const bool stands = !isFree(x, y + 1);
        const auto to = [&](Pose next, bool allowed) {
            return allowed && isFree(next[0], next[1]) ? std::optional(next) : std::nullopt;
        };
        if (letter == 'l' || letter == 'r')
            return to({x + (letter == 'l' ? -1 : 1), y, -1, 0}, stands);
        if (const size_t fall = std::string("dnpNP").find(letter); fall != std::string::npos)
            return to({x + std::array{0, 1, -1, 1, -1}[fall], y + (fall < 3 ? 1 : 2), -1, 0}, !stands);

        const int number = letter == '^' ? jump : static_cast<int>(std::string("1234567890").find(letter));
        const int taken = letter == '^' ? steps : 0;
        if (number < 0 || taken >= std::ssize(arcs()[number % 5]))
            return std::nullopt;
        const Offset from = taken == 0 ? Offset() : arcs()[number % 5][taken - 1];
        const Offset next = arcs()[number % 5][taken];
        return to({x + (number < 5 ? 1 : -1) * (next.first - from.first), y + next.second - from.second,
                   number, taken + 1},
                  letter == '^' || stands);
    }

private:
    static const std::vector<std::vector<Offset>>& arcs()
    {
        static const std::vector<std::vector<Offset>> all{{{0, -1}, {0, -2}, {1, -3}, {1, -4}, {0, -4}},
                                                          {{0, -1}, {0, -2}, {0, -3}, {0, -4}, {1, -4}},
                                                          {{1, -1}, {1, -2}, {1, -3}, {1, -4}, {2, -4}},
                                                          {{1, -1},
                                                           {1, -2},
                                                           {2, -2},
                                                           {2, -3},
                                                           {3, -3},
                                                           {3, -4},
                                                           {4, -4},
                                                           {5, -3},
                                                           {6, -3},
                                                           {7, -3},
                                                           {8, -2},
                                                           {8, -1}},
                                                          {{1, -1},
                                                           {1, -2},
                                                           {2, -2},
                                                           {2, -3},
                                                           {3, -3},
                                                           {3, -4},
                                                           {4, -4},
                                                           {5, -4},
                                                           {6, -3},
                                                           {7, -3},
                                                           {8, -2},
                                                           {8, -1}}};
        return all;
    }

    int height() const { return static_cast<int>(m_rows.size()); }
    bool isFree(int x, int y) const
    {
        return x >= 0 && y >= 0 && y < height() && x < std::ssize(m_rows[y]) &&
               m_solids.find(m_rows[y][x]) == std::string::npos;
    }

    const Rows& m_rows;
    bool m_strict;
    std::string m_solids;
};

} // namespace

bool marioWins(const Rows& rows, bool strict, const std::string& moves)
{
    const Platformer game(rows, strict);
    auto pose = game.start();
    for (const char letter : moves)
        pose = pose ? game.after(*pose, letter) : pose;
    return pose && game.isWon(*pose);
}

bool marioIsPlayable(const Rows& rows, bool strict)
{
    const Platformer game(rows, strict);
    if (!game.start())
        return false;
    std::vector<Pose> open{*game.start()};
    std::set<Pose> seen;
    while (!open.empty()) {
        const Pose pose = open.back();
        open.pop_back();
        if (game.isWon(pose))
            return true;
        for (const char letter : std::string("lrdnpNP^1234567890")) {
            if (const auto next = game.after(pose, letter); next && seen.insert(*next).second)
                open.push_back(*next);
        }
    }
    return false;
}

bool gvgaiWins(const Rows& rows, const std::string& moves)
{
    int y = 0;
    while (rows[y].find('A') == std::string::npos)
        ++y;
    int x = static_cast<int>(rows[y].find('A'));
    bool hasKey = false;
    for (const char letter : moves) {
        x += letter == 'r' ? 1 : letter == 'l' ? -1 : 0;
        y += letter == 'd' ? 1 : letter == 'u' ? -1 : 0;
        if (x < 0 || y < 0 || y >= std::ssize(rows) || x >= std::ssize(rows[y]) || rows[y][x] == 'w')
            return false;
        hasKey = hasKey || rows[y][x] == '+';
    }
    return hasKey && rows[y][x] == 'g';
}

} // namespace tilewright::tests::naive
