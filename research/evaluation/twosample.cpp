#include "research/evaluation/twosample.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>

namespace tilewright {
namespace {

/// Twice the rank of each value of `of` among the sorted `all`, which is whole even where ties share ranks.
std::vector<std::int64_t> doubledRanks(std::span<const double> of, const std::vector<double>& all)
{
    std::vector<std::int64_t> ranks(of.size());
    std::ranges::transform(of, ranks.begin(), [&all](double value) {
        const auto [first, end] = std::equal_range(all.begin(), all.end(), value);
        return (first - all.begin()) + (end - all.begin()) + 1;
    });
    return ranks;
}

/// The share of the ways to choose `count` of the ranks whose sum is as far from the mean as `sum`, or
/// farther.
double shareAsExtreme(const std::vector<std::int64_t>& ranks, size_t count, std::int64_t sum)
{
    const std::int64_t total = std::ssize(ranks) * (std::ssize(ranks) + 1);
    std::vector ways(count + 1, std::vector<double>(total + 1));
    ways[0][0] = 1;
    for (const std::int64_t rank : ranks) {
        for (size_t chosen = count; chosen > 0; --chosen) {
            for (std::int64_t reached = rank; reached <= total; ++reached)
                ways[chosen][reached] += ways[chosen - 1][reached - rank];
        }
    }
    const auto mean = static_cast<std::int64_t>(count * (ranks.size() + 1));
    double extreme = 0;
    for (std::int64_t other = 0; other <= total; ++other)
        extreme += std::abs(other - mean) >= std::abs(sum - mean) ? ways[count][other] : 0;
    return extreme / std::accumulate(ways[count].begin(), ways[count].end(), 0.0);
}

} // namespace

MeanAndDeviation scatterOf(std::span<const double> values)
{
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values)
        squares += (value - mean) * (value - mean);
    return {mean, std::sqrt(squares / count)};
}

double rankSumP(std::span<const double> a, std::span<const double> b)
{
    std::map<double, std::array<double, 2>> counts;
    for (const double value : a)
        ++counts[value][0];
    for (const double value : b)
        ++counts[value][1];
    double wins = 0;
    double smallerOfB = 0;
    double ties = 0;
    for (const auto& [value, count] : counts) {
        wins += count[0] * (smallerOfB + count[1] / 2);
        smallerOfB += count[1];
        ties += std::pow(count[0] + count[1], 3) - count[0] - count[1];
    }
    const auto pairs = static_cast<double>(a.size() * b.size());
    const auto all = static_cast<double>(a.size() + b.size());
    const double variance = pairs / 12 * (all + 1 - ties / (all * (all - 1)));
    return variance > 0 ? std::erfc(std::abs(wins - pairs / 2) / std::sqrt(2 * variance)) : 1;
}

MannWhitney mannWhitney(std::span<const double> a, std::span<const double> b)
{
    constexpr size_t mostForExact = 40;
    std::vector<double> all(a.begin(), a.end());
    all.insert(all.end(), b.begin(), b.end());
    std::ranges::sort(all);
    const std::vector<std::int64_t> ranks = doubledRanks(a, all);
    const std::int64_t sum = std::accumulate(ranks.begin(), ranks.end(), std::int64_t{0});
    const double u = static_cast<double>(sum - std::ssize(a) * (std::ssize(a) + 1)) / 2;
    const bool exact = all.size() <= mostForExact;
    return {u, u / static_cast<double>(a.size() * b.size()),
            exact ? shareAsExtreme(doubledRanks(all, all), a.size(), sum) : rankSumP(a, b), exact};
}

std::vector<double> holmAdjusted(std::span<const double> ps)
{
    std::vector<size_t> order(ps.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [ps](size_t i) { return ps[i]; });
    std::vector<double> adjusted(ps.size());
    double highest = 0;
    for (size_t place = 0; place < order.size(); ++place) {
        highest = std::max(highest, ps[order[place]] * static_cast<double>(order.size() - place));
        adjusted[order[place]] = std::min(highest, 1.0);
    }
    return adjusted;
}

std::optional<double> sampleDeviation(std::span<const double> values)
{
    if (values.size() < 2)
        return std::nullopt;
    // Rounding in the mean would otherwise give equal values a spread.
    if (std::ranges::min(values) == std::ranges::max(values))
        return 0;
    const auto count = static_cast<double>(values.size());
    return scatterOf(values).deviation * std::sqrt(count / (count - 1));
}

double energyDistance(std::span<const std::array<double, 2>> a, std::span<const std::array<double, 2>> b)
{
    const auto meanDistance = [](auto from, auto to) {
        double sum = 0;
        for (const auto& [x, y] : from) {
            for (const auto& [u, v] : to)
                sum += std::sqrt((x - u) * (x - u) + (y - v) * (y - v));
        }
        return sum / static_cast<double>(from.size() * to.size());
    };
    return 2 * meanDistance(a, b) - meanDistance(a, a) - meanDistance(b, b);
}

} // namespace tilewright
