#include "games/dave/davephysics.h"

#include "games/dave/dave.h"

namespace tilewright::dave {
namespace {

constexpr int jumpAir = 3;
constexpr Cell above{0, -1};
constexpr Cell below{0, 1};

bool isSolid(const Level& level, Cell cell)
{
    return level.valueOr(cell, Wall) == Wall;
}

} // namespace

bool standsOnGround(const Level& level, Cell cell)
{
    return isSolid(level, cell + below);
}

std::optional<Body> step(const Level& level, Body body, char action)
{
    if (action == 'j') {
        if (!standsOnGround(level, body.cell) || isSolid(level, body.cell + above))
            return std::nullopt;
        body.air = jumpAir;
    } else if (action == 'l' || action == 'r') {
        body.cell.x += action == 'r' ? 1 : -1;
        if (isSolid(level, body.cell) || level[body.cell] == Spike)
            return std::nullopt;
    } else if (action != '.') {
        return std::nullopt;
    }

    if (body.air > 1 && isSolid(level, body.cell + above)) {
        body.air = 1;
    } else if (body.air > 1) {
        body.cell = body.cell + above;
        --body.air;
    } else if (body.air == 1) {
        body.air = 0;
    } else if (!standsOnGround(level, body.cell)) {
        body.cell = body.cell + below;
    }
    body.hasKey = body.hasKey || level[body.cell] == Key;
    return body;
}

Exploration explore(const Level& level, Body start)
{
    struct Visit
    {
        Body body;
        int parent = 0;
        char action = 0;
    };
    const auto stateBit = [](const Body& body) { return 1 << (2 * body.air + (body.hasKey ? 1 : 0)); };

    // Each cell's byte has a bit for every state seen there.
    Exploration result{.touched = Grid<std::uint8_t>(level.size())};
    result.touched[start.cell] = stateBit(start);
    std::vector<Visit> visits{{start}};
    visits.reserve(4 * level.area());
    for (int current = 0; current < std::ssize(visits); ++current) {
        const Body body = visits[current].body;
        if (!result.solution && body.hasKey && level[body.cell] == Door) {
            std::string moves;
            for (int visit = current; visit != 0; visit = visits[visit].parent)
                moves += visits[visit].action;
            result.solution.emplace(moves.rbegin(), moves.rend());
        }
        for (const char action : actions) {
            const auto next = step(level, body, action);
            if (!next || level[next->cell] == Spike || (result.touched[next->cell] & stateBit(*next)) != 0)
                continue;
            result.touched[next->cell] |= stateBit(*next);
            visits.push_back({*next, current, action});
        }
    }
    result.states = static_cast<int>(visits.size());
    return result;
}

} // namespace tilewright::dave
