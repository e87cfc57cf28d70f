#include "games/sokoban/large/corrals.h"

namespace tilewright::sokoban {

Corrals::Corrals(const Warehouse& warehouse, Deadlocks& deadlocks, Effort& effort)
    : m_warehouse(warehouse)
    , m_deadlocks(deadlocks)
    , m_effort(effort)
    , m_regions(warehouse, effort)
    , m_blocked(warehouse.blockedBy({}))
{}

void Corrals::begin()
{
    m_corral.floor.clear();
    m_corral.crates.clear();
    m_inside.assign(m_blocked.size(), 0);
}

void Corrals::addCrate(Spot crate)
{
    if (crate != 0 && std::exchange(m_inside[crate], 1) == 0)
        m_corral.crates.push_back(crate);
}

void Corrals::addRegion(const Marks& blocked, const Regions& regions, int region)
{
    if (region <= Regions::players || m_inside[regions.spots(region).front()] != 0)
        return;
    m_effort.spend(regions.spots(region).size());
    for (const Spot spot : regions.spots(region)) {
        m_inside[spot] = 1;
        m_corral.floor.push_back(spot);
        for (const Spot next : m_warehouse.around(spot)) {
            if (blocked[next] != 0)
                addCrate(next);
        }
    }
}

void Corrals::absorb(const Marks& blocked, const Regions& regions, Spot spot)
{
    if (blocked[spot] != 0)
        addCrate(spot);
    else
        addRegion(blocked, regions, regions.of(spot));
}

std::optional<int> Corrals::closeInwards(const Marks& blocked, const Regions& regions)
{
    const auto isFixed = [&](Spot spot) { return spot == 0 || (blocked[spot] != 0 && m_inside[spot] != 0); };
    int pushes = 0;
    // The list grows on the way.
    for (size_t done = 0; done < m_corral.crates.size();) {
        const Spot crate = m_corral.crates[done++];
        m_effort.spend(4);
        for (int direction = 0; direction < 4; ++direction) {
            const Spot from = m_warehouse.next(crate, direction ^ 2);
            const Spot to = m_warehouse.next(crate, direction);
            // None of these can be the first push of the corral's crates.
            if (from == 0 || m_inside[from] != 0 || isFixed(to) || m_deadlocks.live()[to] == 0)
                continue;
            if (regions.reaches(from) && regions.reaches(to))
                return std::nullopt;
            absorb(blocked, regions, regions.reaches(from) ? to : from);
            pushes += regions.reaches(from) && blocked[to] == 0 ? 1 : 0;
        }
    }
    return pushes;
}

Spots Corrals::fenceToOpenFirst(const Marks& blocked, const Regions& regions)
{
    const auto isGoal = [this](Spot spot) { return m_warehouse.isDestination(spot, Pushing); };
    Spots fence;
    int fewest = std::numeric_limits<int>::max();
    for (int region = Regions::players + 1; region <= regions.count(); ++region) {
        begin();
        addRegion(blocked, regions, region);
        const std::optional<int> pushes = closeInwards(blocked, regions);
        if (pushes && *pushes < fewest &&
            (!std::ranges::all_of(m_corral.crates, isGoal) || std::ranges::any_of(m_corral.floor, isGoal))) {
            fewest = *pushes;
            fence = m_corral.crates;
        }
    }
    return fence;
}

bool Corrals::isShutForGood(const Marks& blocked, const Regions& regions, Spot moved, Spot player)
{
    constexpr size_t rings = 3;
    Spots near{moved};
    for (const Spot next : m_warehouse.around(moved)) {
        if (next != 0 && blocked[next] != 0)
            near.push_back(next);
    }
    std::vector<int> tried{0, Regions::players};
    for (const Spot crate : near) {
        for (const Spot next : m_warehouse.around(crate)) {
            if (std::ranges::count(tried, regions.of(next)) > 0)
                continue;
            begin();
            addRegion(blocked, regions, tried.emplace_back(regions.of(next)));
            // Ring by ring, it takes in the crates and corrals that may hold its fence in place.
            for (size_t ring = 0, done = 0; ring < rings && done < m_corral.crates.size(); ++ring) {
                if (m_inside[moved] != 0 && learnIfShut(player))
                    return true;
                for (const size_t end = m_corral.crates.size(); done < end; ++done) {
                    for (const Spot beside : m_warehouse.around(m_corral.crates[done]))
                        absorb(blocked, regions, beside);
                }
            }
        }
    }
    return false;
}

bool Corrals::learnIfShut(Spot player)
{
    constexpr size_t mostCrates = 12;
    Spots crates = m_corral.crates;
    if (crates.size() > mostCrates)
        return false;
    const std::uint64_t key = Warehouse::keyOf(crates, m_corral.floor.front());
    if (m_notShut.contains(key))
        return false;
    if (!staysShut(crates, player)) {
        m_notShut.insert(key);
        return false;
    }
    // The fewer crates a pattern has, the more positions it fits.
    for (size_t i = crates.size(); i-- > 0;) {
        Spots fewer = crates;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
        if (staysShut(fewer, player))
            crates = std::move(fewer);
    }
    m_regions.findPlayers(m_warehouse.blockedBy(crates), player);
    m_deadlocks.learn(crates, m_regions.spots(Regions::players));
    return true;
}

bool Corrals::staysShut(const Spots& crates, Spot player)
{
    // Larger deadlocks are still found, once the smaller ones that they lead to have been learnt.
    constexpr size_t mostPositions = 30;
    const auto isGoal = [this](Spot spot) { return m_warehouse.isDestination(spot, Pushing); };
    std::vector<Position> open{{crates, player}};
    std::unordered_set<std::uint64_t> seen;
    bool shut = true;
    while (shut && !open.empty()) {
        const Position position = std::move(open.back());
        open.pop_back();
        for (const Spot crate : position.crates)
            m_blocked[crate] = 1;
        m_regions.findPlayers(m_blocked, position.player);
        m_effort.spend(20);
        if (seen.insert(Warehouse::keyOf(position.crates, m_regions.home())).second) {
            const bool fencesSomething =
                m_regions.spots(Regions::players).size() + position.crates.size() + 1 < m_blocked.size();
            shut = fencesSomething && seen.size() <= mostPositions &&
                   !std::ranges::all_of(position.crates, isGoal);
            if (shut)
                addPushes(position, open);
        }
        for (const Spot crate : position.crates)
            m_blocked[crate] = 0;
    }
    return shut;
}

void Corrals::addPushes(const Position& position, std::vector<Position>& open)
{
    for (size_t i = 0; i < position.crates.size(); ++i) {
        const Spot crate = position.crates[i];
        for (int direction = 0; direction < 4; ++direction) {
            const Spot to = m_warehouse.next(crate, direction);
            if (!m_regions.reaches(m_warehouse.next(crate, direction ^ 2)) || m_blocked[to] != 0 ||
                m_deadlocks.live()[to] == 0)
                continue;
            Position next{position.crates, crate};
            next.crates[i] = to;
            if (m_deadlocks.wouldFollowMove(m_blocked, crate, to, crate, Deadlocks::signatureOf(next.crates)))
                continue;
            // A crate that leaves the corral is out of the way. To forget it can only hide a deadlock.
            if (m_inside[to] == 0)
                next.crates.erase(next.crates.begin() + static_cast<std::ptrdiff_t>(i));
            open.push_back(std::move(next));
        }
    }
}

} // namespace tilewright::sokoban
