#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <span>
#include <utility>

namespace tilewright {

/// Spreads every input bit over the whole word (the SplitMix64 finaliser).
constexpr std::uint64_t mixBits(std::uint64_t value)
{
    value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9;
    value = (value ^ value >> 27) * 0x94d049bb133111eb;
    return value ^ value >> 31;
}

/// A seed that nobody chose, short enough to write down.
std::uint64_t freshSeed();

/// A seeded stream of random numbers. The standard library's distributions differ between implementations,
/// and its engines are costly to seed once for each candidate.
class Random
{
public:
    /// The stream that a path such as {iteration, row} names under a seed. Streams are independent.
    explicit Random(std::uint64_t seed, std::initializer_list<std::uint64_t> path = {});

    std::uint64_t next() { return mixBits(m_state += 0x9e3779b97f4a7c15); }
    Random fork() { return Random(next()); }

    /// In [0, 1).
    double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }
    double normal();
    bool chance(double probability) { return uniform() < probability; }

    /// In [0, count).
    int below(std::int64_t count) { return static_cast<int>((next() >> 32) * count >> 32); }
    /// In [low, high].
    int between(int low, int high) { return low + below(high - low + 1); }

    /// An index, drawn in proportion to its weight. At least one weight must be positive.
    int weighted(std::span<const double> weights);

    template <typename Range>
    const auto& pick(const Range& range)
    {
        return range[below(std::ssize(range))];
    }

    template <typename Range>
    void shuffle(Range& range)
    {
        for (auto i = std::ssize(range); i > 1; --i)
            std::swap(range[i - 1], range[below(i)]);
    }

private:
    std::uint64_t m_state;
};

} // namespace tilewright
