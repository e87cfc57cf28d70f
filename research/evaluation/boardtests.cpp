#include "research/evaluation/boardtests.h"

#include "core/genres/boards/boardmeasures.h"
#include "core/threadpool.h"

namespace tilewright::boards {
namespace {

constexpr int looksShown = 10;
constexpr int drawingsAtOnce = 32;

Drawing drawingOf(const Level& board)
{
    return {decltype(Drawing::scores)(board.size()), channelsOf(board)};
}

/// One channel as a board: `tile` where it is set, and no cell elsewhere.
Level layerOf(const Grid<Channels>& channels, int channel, Tile tile)
{
    Level layer(channels.size());
    for (int i = 0; i < layer.area(); ++i)
        layer[i] = (channels[i] >> channel & 1U) != 0 ? tile : Tile{NoCell};
    return layer;
}

NetworkFigures::Look lookAt(const BoardGenerator& generator, const Level& real,
                            std::span<const Drawing> drawings)
{
    const Condition condition = Condition::of(real);
    const float own = generator.judge(condition, std::array{drawingOf(real)}).front();
    std::vector<float> scores;
    for (size_t first = 0; first < drawings.size(); first += drawingsAtOnce) {
        const auto some = drawings.subspan(first, std::min<size_t>(drawingsAtOnce, drawings.size() - first));
        std::ranges::copy(generator.judge(condition, some), std::back_inserter(scores));
    }
    const auto [nearest, farthest] =
        std::ranges::minmax_element(scores, {}, [own](float score) { return std::abs(score - own); });
    return {real, drawings[nearest - scores.begin()].board(), drawings[farthest - scores.begin()].board()};
}

} // namespace

int Tally::total() const
{
    int sum = 0;
    for (const auto& [value, times] : m_counts)
        sum += times;
    return sum;
}

double Tally::mean() const
{
    double sum = 0;
    for (const auto& [value, times] : m_counts)
        sum += static_cast<double>(value) * times;
    return sum / std::max(1, total());
}

double Tally::shareOf(int value) const
{
    return m_counts.contains(value) ? static_cast<double>(m_counts.at(value)) / total() : 0;
}

int Tally::median() const
{
    int below = (total() + 1) / 2;
    for (const auto& [value, times] : m_counts) {
        below -= times;
        if (below <= 0)
            return value;
    }
    return 0;
}

int Tally::commonest() const
{
    return m_counts.empty()
               ? 0
               : std::ranges::max_element(m_counts, {}, [](const auto& each) { return each.second; })->first;
}

void Mean::add(std::optional<double> value)
{
    sum += value.value_or(0);
    count += value ? 1 : 0;
}

void BoardFigures::add(const Condition& condition, const Drawing& drawing)
{
    const Grid<Channels>& channels = drawing.channels;
    int uniquePieces = 0;
    int groups = 0;
    for (int channel = 0; channel < channelCount; ++channel) {
        const Level layer = layerOf(channels, channel, static_cast<Tile>(channel));
        const int count = cellCount(layer);
        counts[channel].add(count);
        uniquePieces += count > 0 ? 1 : 0;
        groups += boards::islands(layer);
        if (channel > 0) {
            errors[channel].add(count - condition.counts[channel]);
            control[channel].add(condition.counts[channel], count);
        }
    }
    islands.add(groups);
    ++pieceRange[{groups, uniquePieces}];

    const Level wanted = condition.sketch.level.window(Cell() - drawing.origin, channels.size(), NoCell);
    const Level drawn = layerOf(channels, 0, Empty);
    const auto countMissing = [](const Level& cells, const Level& from) {
        return static_cast<int>(
            std::ranges::count(cellsOf(cells), NoCell, [&](Cell cell) { return from[cell]; }));
    };
    underfill.add(countMissing(wanted, drawn));
    overfill.add(countMissing(drawn, wanted));
    broken.add(static_cast<int>(std::ranges::count_if(
        channels.cells(), [](Channels set) { return set != 0 && (set & cellChannel) == 0; })));
    // About the middle of the shape that was asked for: one of even width lies off the middle of the frame.
    const Bounds bounds = boundsOf(wanted);
    ++asymmetryRange[{shapeAsymmetry(drawn, bounds, leftRight), shapeAsymmetry(drawn, bounds, topBottom)}];

    const Level board = drawing.board();
    leftRightSymmetry.add(blockerSymmetry(board, leftRight));
    topBottomSymmetry.add(blockerSymmetry(board, topBottom));
    clustering.add(blockerClustering(board));
}

std::optional<double> BoardFigures::worstRSquared() const
{
    std::optional<double> worst;
    for (const ControlStatistics& channel : control) {
        if (const auto value = channel.rSquared())
            worst = std::min(*value, worst.value_or(1));
    }
    return worst;
}

BoardFigures measureBoards(std::span<const Level> boards)
{
    BoardFigures figures;
    for (const Level& board : boards)
        figures.add(Condition::of(board), drawingOf(board));
    return figures;
}

BoardFigures measureRandomFills(std::span<const Level> boards, int each, std::uint64_t seed)
{
    BoardFigures figures;
    Random random(seed);
    for (const Level& board : boards) {
        const std::vector<Cell> cells = cellsOf(board);
        std::vector<Cell> sources = cells;
        Level filled = board;
        for (int i = 0; i < each; ++i) {
            random.shuffle(sources);
            for (size_t cell = 0; cell < cells.size(); ++cell)
                filled[cells[cell]] = board[sources[cell]];
            figures.add(Condition::of(board), drawingOf(filled));
        }
    }
    return figures;
}

NetworkFigures measureNetwork(const BoardGenerator& generator, std::span<const Level> boards, int each,
                              std::uint64_t seed, const ExecutionContext& execution,
                              const std::function<void(double)>& progress)
{
    NetworkFigures figures;
    const auto total = static_cast<int>(boards.size());
    const int lookEvery = std::max(4, (total + looksShown - 1) / looksShown);
    for (int index = 0; index < total && !execution.stop.stop_requested(); ++index) {
        const Condition condition = Condition::of(boards[index]);
        std::vector<Drawing> drawings(each);
        std::vector<Level> decoded(each);
        execution.workers.forEach((each + drawingsAtOnce - 1) / drawingsAtOnce, [&](int group) {
            Random random(seed, {static_cast<std::uint64_t>(index), static_cast<std::uint64_t>(group)});
            int next = group * drawingsAtOnce;
            for (Drawing& drawing :
                 generator.draw(condition, std::min(drawingsAtOnce, each - next), random)) {
                decoded[next] = generator.decode(condition, drawing);
                drawings[next++] = std::move(drawing);
            }
        });
        for (int i = 0; i < each; ++i) {
            figures.raw.add(condition, drawings[i]);
            figures.decoded.add(condition, drawingOf(decoded[i]));
        }
        if (index % lookEvery == 0)
            figures.looks.push_back(lookAt(generator, boards[index], drawings));
        progress((index + 1.0) / total);
    }
    return figures;
}

} // namespace tilewright::boards
