#include "tests/support/naiverules.h"

#include <array>
#include <set>

namespace tilewright::tests::naive {

std::set<std::pair<int, int>> reachedInRooms(const Rows& rows)
{
    const auto at = [&](int x, int y) {
        return x < 0 || y < 0 || y >= std::ssize(rows) || x >= std::ssize(rows[y]) ? '_' : rows[y][x];
    };
    const auto among = [](char tile, std::string_view tiles) {
        return tiles.find(tile) != std::string_view::npos;
    };
    const auto holdsHim = [&](int x, int y) { return among(at(x, y), ".D=m$AH"); };
    const auto isOpen = [&](int x, int y) { return holdsHim(x, y) || among(at(x, y), "-Tb*S"); };
    const auto stands = [&](int x, int y) {
        return holdsHim(x, y) || holdsHim(x, y + 1) || among(at(x, y + 1), "#OXT_");
    };

    std::vector<std::array<int, 3>> open;
    for (int y = 0; y < std::ssize(rows); ++y) {
        if (const size_t x = rows[y].find_first_of("AS"); x != std::string::npos)
            open.push_back({static_cast<int>(x), y, 0});
    }
    std::set<std::array<int, 3>> seen;
    std::set<std::pair<int, int>> reached;
    while (!open.empty()) {
        const auto [x, y, rise] = open.back();
        open.pop_back();
        if (!isOpen(x, y) || !seen.insert({x, y, rise}).second)
            continue;
        reached.emplace(x, y);
        open.push_back({x, y + 1, 0});
        if (stands(x, y) || rise > 0)
            open.push_back({x, y - 1, stands(x, y) ? 2 : rise - 1});
        for (const int side : {x - 1, x + 1}) {
            if (stands(x, y) || rise > 0)
                open.push_back({side, y, stands(x, y) ? 0 : rise - 1});
            else if (isOpen(side, y))
                open.push_back({side, stands(side, y) ? y : y + 1, 0});
        }
    }
    return reached;
}

bool roomsAreConnected(const Rows& rows)
{
    const auto reached = reachedInRooms(rows);
    std::set<std::pair<int, int>> rooms;
    std::set<std::pair<int, int>> entered;
    for (int y = 0; y < std::ssize(rows); ++y) {
        for (int x = 0; x < std::ssize(rows[y]); ++x) {
            if (rows[y][x] != '_')
                rooms.emplace(x / 16, y / 11);
            if (reached.contains({x, y}))
                entered.emplace(x / 16, y / 11);
            else if (rows[y][x] == '$' || rows[y][x] == '*')
                return false;
        }
    }
    return !rooms.empty() && rooms == entered;
}

} // namespace tilewright::tests::naive
