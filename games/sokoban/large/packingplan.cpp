#include "games/sokoban/large/packingplan.h"

#include <queue>
#include <unordered_set>

namespace tilewright::sokoban {
namespace {

/// Takes the crates off a side's destinations. The spots where that side's crates begin are its *exits*.
class Unpacker
{
public:
    Unpacker(const Warehouse& warehouse, Side side, Packing packing, Deadlocks& reverse, Effort& effort)
        : m_warehouse(warehouse)
        , m_way(opposite(side))
        , m_packing(packing)
        , m_deadlocks(reverse)
        , m_effort(effort)
        , m_hauler(warehouse, effort)
        , m_regions(warehouse, effort)
    {}

    PackingPlan bestPlan()
    {
        const Spots& crates = m_warehouse.origins(m_way);
        if (m_way == Pushing)
            return unpack({crates, m_warehouse.player()});

        // The player may end in any region, so the largest few are tried.
        Spots ends = m_regions.endings();
        ends.resize(std::min<size_t>(ends.size(), 4));
        PackingPlan best;
        int leastTrouble = std::numeric_limits<int>::max();
        for (const Spot player : ends) {
            PackingPlan plan = unpack({crates, player});
            if (m_trouble < leastTrouble) {
                leastTrouble = m_trouble;
                best = std::move(plan);
            }
            if (leastTrouble == 0)
                break;
        }
        return best;
    }

private:
    /// A crate that can leave, with the exits that it can reach.
    struct Departure
    {
        Spot crate = 0;
        Spots exits;
        int steps = 0;
    };

    bool isExit(Spot spot) const { return m_warehouse.isDestination(spot, m_way); }

    int packedAt(Spot spot) const { return m_warehouse.isDestination(spot, opposite(m_way)) ? 1 : 0; }

    PackingPlan unpack(Position position)
    {
        constexpr int troubleOfForcing = 10;
        m_departed.clear();
        m_users.assign(m_warehouse.spotCount(), -1);
        m_trouble = 0;
        PackingPlan plan{position.crates};
        const auto isLeftToDo = [this](Spot crate) { return !isExit(crate) || m_users[crate] >= 0; };
        while (std::ranges::any_of(position.crates, isLeftToDo) && !m_effort.isSpent()) {
            if (removeSome(position, plan))
                continue;
            const std::vector<Position> parked = parkUntilOneCanLeave(position);
            m_trouble += parked.empty() ? troubleOfForcing : static_cast<int>(parked.size());
            for (const Position& each : parked) {
                position = each;
                plan.push_back(each.crates);
            }
            if (parked.empty()) {
                removeByForce(position);
                plan.push_back(position.crates);
            }
        }
        if (!plan.back().empty())
            plan.emplace_back();
        std::ranges::reverse(plan);
        return plan;
    }

    /// Calls `visit(index, stops)` for each crate that can move.
    template <typename Visit>
    void forEachHaul(const Position& position, const Marks& blocked, const Visit& visit)
    {
        for (size_t i = 0; i < position.crates.size(); ++i) {
            const unsigned sides = m_hauler.sidesOf(position.crates[i], m_regions);
            if (m_hauler.canMove(blocked, position.crates[i], sides, m_way, m_deadlocks.live()))
                visit(i, m_hauler.explore(blocked, position.crates[i], sides, m_way, m_deadlocks.live()));
        }
    }

    Departure departureOf(Spot crate, std::span<const Hauler::Stop> stops) const
    {
        Departure departure{crate};
        for (const Hauler::Stop& stop : stops) {
            if (stop.steps > 0 && isExit(stop.spot)) {
                departure.exits.push_back(stop.spot);
                departure.steps = stop.steps;
            }
        }
        std::ranges::sort(departure.exits);
        departure.exits.erase(std::ranges::unique(departure.exits).begin(), departure.exits.end());
        return departure;
    }

    /// Gives a departure an exit of its own, if need be by moving earlier ones to others.
    bool findExit(int departure, std::vector<int>& users, Marks& tried)
    {
        const Spots& exits = m_departed[departure].exits;
        m_effort.spend(exits.size());
        auto exit = std::ranges::find_if(exits, [&](Spot spot) { return users[spot] < 0; });
        if (exit == exits.end())
            exit = std::ranges::find_if(exits, [&](Spot spot) {
                return std::exchange(tried[spot], 1) == 0 && findExit(users[spot], users, tried);
            });
        if (exit != exits.end())
            users[*exit] = departure;
        return exit != exits.end();
    }

    bool depart(const Departure& departure, std::vector<int>& users)
    {
        m_departed.push_back(departure);
        Marks tried(users.size());
        const bool found = findExit(static_cast<int>(m_departed.size()) - 1, users, tried);
        if (!found)
            m_departed.pop_back();
        return found;
    }

    bool couldDepart(const Departure& departure)
    {
        if (departure.exits.empty())
            return false;
        std::vector<int> users = m_users;
        const bool found = depart(departure, users);
        if (found)
            m_departed.pop_back();
        return found;
    }

    bool removeSome(Position& position, PackingPlan& plan)
    {
        const Marks blocked = m_warehouse.blockedBy(position.crates);
        m_regions.findPlayers(blocked, position.player);
        std::vector<Departure> departures;
        forEachHaul(position, blocked, [&](size_t i, auto stops) {
            departures.push_back(departureOf(position.crates[i], stops));
        });
        // A crate with few exits may have more later. Of the rest, the nearest is packed last.
        std::ranges::stable_sort(departures, {}, [](const Departure& each) {
            return std::pair(-std::ssize(each.exits), each.steps);
        });
        const bool oneByOne = m_packing == Packing::OneByOne;
        size_t mostExits = 0;
        for (const Departure& departure : departures) {
            if (departure.exits.size() * (oneByOne ? 2 : 1) < mostExits || !depart(departure, m_users))
                continue;
            mostExits = std::max(mostExits, departure.exits.size());
            std::erase(position.crates, departure.crate);
            if (oneByOne)
                plan.push_back(position.crates);
        }
        if (plan.back() != position.crates)
            plan.push_back(position.crates);
        return mostExits > 0;
    }

    /// The positions after each haul of a way to free a crate. Empty if none is found soon.
    std::vector<Position> parkUntilOneCanLeave(const Position& start)
    {
        // In steps of a crate.
        constexpr int haulCost = 10;
        constexpr int regionCost = 20;
        constexpr int packedCost = 5;
        struct Node
        {
            Position position;
            size_t parent = 0;
            int cost = 0;
        };
        std::vector<Node> nodes{{start}};
        std::priority_queue<std::pair<int, size_t>, std::vector<std::pair<int, size_t>>, std::greater<>> open;
        open.emplace(0, 0);
        std::unordered_set<std::uint64_t> seen;
        const std::int64_t limit = m_effort.steps() + m_effort.limit() / 400;
        while (!open.empty() && m_effort.steps() < limit && !m_effort.isSpent()) {
            const size_t current = open.top().second;
            open.pop();
            const Node node = nodes[current];
            const Marks blocked = m_warehouse.blockedBy(node.position.crates);
            m_regions.findAll(blocked, node.position.player);
            if (!seen.insert(Warehouse::keyOf(node.position.crates, m_regions.home())).second ||
                m_deadlocks.lacksMatching(node.position.crates))
                continue;
            const auto packed = static_cast<int>(std::ranges::count_if(
                node.position.crates, [this](Spot crate) { return packedAt(crate) > 0; }));
            bool freed = false;
            forEachHaul(node.position, blocked, [&](size_t i, std::span<const Hauler::Stop> stops) {
                const Spot crate = node.position.crates[i];
                freed = freed || couldDepart(departureOf(crate, stops));
                for (const Hauler::Stop& stop : stops) {
                    if (stop.steps == 0)
                        continue;
                    Node next{{node.position.crates, m_warehouse.next(stop.spot, stop.side)},
                              current,
                              node.cost + haulCost + stop.steps};
                    next.position.crates[i] = stop.spot;
                    const int regions = m_regions.count() - m_regions.countAround(crate) + stop.parts;
                    const int stillPacked = packed - packedAt(crate) + packedAt(stop.spot);
                    open.emplace(next.cost + regionCost * regions + packedCost * stillPacked, nodes.size());
                    m_effort.spend(20 + next.position.crates.size() / 2);
                    nodes.push_back(std::move(next));
                }
            });
            if (freed) {
                std::vector<Position> path;
                for (size_t index = current; index != 0; index = nodes[index].parent)
                    path.insert(path.begin(), nodes[index].position);
                return path;
            }
        }
        return {};
    }

    /// Takes away a crate beside the player, and for choice one that began there or that opens up the most.
    void removeByForce(Position& position)
    {
        m_regions.findAll(m_warehouse.blockedBy(position.crates), position.player);
        position.crates.erase(std::ranges::max_element(position.crates, {}, [this](Spot crate) {
            return std::tuple(m_hauler.sidesOf(crate, m_regions) != 0, isExit(crate),
                              m_regions.countAround(crate));
        }));
    }

    const Warehouse& m_warehouse;
    /// How crates are moved here, which is against the side that the plan is for.
    Side m_way;
    Packing m_packing;
    Deadlocks& m_deadlocks;
    Effort& m_effort;
    Hauler m_hauler;
    Regions m_regions;

    std::vector<Departure> m_departed;
    /// For each exit, the departure that has it, or -1.
    std::vector<int> m_users;
    /// How much parking and forcing the last plan took.
    int m_trouble = 0;
};

} // namespace

PackingPlan planPacking(const Warehouse& warehouse, Side side, Packing packing, Deadlocks& reverse,
                        Effort& effort)
{
    if (packing == Packing::AtOnce)
        return {{}, warehouse.destinations(side)};
    return Unpacker(warehouse, side, packing, reverse, effort).bestPlan();
}

} // namespace tilewright::sokoban
