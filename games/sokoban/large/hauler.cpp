#include "games/sokoban/large/hauler.h"

namespace tilewright::sokoban {

Hauler::Hauler(const Warehouse& warehouse, Effort& effort)
    : m_warehouse(warehouse)
    , m_effort(effort)
    , m_visits(warehouse.spotCount())
{}

void Hauler::findBlocks(const Marks& blocked, Spot root)
{
    for (const Spot spot : m_visited)
        m_visits[spot] = {};
    m_visited.assign(1, root);
    m_visits[root] = {.number = 1, .lowest = 1};
    for (Spot spot = root; spot != 0;) {
        Visit& visit = m_visits[spot];
        if (visit.nextDirection == 4) {
            spot = visit.parent;
            m_visits[spot].lowest = std::min(m_visits[spot].lowest, visit.lowest);
            continue;
        }
        const Spot next = m_warehouse.next(spot, visit.nextDirection++);
        if (m_visits[next].number != 0) {
            visit.lowest = std::min(visit.lowest, m_visits[next].number);
        } else if (blocked[next] == 0) {
            m_visited.push_back(next);
            const auto number = static_cast<std::uint16_t>(m_visited.size());
            m_visits[next] = {.number = number, .lowest = number, .parent = spot};
            spot = next;
        }
    }
    for (const Spot spot : std::span(m_visited).subspan(1)) {
        Visit& visit = m_visits[spot];
        const Visit& parent = m_visits[visit.parent];
        visit.block = visit.lowest >= parent.number ? spot : parent.block;
    }
    m_effort.spend(3 * m_visited.size());
}

int Hauler::blockOfEdge(Spot spot, Spot other) const
{
    const Visit& own = m_visits[spot];
    const Visit& beside = m_visits[other];
    if (beside.number == 0)
        return 0;
    return beside.number > own.number ? beside.block : own.block;
}

void Hauler::arrive(Stop stop)
{
    if ((m_visits[stop.spot].sidesSeen >> stop.side & 1) != 0)
        return;
    std::array<int, 4> blocks{};
    for (int side = 0; side < 4; ++side)
        blocks[side] = blockOfEdge(stop.spot, m_warehouse.next(stop.spot, side));
    if (blocks[stop.side] == 0)
        return;
    std::uint8_t sides = 0;
    for (int side = 0; side < 4; ++side)
        sides |= (blocks[side] == blocks[stop.side] ? 1 : 0) << side;
    m_visits[stop.spot].sidesSeen |= sides;
    stop.parts = static_cast<std::uint8_t>(countDistinct(blocks[0], blocks[1], blocks[2], blocks[3]));
    m_stops.push_back(stop);
    m_stopSides.push_back(sides);
}

std::span<const Hauler::Stop> Hauler::explore(const Marks& blocked, Spot crate, unsigned sides, Side side,
                                              const Marks& allowed)
{
    findBlocks(blocked, crate);
    m_stops.clear();
    m_stopSides.clear();
    for (std::uint8_t first = 0; first < 4; ++first) {
        if ((sides >> first & 1) != 0)
            arrive({.spot = crate, .side = first});
    }
    for (size_t i = 0; i < m_stops.size(); ++i) {
        const Stop stop = m_stops[i];
        for (unsigned left = m_stopSides[i]; left != 0; left &= left - 1) {
            const auto standing = static_cast<std::uint8_t>(std::countr_zero(left));
            const Spot to = m_warehouse.next(stop.spot, side == Pushing ? standing ^ 2 : standing);
            if (m_visits[to].number != 0 && allowed[to] != 0)
                arrive({to, standing, 0, static_cast<std::uint16_t>(stop.steps + 1),
                        static_cast<std::uint16_t>(i)});
        }
    }
    m_effort.spend(3 * m_stops.size());
    return m_stops;
}

unsigned Hauler::sidesOf(Spot crate, const Regions& regions) const
{
    unsigned sides = 0;
    for (int side = 0; side < 4; ++side)
        sides |= (regions.reaches(m_warehouse.next(crate, side)) ? 1U : 0U) << side;
    return sides;
}

bool Hauler::canMove(const Marks& blocked, Spot crate, unsigned sides, Side side, const Marks& allowed) const
{
    for (; sides != 0; sides &= sides - 1) {
        const int standing = std::countr_zero(sides);
        const Spot to = m_warehouse.next(crate, side == Pushing ? standing ^ 2 : standing);
        if (allowed[to] != 0 && blocked[side == Pushing ? to : m_warehouse.next(to, standing)] == 0)
            return true;
    }
    return false;
}

std::vector<Push> Hauler::pushesOf(const Position& position, Spot from, Spot to, Spot player)
{
    Marks blocked = m_warehouse.blockedBy(position.crates);
    Regions regions(m_warehouse, m_effort);
    regions.findPlayers(blocked, position.player);
    const std::span<const Stop> stops =
        explore(blocked, from, sidesOf(from, regions), Pushing, Marks(blocked.size(), 1));
    blocked[from] = 0;
    blocked[to] = 1;
    regions.findPlayers(blocked, player);
    auto stop = std::ranges::find_if(stops, [&](const Stop& each) {
        return each.spot == to && regions.reaches(m_warehouse.next(to, each.side));
    });
    if (stop == stops.end())
        return {};
    std::vector<Push> pushes;
    for (; stop->steps > 0; stop = stops.begin() + stop->parent)
        pushes.push_back({stops[stop->parent].spot, stop->side ^ 2});
    std::ranges::reverse(pushes);
    return pushes;
}

} // namespace tilewright::sokoban
