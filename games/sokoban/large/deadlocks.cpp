#include "games/sokoban/large/deadlocks.h"

namespace tilewright::sokoban {

Deadlocks::Deadlocks(const Warehouse& warehouse, Side side, Effort& effort)
    : m_warehouse(warehouse)
    , m_side(side)
    , m_effort(effort)
    , m_hauler(warehouse, effort)
    , m_live(warehouse.spotCount(), 1)
    , m_solid(warehouse.blockedBy({}))
    , m_words((warehouse.destinations(side).size() + 63) / 64)
    , m_owners(warehouse.destinations(side).size())
    , m_patternsAt(warehouse.spotCount())
{
    const Reach& reach = reachWithFrozen();
    for (size_t spot = 0; spot < m_live.size(); ++spot)
        m_live[spot] =
            std::ranges::any_of(std::span(reach).subspan(spot * m_words, m_words), std::identity()) ? 1 : 0;
}

bool Deadlocks::isHeld(Spot crate, int direction) const
{
    const Spot to = m_warehouse.next(crate, direction);
    const Spot player =
        m_side == Pushing ? m_warehouse.next(crate, direction ^ 2) : m_warehouse.next(to, direction);
    return m_live[to] == 0 || m_solid[to] != 0 || m_solid[player] != 0;
}

void Deadlocks::keepFrozen()
{
    for (const Spot crate : m_frozen)
        m_solid[crate] = 1;
    const auto getsFree = [this](Spot crate) {
        m_solid[crate] = isHeld(crate, 0) && isHeld(crate, 1) && isHeld(crate, 2) && isHeld(crate, 3) ? 1 : 0;
        return m_solid[crate] == 0;
    };
    do {
        m_effort.spend(m_frozen.size());
    } while (std::erase_if(m_frozen, getsFree) > 0);
    for (const Spot crate : m_frozen)
        m_solid[crate] = 0;
}

bool Deadlocks::followsMove(const Marks& blocked, Spot moved, Spot player, std::uint64_t signature)
{
    // The crates that touch this one, directly or through others.
    m_frozen.assign(1, moved);
    m_solid[moved] = 1;
    for (size_t i = 0; i < m_frozen.size(); ++i) {
        for (const Spot next : m_warehouse.around(m_frozen[i])) {
            if (blocked[next] != 0 && std::exchange(m_solid[next], 1) == 0)
                m_frozen.push_back(next);
        }
    }
    keepFrozen();
    if (std::ranges::any_of(m_frozen,
                            [this](Spot crate) { return !m_warehouse.isDestination(crate, m_side); }))
        return true;

    m_effort.spend(4 + m_patternsAt[moved].size() / 8);
    return std::ranges::any_of(m_patternsAt[moved], [&](const auto& entry) {
        if ((entry.first & ~signature) != 0)
            return false;
        const Pattern& pattern = m_patterns[entry.second];
        return std::ranges::all_of(pattern.crates, [&](Spot crate) { return blocked[crate] != 0; }) &&
               pattern.region[player];
    });
}

bool Deadlocks::wouldFollowMove(Marks& blocked, Spot from, Spot to, Spot player, std::uint64_t signature)
{
    std::swap(blocked[from], blocked[to]);
    const bool lost = followsMove(blocked, to, player, signature);
    std::swap(blocked[from], blocked[to]);
    return lost;
}

const Deadlocks::Reach& Deadlocks::reachWithFrozen()
{
    constexpr size_t mostWordsKept = 8'000'000;
    if (m_reaches.size() * m_live.size() * m_words > mostWordsKept)
        m_reaches.clear();
    const auto [entry, isNew] = m_reaches.try_emplace(Warehouse::keyOf(m_frozen));
    Reach& reach = entry->second;
    if (!isNew)
        return reach;
    reach.resize(m_live.size() * m_words);
    const Marks walls = m_warehouse.blockedBy(m_frozen);
    for (size_t i = 0; const Spot destination : m_warehouse.destinations(m_side)) {
        const auto mark = [&](Spot spot) { reach[spot * m_words + i / 64] |= std::uint64_t{1} << i % 64; };
        mark(destination);
        if (walls[destination] == 0) {
            for (const Hauler::Stop& stop :
                 m_hauler.explore(walls, destination, Hauler::everySide, opposite(m_side), m_live))
                mark(stop.spot);
        }
        ++i;
    }
    return reach;
}

bool Deadlocks::findDestination(const Reach& reach, Spot crate)
{
    m_effort.spend(m_words);
    const std::span<const std::uint64_t> own = std::span(reach).subspan(crate * m_words, m_words);
    for (size_t word = 0; word < m_words; ++word) {
        if (const std::uint64_t free = own[word] & m_free[word]; free != 0) {
            m_free[word] ^= free & -free;
            m_owners[64 * word + std::countr_zero(free)] = crate;
            return true;
        }
    }
    for (size_t word = 0; word < m_words; ++word) {
        while (const std::uint64_t untried = own[word] & ~m_tried[word]) {
            m_tried[word] |= untried & -untried;
            Spot& owner = m_owners[64 * word + std::countr_zero(untried)];
            if (findDestination(reach, owner)) {
                owner = crate;
                return true;
            }
        }
    }
    return false;
}

bool Deadlocks::lacksMatching(const Spots& crates)
{
    m_frozen = crates;
    keepFrozen();
    const Reach& reach = reachWithFrozen();
    m_free.assign(m_words, ~std::uint64_t{0});
    return !std::ranges::all_of(crates, [&](Spot crate) {
        m_tried.assign(m_words, 0);
        return findDestination(reach, crate);
    });
}

void Deadlocks::learn(const Spots& crates, std::span<const Spot> region)
{
    for (const Spot crate : crates)
        m_patternsAt[crate].emplace_back(signatureOf(crates), m_patterns.size());
    Pattern& pattern = m_patterns.emplace_back(Pattern{crates, std::vector<bool>(m_live.size())});
    for (const Spot spot : region)
        pattern.region[spot] = true;
}

std::uint64_t Deadlocks::signatureOf(std::span<const Spot> crates)
{
    std::uint64_t signature = 0;
    for (const Spot crate : crates)
        signature |= std::uint64_t{1} << crate % 64;
    return signature;
}

} // namespace tilewright::sokoban
