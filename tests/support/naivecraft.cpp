#include "tests/support/naivecraft.h"

#include <algorithm>

namespace tilewright::tests::naive {
namespace {

std::vector<Place> placesOf(const Rows& rows, const std::string& symbols)
{
    std::vector<Place> places;
    for (int y = 0; y < std::ssize(rows); ++y) {
        for (int x = 0; x < std::ssize(rows[y]); ++x) {
            if (symbols.find(rows[y][x]) != std::string::npos)
                places.emplace_back(y, x);
        }
    }
    return places;
}

Place stepped(Place place, char letter, int times = 1)
{
    const char way = static_cast<char>(std::tolower(letter));
    return {place.first + times * ((way == 'd') - (way == 'u')),
            place.second + times * ((way == 'r') - (way == 'l'))};
}

int lonePushes(const std::set<Place>& floor, Place crate, Place goal)
{
    constexpr int never = 1000;
    std::map<Place, int> pushes{{crate, 0}};
    std::vector<Place> queue{crate};
    for (size_t i = 0; i < queue.size(); ++i) {
        for (const char way : std::string("lurd")) {
            const Place next = stepped(queue[i], way);
            if (floor.contains(next) && floor.contains(stepped(queue[i], way, -1)) &&
                pushes.emplace(next, pushes[queue[i]] + 1).second)
                queue.push_back(next);
        }
    }
    return pushes.contains(goal) ? pushes[goal] : never;
}

} // namespace

int sealedCells(const Rows& rows, char wall, const std::string& players)
{
    Rows plain = rows;
    for (std::string& row : plain)
        std::ranges::replace_if(row, [wall](char symbol) { return symbol != wall; }, ' ');
    return countOf(plain, ' ') - static_cast<int>(floodFrom(plain, placesOf(rows, players).front()).size());
}

SokobanCraft sokobanCraft(const Rows& rows, const std::string& solution)
{
    const std::vector<Place> open = placesOf(rows, "-@+$*.");
    const std::set<Place> floor(open.begin(), open.end());
    std::vector<Place> crates = placesOf(rows, "$*");
    std::map<std::pair<Place, Place>, int> known;
    const auto cheapest = [&] {
        std::vector<Place> goals = placesOf(rows, ".*+");
        int least = 1 << 30;
        do {
            int sum = 0;
            for (size_t i = 0; i < crates.size(); ++i) {
                if (!known.contains({crates[i], goals[i]}))
                    known[{crates[i], goals[i]}] = lonePushes(floor, crates[i], goals[i]);
                sum += known[{crates[i], goals[i]}];
            }
            least = std::min(least, sum);
        } while (std::ranges::next_permutation(goals).found);
        return least;
    };

    SokobanCraft craft;
    std::vector<const Place*> runs;
    Place player = placesOf(rows, "@+").front();
    for (const char letter : solution) {
        player = stepped(player, letter);
        for (Place& crate : crates) {
            if (crate != player)
                continue;
            const int before = cheapest();
            crate = stepped(crate, letter);
            craft.pushesAway += cheapest() > before ? 1 : 0;
            if (runs.empty() || runs.back() != &crate) {
                craft.returnsToACrate = craft.returnsToACrate || std::ranges::count(runs, &crate) > 0;
                runs.push_back(&crate);
            }
        }
    }
    craft.crateChanges = static_cast<int>(runs.size());
    craft.idleCrates = static_cast<int>(crates.size() - std::set(runs.begin(), runs.end()).size());
    return craft;
}

} // namespace tilewright::tests::naive
