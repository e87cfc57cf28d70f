#include "games/sokoban/large/warehouse.h"

#include "core/distances.h"

namespace tilewright::sokoban {

Warehouse::Warehouse(const Level& level) : m_neighbours(1)
{
    const Cell player = level.where(hasPlayer).front();
    const std::vector<Cell> floor =
        walkingDistances(level, player, maskOf(Wall)).where([](int steps) { return steps != unreachable; });
    Grid<Spot> spots(level.size());
    for (Spot spot = 0; const Cell cell : floor)
        spots[cell] = ++spot;
    m_player = spots[player];
    for (const Cell cell : floor) {
        std::ranges::transform(directionSteps, m_neighbours.emplace_back().begin(),
                               [&](Cell step) { return spots.valueOr(cell + step, 0); });
        if (hasCrate(level[cell]))
            m_origins[Pushing].push_back(spots[cell]);
        if (hasGoal(level[cell]))
            m_origins[Pulling].push_back(spots[cell]);
    }
    for (const Side side : {Pushing, Pulling}) {
        m_isOrigin[side] = blockedBy(m_origins[side]);
        m_isOrigin[side][0] = 0;
    }
}

Marks Warehouse::blockedBy(const Spots& crates) const
{
    Marks blocked(spotCount());
    blocked[0] = 1;
    for (const Spot crate : crates)
        blocked[crate] = 1;
    return blocked;
}

std::uint64_t Warehouse::keyOf(std::span<const Spot> crates, Spot player)
{
    std::uint64_t key = mixBits(~std::uint64_t{player});
    for (const Spot crate : crates)
        key += keyOf(crate);
    return key;
}

void Regions::findPlayers(const Marks& blocked, Spot player)
{
    m_labels.assign(blocked.size(), 0);
    m_ends.assign(1, 0);
    m_effort.spend(blocked.size() / 32);
    flood(blocked, player);
}

void Regions::findAll(const Marks& blocked, Spot player)
{
    findPlayers(blocked, player);
    for (size_t spot = 1; spot < blocked.size(); ++spot) {
        if ((blocked[spot] | m_labels[spot]) == 0)
            flood(blocked, static_cast<Spot>(spot));
    }
}

Spots Regions::endings()
{
    const Marks blocked = m_warehouse.blockedBy(m_warehouse.destinations(Pushing));
    findAll(blocked, static_cast<Spot>(std::ranges::find(blocked, 0) - blocked.begin()));
    Spots firsts;
    for (int region = 1; region <= count(); ++region)
        firsts.push_back(spots(region).front());
    std::ranges::stable_sort(firsts, std::greater(), [this](Spot spot) { return spots(of(spot)).size(); });
    return firsts;
}

int Regions::countAround(Spot spot) const
{
    const auto [a, b, c, d] = m_warehouse.around(spot);
    return countDistinct(of(a), of(b), of(c), of(d));
}

void Regions::flood(const Marks& blocked, Spot start)
{
    const auto label = static_cast<std::uint16_t>(m_ends.size());
    size_t end = m_ends.back();
    m_order[end++] = start;
    m_labels[start] = label;
    for (size_t i = m_ends.back(); i < end; ++i) {
        for (const Spot next : m_warehouse.around(m_order[i])) {
            if ((blocked[next] | m_labels[next]) == 0) {
                m_labels[next] = label;
                m_order[end++] = next;
            }
        }
    }
    m_effort.spend(end - m_ends.back());
    m_ends.push_back(end);
}

} // namespace tilewright::sokoban
