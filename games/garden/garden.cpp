#include "games/garden/garden.h"

#include "core/error.h"
#include "core/genres/boards/boardgenre.h"
#include "core/genres/boards/boardmeasures.h"
#include "core/sketch.h"
#include "games/garden/bot.h"
#include "games/garden/gardenplaythrough.h"
#include "games/garden/juicymatch.h"

namespace tilewright::garden {
namespace {

using namespace boards;

enum Metrics {
    ClearRate,
    Blockers,
    Colours,
    Islands,
    Colour1,
    EmptyCells = Colour1 + colourCount,
    Cells,
    UniquePieces,
    HorizontalAsymmetry,
    VerticalAsymmetry,
    BlockerSymmetry,
    BlockerClustering,
    MetricCount
};

constexpr std::array<const char*, colourCount> pieceNames{"Tulip",    "Sunflower", "Clover",
                                                          "Raindrop", "Plum",      "Daisy"};

std::vector<MetricInfo> describeMetrics()
{
    const auto minor = [](const char* name, const char* title, const char* description, const char* units) {
        return MetricInfo{name, title, description, units, units, true, true};
    };
    std::vector<MetricInfo> metrics{
        {.name = "clear_rate",
         .title = "Clear rate",
         .description =
             fmt::format("Of {} games, how many a simple bot wins within {} moves", ratedGames, moveLimit),
         .unit = "% cleared",
         .units = "% cleared",
         .higherIsEasier = true},
        {"blockers", "Blockers", "How many blockers there are", "blocker", "blockers", true, false, Blocker},
        {"colours", "Colours", "How many colours there are; new pieces take the same", "colour", "colours"},
        {"islands", "Islands", "Groups of two or more pieces of one colour", "island", "islands"}};
    for (int colour = 0; colour < colourCount; ++colour) {
        const std::string unit = fmt::format("of colour {}", colour + 1);
        metrics.push_back({fmt::format("colour{}", colour + 1), fmt::format("Colour {}", colour + 1),
                           fmt::format("Pieces {} ({})", unit, pieceNames[colour]), unit, unit, true, true,
                           static_cast<Tile>(FirstColour + colour)});
    }
    metrics.insert(
        metrics.end(),
        {{"empty_cells", "Empty cells", "Cells that start with nothing in them", "empty", "empty", true, true,
          Empty},
         minor("cells", "Cells", "The size of the shape", "cells"),
         minor("unique_pieces", "Unique pieces", "The colours, plus one for blockers and one for the cells",
               "kinds"),
         minor("horizontal_asymmetry", "Left-right asymmetry",
               "Places where the shape differs from its left-right mirror image", "unmatched"),
         minor("vertical_asymmetry", "Top-bottom asymmetry",
               "Places where the shape differs from its top-bottom mirror image", "unmatched"),
         minor("blocker_symmetry", "Blocker symmetry",
               "Of the blockers, the percentage whose left-right mirror image is one too", "% mirrored"),
         minor("blocker_clustering", "Blocker clustering",
               "Of the cells beside blockers, the percentage that are blockers", "% clustered")});
    return metrics;
}

GameInfo describeGarden()
{
    std::vector<TileInfo> tiles{{'.', "Empty cell", TileKind::Floor, {"garden/soil"}},
                                {'X', "Blocker", TileKind::Object, {"garden/soil", "garden/blocker"}}};
    for (int colour = 0; colour < colourCount; ++colour) {
        tiles.push_back({static_cast<char>('1' + colour),
                         pieceNames[colour],
                         TileKind::Object,
                         {"garden/soil", fmt::format("garden/colour{}", colour + 1)}});
    }
    tiles.push_back({'#', "No cell", TileKind::Solid, {"garden/lawn"}});
    return {
        .name = "garden",
        .title = "Garden",
        .summary = "Tap groups of one colour to break the blockers beside them.",
        .tiles = std::move(tiles),
        .metrics = describeMetrics(),
        .metricOrder = {{Blockers, Cells}, {Colours, UniquePieces}},
        .flips = {true, true},
        .defaultSize = {9, 9},
        .largestSize = {longestSide, longestSide},
        .defaultMethod = "gan",
        .rangeAxes = {Blockers, ClearRate},
        .controls =
            "Click a group of two or more of one colour, or choose it with the arrow keys and press Space."};
}

/// Calls `visit` with each cell and each cell beside it.
template <typename Visit>
void forEachTouchingPair(const Level& board, const Visit& visit)
{
    for (const Cell cell : cellsOf(board)) {
        for (const Cell step : directionSteps) {
            if (board.valueOr(cell + step, NoCell) != NoCell)
                visit(cell, cell + step);
        }
    }
}

} // namespace

Garden::Garden() : Game(describeGarden(), boardGenre()) {}

Range Garden::metricBounds(int metric, Size size) const
{
    const double area = size.area();
    switch (metric) {
    case ClearRate:
    case BlockerSymmetry:
    case BlockerClustering:
        return {0, 100};
    case Colours:
        return {1, std::min<double>(colourCount, area - 1)};
    case UniquePieces:
        return {2, colourCount + 2};
    case Islands:
        return {1, std::floor(area / 2)};
    case Cells:
        return {2, area};
    case Blockers:
    case EmptyCells:
        return {0, area - 2};
    default:
        return {0, area};
    }
}

std::vector<ControlTest> Garden::controlTests(Size size) const
{
    return {{Blockers, 0, 2 * size.area() / 3, 100, 10}, {Colour1, 0, size.area() / 3, 100, 5}};
}

std::unique_ptr<Playthrough> Garden::play(const Level& level) const
{
    if (level.size().longestSide() > longestSide)
        throw InputError("{}", *sizeProblem(level.size()));
    return std::make_unique<GardenPlaythrough>(level);
}

/// Makes two cells that touch alike, and never changes the shape.
std::optional<Level> Garden::mended(const Sketch& sketch) const
{
    constexpr int impossible = 100;
    const Level& board = sketch.level;
    // A piece is the cheapest thing to replace, and a blocker the dearest.
    const auto costOf = [&](Cell cell, Tile colour) {
        if (board[cell] == colour)
            return 0;
        return sketch.isLocked(cell) ? impossible : board[cell] == Blocker ? 6 : board[cell] == Empty ? 5 : 4;
    };
    std::optional<Level> best;
    int bestCost = impossible;
    forEachTouchingPair(board, [&](Cell one, Cell other) {
        const Tile colour = isColour(board[one]) ? board[one] : Tile{FirstColour};
        if (const int cost = costOf(one, colour) + costOf(other, colour); cost < bestCost) {
            bestCost = cost;
            best = board;
            (*best)[one] = (*best)[other] = colour;
        }
    });
    return best;
}

/// Swaps two pieces, which keeps the shape, the blockers and every count.
std::optional<Level> Garden::nudged(const Sketch& sketch, int metric, bool up, Random& random) const
{
    constexpr int tries = 20;
    std::vector<Cell> pieces = sketch.freeCells();
    std::erase_if(pieces, [&](Cell cell) { return !isColour(sketch.level[cell]); });
    if (metric != Islands || pieces.empty())
        return std::nullopt;
    const int before = islands(sketch.level);
    for (int i = 0; i < tries; ++i) {
        Level board = sketch.level;
        const Cell first = random.pick(pieces);
        std::swap(board[first], board[random.pick(pieces)]);
        if (const int after = islands(board); up ? after > before : after < before)
            return board;
    }
    return std::nullopt;
}

std::vector<const LevelFormat*> Garden::ownFormats() const
{
    return {&juicyMatchFormat()};
}

Analysis Garden::solve(const Level& level, const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    constexpr int attemptsAtASolution = 12;
    constexpr int nodesPerTap = 2;

    const PieceCounts counts = countPieces(level);
    const int groups = islands(level);
    if (groups == 0) {
        return Analysis::unplayable(coloursIn(counts) == 0
                                        ? "there are no pieces to tap"
                                        : "no two pieces of one colour touch, so nothing can be tapped",
                                    {}, 1);
    }
    if (level.size().longestSide() > longestSide)
        return {.reason = *sizeProblem(level.size())};

    Bot bot;
    const Bounds bounds = boundsOf(level);
    std::vector<double> metrics(MetricCount);
    metrics[ClearRate] = bot.gamesWon(level);
    metrics[Blockers] = counts[Blocker];
    metrics[Colours] = coloursIn(counts);
    metrics[Islands] = groups;
    std::copy(counts.begin() + FirstColour, counts.end(), metrics.begin() + Colour1);
    metrics[EmptyCells] = counts[Empty];
    metrics[Cells] = cellCount(level);
    metrics[UniquePieces] = 1 + std::min(counts[Blocker], 1) + coloursIn(counts);
    metrics[HorizontalAsymmetry] = shapeAsymmetry(level, bounds, leftRight);
    metrics[VerticalAsymmetry] = shapeAsymmetry(level, bounds, topBottom);
    metrics[BlockerSymmetry] = std::round(100 * blockerSymmetry(level, leftRight).value_or(1));
    metrics[BlockerClustering] = std::round(100 * blockerClustering(level).value_or(0));
    return {.verdict = Verdict::Playable,
            .solution = bot.bestAttempt(Bed(level, playSeed), attemptsAtASolution, {}).taps,
            .optimal = false,
            .metrics = std::move(metrics),
            .nodes = nodesPerTap * bot.tapsMade()};
}

std::optional<std::string> Garden::roomNeeded(Size size) const
{
    if (size.area() < 2)
        return "the first tap needs two pieces";
    return std::nullopt;
}

} // namespace tilewright::garden
