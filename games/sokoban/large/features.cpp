#include "games/sokoban/large/features.h"

namespace tilewright::sokoban {
namespace {

constexpr int noWay = 10'000;

/// The steps from each spot to the nearest destination, wherever the player may be.
std::vector<int> distancesTo(const Warehouse& warehouse, Side side, Spot obstacle)
{
    std::vector<int> distances(warehouse.spotCount(), noWay);
    Spots order = warehouse.destinations(side);
    std::erase(order, obstacle);
    for (const Spot spot : order)
        distances[spot] = 0;
    for (size_t i = 0; i < order.size(); ++i) {
        for (int direction = 0; direction < 4; ++direction) {
            const Spot from = warehouse.next(order[i], direction);
            const Spot player =
                side == Pushing ? warehouse.next(from, direction) : warehouse.next(order[i], direction ^ 2);
            if (from != 0 && player != 0 && from != obstacle && player != obstacle &&
                distances[from] == noWay) {
                distances[from] = distances[order[i]] + 1;
                order.push_back(from);
            }
        }
    }
    return distances;
}

/// Whether the player cannot step round a crate there.
bool isDoorway(const Warehouse& warehouse, Spot spot)
{
    int ways = 0;
    for (int direction = 0; direction < 4; ++direction) {
        const int turned = (direction + 1) % 4;
        const Spot side = warehouse.next(spot, direction);
        const bool joinsNext = warehouse.next(spot, turned) != 0 && warehouse.next(side, turned) != 0;
        ways += side != 0 && !joinsNext ? 1 : 0;
    }
    return ways > 1;
}

} // namespace

Terrain::Terrain(const Warehouse& warehouse, Side side, const Marks& live, Effort& effort)
    : distances(distancesTo(warehouse, side, 0))
    , doorways(distances.size())
    , hindrances(distances.size() * distances.size())
{
    const size_t count = distances.size();
    for (Spot spot = 1; spot < count && !effort.isSpent(); ++spot) {
        if (live[spot] == 0 || warehouse.isDestination(spot, side))
            continue;
        doorways[spot] = isDoorway(warehouse, spot) ? 1 : 0;
        const std::vector<int> detours = distancesTo(warehouse, side, spot);
        effort.spend(2 * count);
        for (Spot other = 1; other < count; ++other) {
            if (other != spot && detours[other] == noWay && distances[other] != noWay) {
                ++hindrances[spot * count + other];
                ++hindrances[other * count + spot];
            }
        }
    }
}

FeatureMeter::FeatureMeter(const Warehouse& warehouse, Side side, const Terrain& terrain,
                           const PackingPlan& plan, Effort& effort)
    : m_terrain(terrain)
    , m_effort(effort)
    , m_stages(plan.size())
    , m_stagesAt(warehouse.spotCount())
    , m_strands(warehouse.spotCount(), 1)
{
    for (size_t i = 1; i < plan.size(); ++i) {
        m_stages[i].size = static_cast<int>(plan[i].size());
        for (const Spot spot : plan[i]) {
            const bool isNew =
                m_stagesAt[spot].empty() || m_stagesAt[spot].back().first != static_cast<int>(i) - 1;
            m_stagesAt[spot].emplace_back(i, isNew);
            m_stages[i].newCount += isNew ? 1 : 0;
        }
    }
    for (size_t i = plan.size() - 1; i > 0; --i)
        m_stages[i - 1].stepsLeft = m_stages[i].stepsLeft + m_stages[i].newCount;

    // A spot strands its crate if that cannot be brought in for the last stage that adds any.
    size_t last = plan.size() - 1;
    while (last > 1 && plan[last].size() == plan[last - 1].size())
        --last;
    Hauler hauler(warehouse, effort);
    const Marks walls = warehouse.blockedBy(plan[last - 1]);
    for (const Spot spot : plan[last]) {
        if (walls[spot] != 0)
            continue;
        for (const Hauler::Stop& stop :
             hauler.explore(walls, spot, Hauler::everySide, opposite(side), Marks(walls.size(), 1)))
            m_strands[stop.spot] = 0;
    }
}

void FeatureMeter::count(Spot crate, int sign)
{
    m_effort.spend(1 + m_stagesAt[crate].size() / 4);
    for (const auto& [stage, isNew] : m_stagesAt[crate]) {
        m_stages[stage].missing -= sign;
        m_stages[stage].missingNew -= isNew ? sign : 0;
        m_strandedIn[stage] += sign * m_strands[crate];
    }
    m_strandedIn[0] += sign * m_strands[crate];
}

void FeatureMeter::followPlan(Features& features) const
{
    size_t reached = m_stages.size() - 1;
    while (m_stages[reached].missing > 0)
        --reached;
    const size_t next = std::min(reached + 1, m_stages.size() - 1);
    features.unpacked = m_stages[next].stepsLeft + m_stages[next].missingNew;
    const int belonging =
        reached == 0 ? m_strandedIn[next] : std::max(m_strandedIn[reached], m_strandedIn[next]);
    features.stranded = m_strandedIn[0] - belonging;
}

Features FeatureMeter::measure(const Spots& crates, const Regions& regions)
{
    m_regions = &regions;
    m_liftedCrate = 0;
    for (Stage& stage : m_stages) {
        stage.missing = stage.size;
        stage.missingNew = stage.newCount;
    }
    m_strandedIn.assign(m_stages.size(), 0);
    m_hindranceAt.assign(m_strands.size(), 0);
    m_whole = {.regions = regions.count()};
    for (const Spot crate : crates) {
        count(crate, 1);
        m_whole.doorways += m_terrain.doorways[crate];
        m_whole.distance += m_terrain.distances[crate];
        m_whole.hindrance += m_hindranceAt[crate];
        const std::uint8_t* row = &m_terrain.hindrances[crate * m_strands.size()];
        std::transform(m_hindranceAt.begin(), m_hindranceAt.end(), row, m_hindranceAt.begin(), std::plus());
    }
    m_effort.spend(crates.size() * m_strands.size() / 16);
    followPlan(m_whole);
    return m_whole;
}

void FeatureMeter::lift(Spot crate)
{
    if (m_liftedCrate != 0)
        count(m_liftedCrate, 1);
    m_liftedCrate = crate;
    count(crate, -1);
    m_lifted = m_whole;
    m_lifted.regions -= m_regions->countAround(crate);
    m_lifted.doorways -= m_terrain.doorways[crate];
    m_lifted.distance -= m_terrain.distances[crate];
    m_lifted.hindrance -= m_hindranceAt[crate];
    followPlan(m_lifted);
}

Features FeatureMeter::after(const Hauler::Stop& stop)
{
    Features features = m_lifted;
    features.regions += stop.parts;
    features.doorways += m_terrain.doorways[stop.spot];
    features.distance += m_terrain.distances[stop.spot];
    features.hindrance += m_hindranceAt[stop.spot] - m_terrain.hindranceOf(m_liftedCrate, stop.spot);
    if (m_stagesAt[stop.spot].empty()) {
        features.stranded += m_strands[stop.spot];
    } else {
        count(stop.spot, 1);
        followPlan(features);
        count(stop.spot, -1);
    }
    return features;
}

} // namespace tilewright::sokoban
