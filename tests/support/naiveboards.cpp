#include "tests/support/naiverules.h"

#include <algorithm>

namespace tilewright::tests::naive {
namespace {

char at(const Rows& rows, Place place)
{
    const auto [row, column] = place;
    return row >= 0 && row < std::ssize(rows) && column >= 0 && column < std::ssize(rows[row])
               ? rows[row][column]
               : '\0';
}

std::vector<Place> besides(Place place)
{
    const auto [row, column] = place;
    return {{row - 1, column}, {row + 1, column}, {row, column - 1}, {row, column + 1}};
}

std::vector<Place> placesOf(const Rows& rows, const std::string& characters)
{
    std::vector<Place> places;
    for (int row = 0; row < std::ssize(rows); ++row) {
        for (int column = 0; column < std::ssize(rows[row]); ++column) {
            if (characters.find(rows[row][column]) != std::string::npos)
                places.emplace_back(row, column);
        }
    }
    return places;
}

} // namespace

std::map<Place, int> floodFrom(const Rows& rows, Place start)
{
    std::map<Place, int> steps{{start, 0}};
    std::vector<Place> queue{start};
    for (size_t i = 0; i < queue.size(); ++i) {
        for (const Place& next : besides(queue[i])) {
            if (at(rows, next) == at(rows, start) && steps.emplace(next, steps[queue[i]] + 1).second)
                queue.push_back(next);
        }
    }
    return steps;
}

std::vector<int> groupSizes(const Rows& rows, const std::string& characters)
{
    std::vector<int> sizes;
    std::map<Place, int> seen;
    for (const Place& place : placesOf(rows, characters)) {
        if (!seen.contains(place)) {
            auto group = floodFrom(rows, place);
            sizes.push_back(static_cast<int>(group.size()));
            seen.merge(group);
        }
    }
    return sizes;
}

int longestWalk(const Rows& rows)
{
    // Every search is made in full, on a flat copy so that thousands of maps take seconds.
    const auto width = static_cast<int>(rows.front().size()) + 1;
    std::string flat(width, '#');
    for (const std::string& row : rows)
        flat += row + '#';
    flat.append(width, '#');
    int longest = 0;
    for (int start = 0; start < std::ssize(flat); ++start) {
        if (flat[start] != '.')
            continue;
        std::string unseen = flat;
        unseen[start] = '#';
        std::vector<std::pair<int, int>> queue{{start, 0}};
        for (size_t i = 0; i < queue.size(); ++i) {
            const auto [cell, steps] = queue[i];
            for (const int next : {cell - 1, cell + 1, cell - width, cell + width}) {
                if (unseen[next] == '.')
                    queue.emplace_back(next, steps + 1);
                unseen[next] = '#';
            }
        }
        longest = std::max(longest, queue.back().second);
    }
    return longest;
}

int countOf(const Rows& rows, char symbol)
{
    return static_cast<int>(placesOf(rows, {symbol}).size());
}

bool gardenCanStart(const Rows& rows)
{
    return std::ranges::any_of(groupSizes(rows, "123456"), [](int size) { return size > 1; });
}

std::optional<Rows> gardenAfterTap(Rows rows, Place tap)
{
    if (at(rows, tap) < '1' || at(rows, tap) > '6' || floodFrom(rows, tap).size() < 2)
        return std::nullopt;
    for (const auto& [place, steps] : floodFrom(rows, tap)) {
        rows[place.first][place.second] = '.';
        for (const Place& beside : besides(place)) {
            if (at(rows, beside) == 'X')
                rows[beside.first][beside.second] = '.';
        }
    }
    // One cell at a time, until nothing moves.
    for (Rows before; before != rows;) {
        before = rows;
        for (const auto& [row, column] : placesOf(rows, ".")) {
            int above = row - 1;
            while (at(rows, {above, column}) == '#')
                --above;
            if (above < 0)
                rows[row][column] = '?';
            else if (rows[above][column] != 'X')
                std::swap(rows[above][column], rows[row][column]);
        }
    }
    return rows;
}

} // namespace tilewright::tests::naive
