#include "generators/marahel/evolution/pareto.h"

#include "core/random.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace tilewright::marahel {
namespace {

bool covers(const Point& high, const Point& low)
{
    return std::ranges::equal(high, low, std::greater_equal());
}

} // namespace

std::vector<int> frontsOf(std::span<const Point> points)
{
    // In this order a point can be dominated only by those before it.
    std::vector<size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](size_t a, size_t b) { return points[a] > points[b]; });
    std::vector<int> fronts(points.size());
    for (size_t i = 0; i < order.size(); ++i) {
        int& front = fronts[order[i]];
        for (const size_t earlier : std::span(order).first(i)) {
            if (fronts[earlier] >= front && covers(points[earlier], points[order[i]]))
                front = fronts[earlier] + (points[earlier] == points[order[i]] ? 0 : 1);
        }
    }
    return fronts;
}

std::vector<double> crowdingOf(std::span<const Point> points, std::span<const int> fronts)
{
    std::vector<std::vector<size_t>> members(points.size());
    for (size_t i = 0; i < points.size(); ++i)
        members[fronts[i]].push_back(i);
    std::vector<double> room(points.size());
    for (std::vector<size_t>& front : members) {
        for (size_t objective = 0; !front.empty() && objective < points.front().size(); ++objective) {
            const auto valueOf = [&](size_t member) { return points[member][objective]; };
            std::ranges::stable_sort(front, {}, valueOf);
            const double range = valueOf(front.back()) - valueOf(front.front()) + 0.00001;
            room[front.front()] += 1e6;
            room[front.back()] += 2e6;
            for (size_t i = 1; i + 1 < front.size(); ++i)
                room[front[i]] += (valueOf(front[i + 1]) - valueOf(front[i - 1])) / range;
        }
    }
    return room;
}

double hypervolumeOf(std::vector<Point> points)
{
    constexpr int samples = 4096;
    if (points.empty())
        return 0;
    std::ranges::sort(points, std::greater());
    if (points.front().size() == 2) {
        double area = 0;
        double height = 0;
        for (const Point& point : points) {
            area += point[0] * std::max(0.0, point[1] - height);
            height = std::max(height, point[1]);
        }
        return area;
    }
    Point corner = points.front();
    for (const Point& point : points)
        std::ranges::transform(corner, point, corner.begin(),
                               [](double a, double b) { return std::max(a, b); });
    Random random(0);
    Point sample = corner;
    int covered = 0;
    for (int i = 0; i < samples; ++i) {
        std::ranges::transform(corner, sample.begin(), [&](double side) { return side * random.uniform(); });
        covered +=
            std::ranges::any_of(points, [&](const Point& point) { return covers(point, sample); }) ? 1 : 0;
    }
    return std::accumulate(corner.begin(), corner.end(), 1.0 * covered / samples, std::multiplies());
}

} // namespace tilewright::marahel
