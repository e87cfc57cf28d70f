#include "games/sokoban/large/featuresearch.h"

namespace tilewright::sokoban {

SideKnowledge::SideKnowledge(const Warehouse& warehouse, Side own, Effort& effort)
    : side(own)
    , deadlocks(warehouse, own, effort)
    , terrain(warehouse, own, deadlocks.live(), effort)
{
    if (own == Pushing)
        corrals.emplace(warehouse, deadlocks, effort);
}

FeatureSearch::FeatureSearch(const Warehouse& warehouse, SideKnowledge& knowledge, const PackingPlan& plan,
                             Outlook outlook, Effort& effort)
    : m_warehouse(warehouse)
    , m_knowledge(knowledge)
    , m_effort(effort)
    , m_hauler(warehouse, effort)
    , m_regions(warehouse, effort)
    , m_meter(warehouse, knowledge.side, knowledge.terrain, plan, effort)
    , m_outlook(outlook)
    , m_cells(effort)
{
    for (const Spot player : side() == Pushing ? Spots{warehouse.player()} : m_regions.endings())
        add({warehouse.origins(side()), player}, none, 0, 0);
}

std::span<const Spot> FeatureSearch::cratesOf(Index node) const
{
    const size_t count = m_warehouse.origins(Pushing).size();
    return std::span(m_crates).subspan(node * count, count);
}

Position FeatureSearch::position(Index node) const
{
    return {{cratesOf(node).begin(), cratesOf(node).end()}, m_nodes[node].player};
}

std::optional<FeatureSearch::Index> FeatureSearch::find(const Position& position) const
{
    m_effort.spend(20 + position.crates.size() / 2);
    for (auto [entry, end] = m_known.equal_range(Warehouse::keyOf(position.crates, position.player));
         entry != end; ++entry) {
        if (m_nodes[entry->second].player == position.player &&
            std::ranges::equal(cratesOf(entry->second), position.crates))
            return entry->second;
    }
    return std::nullopt;
}

std::vector<Position> FeatureSearch::pathTo(Index node) const
{
    std::vector<Position> path;
    for (; node != none; node = m_nodes[node].parent)
        path.push_back(position(node));
    std::ranges::reverse(path);
    return path;
}

std::optional<FeatureSearch::Index> FeatureSearch::advance()
{
    // Each try puts a position's other hauls back a little, so that its equals get theirs.
    constexpr std::uint64_t ageing = std::uint64_t{1} << 40;
    const CellSpace::Key key = m_cells.nextTurn();
    CellSpace::Cell& choices = m_cells[key];
    bool added = false;
    while (!added && !choices.empty() && !m_effort.isSpent()) {
        Choice choice = choices.top();
        choices.pop();
        const Haul haul = m_hauls[choice.first];
        if (++choice.first < choice.end) {
            choice.rank += ageing;
            choices.push(choice);
        }
        Position next = position(choice.node);
        next.crates.erase(std::ranges::lower_bound(next.crates, haul.from));
        next.crates.insert(std::ranges::lower_bound(next.crates, haul.to), haul.to);
        next.player = haul.player;
        m_effort.spend(40);
        added = add(std::move(next), choice.node, haul.to, choice.weight);
    }
    m_cells.dropIfEmpty(key);
    return added ? std::optional(static_cast<Index>(m_nodes.size() - 1)) : std::nullopt;
}

bool FeatureSearch::add(Position position, Index parent, Spot moved, int weight)
{
    Marks blocked = m_warehouse.blockedBy(position.crates);
    Deadlocks& deadlocks = m_knowledge.deadlocks;
    if (moved != 0 &&
        deadlocks.followsMove(blocked, moved, position.player, Deadlocks::signatureOf(position.crates)))
        return false;
    m_regions.findAll(blocked, position.player);
    position.player = m_regions.home();
    if (find(position) || deadlocks.lacksMatching(position.crates))
        return false;
    if (moved != 0 && m_knowledge.corrals &&
        m_knowledge.corrals->isShutForGood(blocked, m_regions, moved, position.player))
        return false;

    const auto node = static_cast<Index>(m_nodes.size());
    m_nodes.push_back({parent, position.player});
    m_crates.insert(m_crates.end(), position.crates.begin(), position.crates.end());
    m_known.emplace(Warehouse::keyOf(position.crates, position.player), node);
    const Features own = m_meter.measure(position.crates, m_regions);
    const Spots fence =
        m_knowledge.corrals ? m_knowledge.corrals->fenceToOpenFirst(blocked, m_regions) : Spots();
    rateHauls(fence.empty() ? position.crates : fence, blocked, !fence.empty());
    advise(own, Deadlocks::signatureOf(position.crates), blocked, !fence.empty());
    offerHauls(node, own, weight);
    return true;
}

bool FeatureSearch::stopsInTunnel(const Hauler::Stop& stop) const
{
    const auto isNarrow = [&](Spot spot) {
        return m_warehouse.next(spot, stop.side ^ 1) == 0 && m_warehouse.next(spot, stop.side ^ 3) == 0;
    };
    return side() == Pushing && !m_warehouse.isDestination(stop.spot, Pushing) && isNarrow(stop.spot) &&
           isNarrow(m_warehouse.next(stop.spot, stop.side));
}

void FeatureSearch::rateHauls(const Spots& crates, const Marks& blocked, bool areFence)
{
    const Marks& live = m_knowledge.deadlocks.live();
    m_rated.clear();
    for (const Spot crate : crates) {
        const unsigned sides = m_hauler.sidesOf(crate, m_regions);
        if (!m_hauler.canMove(blocked, crate, sides, side(), live))
            continue;
        m_meter.lift(crate);
        for (const Hauler::Stop& stop : m_hauler.explore(blocked, crate, sides, side(), live)) {
            // A crate blocks a tunnel as well from its mouth. But a fence may have to be pushed just so far.
            if (stop.steps == 0 || (!areFence && stopsInTunnel(stop)))
                continue;
            const Features features = m_meter.after(stop);
            m_rated.push_back({rankOf(features) + std::min<int>(stop.steps, 63),
                               {crate, stop.spot, m_warehouse.next(stop.spot, stop.side)},
                               features});
        }
    }
    m_effort.spend(8 * m_rated.size());
    std::ranges::stable_sort(m_rated, {}, &RatedHaul::rank);
}

std::uint64_t FeatureSearch::rankOf(const Features& features) const
{
    std::uint64_t rank = 0;
    const auto append = [&rank](int value, int bits) {
        rank = rank << bits | std::clamp(value, 0, (1 << bits) - 1);
    };
    append(features.unpacked, 10);
    append(features.regions, 7);
    append(features.stranded, 8);
    append(features.doorways, 6);
    append(features.hindrance, 10);
    append(m_outlook == Outlook::Coarse ? features.distance : 0, 12);
    // Room for a haul's steps.
    append(0, 6);
    return rank;
}

void FeatureSearch::advise(const Features& own, std::uint64_t signature, Marks& blocked, bool areFence)
{
    const auto isLost = [&](const Haul& haul) {
        return m_knowledge.deadlocks.wouldFollowMove(blocked, haul.from, haul.to, haul.player,
                                                     signature | Deadlocks::signatureOf({&haul.to, 1}));
    };
    const auto choose = [&](const auto& suits) {
        const auto chosen = std::ranges::find_if(m_rated, [&](const RatedHaul& rated) {
            return suits(rated.features, rated.haul) && !isLost(rated.haul);
        });
        if (chosen != m_rated.end())
            chosen->advised = true;
    };
    const auto harmless = [&](const Features& next) {
        return next.unpacked <= own.unpacked && next.regions <= own.regions;
    };
    choose([&](const Features& next, Haul) { return next.unpacked < own.unpacked; });
    choose([&](const Features& next, Haul) { return next.regions < own.regions; });
    choose([&](const Features& next, Haul) { return next.doorways < own.doorways && harmless(next); });
    choose([&](const Features& next, Haul) { return next.hindrance < own.hindrance && harmless(next); });
    choose([&](const Features& next, Haul) {
        return next.stranded < own.stranded && next.regions <= own.regions;
    });
    // This one lets the player into another region.
    choose([&](const Features& next, Haul haul) {
        return m_regions.countAround(haul.from) > 1 && next.regions == own.regions && harmless(next);
    });
    choose([&](const Features&, Haul) { return areFence; });
}

void FeatureSearch::offerHauls(Index node, const Features& own, int weight)
{
    if (m_rated.empty())
        return;
    CellSpace::Cell& choices =
        m_cells[m_outlook == Outlook::Fine
                    ? CellSpace::Key{own.unpacked, own.regions, own.doorways, own.stranded}
                    : CellSpace::Key{own.unpacked, own.regions}];
    const auto listed = [this] { return static_cast<Index>(m_hauls.size()); };
    for (const RatedHaul& rated : m_rated) {
        if (rated.advised) {
            choices.push({weight, rated.rank, node, listed(), listed() + 1});
            m_hauls.push_back(rated.haul);
        }
    }
    const Index first = listed();
    for (const RatedHaul& rated : m_rated) {
        if (!rated.advised)
            m_hauls.push_back(rated.haul);
    }
    if (first < listed())
        choices.push({weight + 1, rankOf(own), node, first, listed()});
}

} // namespace tilewright::sokoban
