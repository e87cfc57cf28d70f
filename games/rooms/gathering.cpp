#include "games/rooms/gathering.h"

#include <utility>

namespace tilewright::rooms {
namespace {

/// For each node, the nodes that it leads to.
using Graph = std::vector<std::vector<int>>;

/// Its nodes are the numbers of the explored poses.
Graph movesOf(const Survey& survey)
{
    const std::vector<Pose>& poses = survey.explored.poses();
    std::vector<int> numbers(survey.ground.poseCount());
    for (int number = 0; number < std::ssize(poses); ++number)
        numbers[survey.ground.indexOf(poses[number])] = number;
    Graph moves(poses.size());
    for (size_t from = 0; from < poses.size(); ++from) {
        survey.ground.forEachMove(poses[from], [&](char /*letter*/, Pose to) {
            moves[from].push_back(numbers[survey.ground.indexOf(to)]);
        });
    }
    return moves;
}

/// The nodes that are newly met from one, in the order in which a depth-first search leaves them.
std::vector<int> searchFrom(const Graph& graph, int first, std::vector<std::uint8_t>& seen)
{
    std::vector<int> left;
    std::vector<std::pair<int, size_t>> path;
    if (std::exchange(seen[first], 1) == 0)
        path.emplace_back(first, 0);
    while (!path.empty()) {
        auto& [node, tried] = path.back();
        if (tried == graph[node].size()) {
            left.push_back(node);
            path.pop_back();
        } else if (const int next = graph[node][tried++]; std::exchange(seen[next], 1) == 0) {
            path.emplace_back(next, 0);
        }
    }
    return left;
}

/// Kosaraju's strongly connected components, each before all that it leads to. Node 0 reaches every node.
std::vector<std::vector<int>> regionsOf(const Graph& graph)
{
    Graph backwards(graph.size());
    for (int from = 0; from < std::ssize(graph); ++from) {
        for (const int to : graph[from])
            backwards[to].push_back(from);
    }
    std::vector<std::uint8_t> seen(graph.size());
    std::vector<int> order = searchFrom(graph, 0, seen);
    std::ranges::reverse(order);
    std::ranges::fill(seen, 0);
    std::vector<std::vector<int>> regions;
    for (const int node : order) {
        if (seen[node] == 0)
            regions.push_back(searchFrom(backwards, node, seen));
    }
    return regions;
}

/// The nodes of the chain of regions that holds the most prizes.
std::vector<int> richestPlay(const Graph& moves, const std::vector<std::uint8_t>& prizes)
{
    const auto regions = regionsOf(moves);
    std::vector<int> regionOf(moves.size());
    std::vector<int> gains(regions.size());
    std::vector<int> onward(regions.size(), -1);
    for (int region = static_cast<int>(regions.size()) - 1; region >= 0; --region) {
        for (const int node : regions[region])
            regionOf[node] = region;
        int ahead = 0;
        for (const int node : regions[region]) {
            gains[region] += prizes[node];
            for (const int to : moves[node]) {
                if (regionOf[to] != region && gains[regionOf[to]] > ahead) {
                    onward[region] = regionOf[to];
                    ahead = gains[regionOf[to]];
                }
            }
        }
        gains[region] += ahead;
    }
    std::vector<int> play;
    for (int region = 0; region >= 0; region = onward[region])
        play.insert(play.end(), regions[region].begin(), regions[region].end());
    return play;
}

} // namespace

bool needsGold(const RoomGame& game, const Survey& survey)
{
    return game.partCount() == 1 && game.style(0).gathersGold && roomsOf(survey.plan).size() > 1;
}

std::vector<Cell> goldLeftBehind(const RoomGame& game, const Level& level, const Survey& survey)
{
    const auto isPrize = [&](Tile tile) {
        return game.roleOf(tile) == Role::Gold && game.style(game.entry(tile).part).gathersGold;
    };
    std::vector<Cell> gold = level.where(isPrize);
    if (gold.empty())
        return gold;
    const std::vector<Pose>& poses = survey.explored.poses();
    std::vector<std::uint8_t> prizes(poses.size());
    std::ranges::transform(poses, prizes.begin(), [&](Pose pose) { return isPrize(level[pose.cell]); });
    Grid<std::uint8_t> visited(level.size());
    for (const int number : richestPlay(movesOf(survey), prizes))
        visited[poses[number].cell] = 1;
    std::erase_if(gold, [&](Cell cell) { return visited[cell] != 0 || !survey.explored.reaches(cell); });
    return gold;
}

} // namespace tilewright::rooms
