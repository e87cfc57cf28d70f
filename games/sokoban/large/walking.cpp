#include "games/sokoban/large/walking.h"

#include "games/sokoban/solution.h"

namespace tilewright::sokoban {

size_t Walks::measure(const Marks& blocked, Spot from)
{
    m_steps.assign(blocked.size(), noWalk);
    m_order.assign(1, from);
    m_steps[from] = 0;
    for (size_t i = 0; i < m_order.size(); ++i) {
        const Spot spot = m_order[i];
        for (const Spot next : m_warehouse.around(spot)) {
            if (blocked[next] == 0 && m_steps[next] == noWalk) {
                m_steps[next] = m_steps[spot] + 1;
                m_order.push_back(next);
            }
        }
    }
    return m_order.size();
}

std::string movesOf(const Warehouse& warehouse, std::span<const Push> pushes)
{
    const Marks solved = warehouse.blockedBy(warehouse.destinations(Pushing));
    Marks blocked = warehouse.blockedBy(warehouse.origins(Pushing));
    Spot player = warehouse.player();
    Walks walks(warehouse);
    std::string moves;
    for (const auto& [crate, direction] : pushes) {
        const Spot behind = warehouse.next(crate, direction ^ 2);
        if (player != behind)
            walks.measure(blocked, behind);
        while (player != behind) {
            const auto& around = warehouse.around(player);
            const auto* const nearer =
                std::ranges::min_element(around, {}, [&walks](Spot spot) { return walks.to(spot); });
            assert(walks.to(*nearer) < walks.to(player));
            moves += directionLetters[nearer - around.data()];
            player = *nearer;
        }
        moves += pushLetter(direction);
        std::swap(blocked[crate], blocked[warehouse.next(crate, direction)]);
        player = crate;
        if (blocked == solved)
            break;
    }
    return moves;
}

std::vector<Push> pushesIn(const Warehouse& warehouse, std::string_view moves)
{
    std::vector<Push> pushes;
    Spot player = warehouse.player();
    for (const char move : moves) {
        const int direction = *directionOf(move);
        player = warehouse.next(player, direction);
        if (isPush(move))
            pushes.push_back({player, direction});
    }
    return pushes;
}

} // namespace tilewright::sokoban
