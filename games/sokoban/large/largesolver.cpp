#include "games/sokoban/large/largesolver.h"

#include "games/sokoban/large/featuresearch.h"

namespace tilewright::sokoban {
namespace {

struct Strategy
{
    Side side;
    Packing packing;
    Outlook outlook;
    /// Of the work.
    int share;
};

constexpr std::array<Strategy, 5> strategies{{{Pushing, Packing::InLayers, Outlook::Fine, 5},
                                              {Pulling, Packing::InLayers, Outlook::Fine, 2},
                                              {Pushing, Packing::OneByOne, Outlook::Coarse, 3},
                                              {Pushing, Packing::AtOnce, Outlook::Coarse, 1},
                                              {Pulling, Packing::AtOnce, Outlook::Coarse, 1}}};

struct Runner
{
    FeatureSearch search;
    int share;
    std::int64_t steps = 0;
};

/// The positions from the start to the end, if a search from the other end has seen this one. Otherwise none.
std::vector<Position> pathThrough(const FeatureSearch& search, FeatureSearch::Index node,
                                  const std::deque<Runner>& runners)
{
    const Position position = search.position(node);
    for (const Runner& other : runners) {
        const auto met = other.search.side() == search.side() ? std::nullopt : other.search.find(position);
        if (!met)
            continue;
        std::vector<Position> path = search.pathTo(node);
        const std::vector<Position> rest = other.search.pathTo(*met);
        path.insert(path.end(), rest.rbegin() + 1, rest.rend());
        if (search.side() == Pulling)
            std::ranges::reverse(path);
        return path;
    }
    return {};
}

std::vector<Push> pushesAlong(const Warehouse& warehouse, const std::vector<Position>& path, Effort& effort)
{
    Hauler hauler(warehouse, effort);
    std::vector<Push> pushes;
    for (size_t i = 1; i < path.size(); ++i) {
        const Position& before = path[i - 1];
        const Position& after = path[i];
        const auto append = [&](Spot from, Spot to) {
            std::ranges::copy(hauler.pushesOf(before, from, to, after.player), std::back_inserter(pushes));
        };
        Spots left;
        Spots entered;
        std::ranges::set_difference(before.crates, after.crates, std::back_inserter(left));
        std::ranges::set_difference(after.crates, before.crates, std::back_inserter(entered));
        if (!left.empty()) {
            append(left.front(), entered.front());
            continue;
        }
        // A crate went round and came back, which left the player on its other side.
        const size_t known = pushes.size();
        for (auto crate = before.crates.begin(); crate != before.crates.end() && pushes.size() == known;
             ++crate)
            append(*crate, *crate);
    }
    return pushes;
}

} // namespace

PushSearch searchByFeatures(const Warehouse& warehouse, Effort& effort)
{
    std::array<SideKnowledge, 2> knowledge{SideKnowledge(warehouse, Pushing, effort),
                                           SideKnowledge(warehouse, Pulling, effort)};
    std::deque<Runner> runners;
    for (const auto& [side, packing, outlook, share] : strategies) {
        const PackingPlan plan =
            planPacking(warehouse, side, packing, knowledge[opposite(side)].deadlocks, effort);
        runners.push_back({FeatureSearch(warehouse, knowledge[side], plan, outlook, effort), share});
    }
    while (!effort.isSpent()) {
        Runner& runner = *std::ranges::min_element(
            runners, {}, [](const Runner& each) { return each.steps / each.share; });
        if (runner.search.isExhausted())
            return {SearchEnd::Exhausted};
        const std::int64_t before = effort.steps();
        if (const auto node = runner.search.advance()) {
            if (const std::vector<Position> path = pathThrough(runner.search, *node, runners); !path.empty())
                return {SearchEnd::Solved, pushesAlong(warehouse, path, effort)};
        }
        runner.steps += effort.steps() - before;
    }
    return {};
}

} // namespace tilewright::sokoban
