#pragma once

#include "core/genres/boards/boardgenerator.h"
#include "core/samplestatistics.h"

namespace tilewright::boards {

/// How often each whole number came up.
class Tally
{
public:
    void add(int value, int times = 1) { m_counts[value] += times; }
    const std::map<int, int>& counts() const { return m_counts; }

    // All are zero for an empty tally.
    int total() const;
    double mean() const;
    double shareOf(int value) const;
    int median() const;
    int commonest() const;

private:
    std::map<int, int> m_counts;
};

/// The mean of the values that there were.
struct Mean
{
    double sum = 0;
    int count = 0;

    void add(std::optional<double> value);
    std::optional<double> value() const { return count == 0 ? std::nullopt : std::optional(sum / count); }
};

/// What the GAN paper's tests count in a set of drawings, and how designed their blockers look.
struct BoardFigures
{
    /// For each channel, its set places.
    std::array<Tally, channelCount> counts;
    /// For each channel but the first, its count less the one asked for.
    std::array<Tally, channelCount> errors;
    std::vector<ControlStatistics> control = std::vector(channelCount, ControlStatistics(1));
    /// Cells of the shape that are missing, and cells outside it.
    Tally underfill;
    Tally overfill;
    Tally islands;
    /// Places that hold a piece but no cell.
    Tally broken;
    /// How often each pair came up: islands and unique pieces; left-right and top-bottom asymmetry.
    std::map<std::array<int, 2>, int> pieceRange;
    std::map<std::array<int, 2>, int> asymmetryRange;
    Mean leftRightSymmetry;
    Mean topBottomSymmetry;
    Mean clustering;

    void add(const Condition& condition, const Drawing& drawing);
    /// The lowest R2 of the channels whose requested counts vary.
    std::optional<double> worstRSquared() const;
};

/// The figures of real boards, each as an answer to its own condition.
BoardFigures measureBoards(std::span<const Level> boards);
/// The same with each board's tiles shuffled over its shape, so many times.
BoardFigures measureRandomFills(std::span<const Level> boards, int each, std::uint64_t seed);

struct NetworkFigures
{
    /// A real board, and the drawings whose critic's scores lie nearest to and farthest from its own.
    struct Look
    {
        Level real;
        Level nearest;
        Level farthest;
    };

    BoardFigures raw;
    BoardFigures decoded;
    std::vector<Look> looks;
};

/// Asks for so many drawings with the conditions of each board. `progress` is told the share that is done.
NetworkFigures measureNetwork(const BoardGenerator& generator, std::span<const Level> boards, int each,
                              std::uint64_t seed, const ExecutionContext& execution,
                              const std::function<void(double)>& progress);

} // namespace tilewright::boards
