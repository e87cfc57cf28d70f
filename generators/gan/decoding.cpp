#include "generators/gan/decoding.h"

#include "core/genres/boards/boardmeasures.h"

#include <numeric>

namespace tilewright::gan {
namespace {

using namespace boards;
using Scores = Grid<std::array<float, NoCell>>;

/// A cell and those of its mirror images that are cells.
std::vector<Cell> imagesOf(const Level& board, const Bounds& bounds, Cell cell, Flips mirrors)
{
    std::vector<Cell> images;
    for (const Flips flips : flipsWithin(mirrors)) {
        const Cell image = bounds.mirrored(cell, flips);
        if (board[image] != NoCell && std::ranges::count(images, image) == 0)
            images.push_back(image);
    }
    return images;
}

float bestColourScore(const std::array<float, NoCell>& scores)
{
    return *std::max_element(scores.begin() + FirstColour, scores.end());
}

Scores withColoursMirrored(Scores scores, const Level& board, Flips mirrors)
{
    const Bounds bounds = boundsOf(board);
    for (const Cell cell : cellsOf(board)) {
        for (const Cell image : imagesOf(board, bounds, cell, mirrors))
            std::copy(scores[cell].begin() + FirstColour, scores[cell].end(),
                      scores[image].begin() + FirstColour);
    }
    return scores;
}

/// Places the orbits of the highest total score that hold exactly so many cells: a knapsack.
bool placeBlockers(Level& board, const std::vector<std::vector<Cell>>& orbits, int wanted,
                   const Scores& scores)
{
    constexpr double unreached = -std::numeric_limits<double>::infinity();
    if (wanted < 0)
        return false;
    std::vector<double> best(wanted + 1, unreached);
    best[0] = 0;
    Grid<std::uint8_t> taken({wanted + 1, static_cast<int>(orbits.size())});
    for (int orbit = 0; orbit < taken.height(); ++orbit) {
        double gain = 0;
        for (const Cell cell : orbits[orbit])
            gain += scores[cell][Blocker] - std::max(scores[cell][Empty], bestColourScore(scores[cell]));
        const auto size = static_cast<int>(orbits[orbit].size());
        for (int total = wanted; total >= size; --total) {
            if (best[total - size] + gain > best[total]) {
                best[total] = best[total - size] + gain;
                taken[Cell{total, orbit}] = 1;
            }
        }
    }
    if (std::isinf(best[wanted]))
        return false;
    for (int orbit = taken.height() - 1; orbit >= 0; --orbit) {
        if (taken[Cell{wanted, orbit}] == 0)
            continue;
        for (const Cell cell : orbits[orbit])
            board[cell] = Blocker;
        wanted -= static_cast<int>(orbits[orbit].size());
    }
    return true;
}

/// Gives each of the cells a colour or nothing, the surest choices first.
void placePieces(Level& board, std::vector<Cell> cells, PieceCounts left, const Scores& scores)
{
    std::ranges::stable_sort(cells, {},
                             [&](Cell cell) { return bestColourScore(scores[cell]) - scores[cell][Empty]; });
    struct Choice
    {
        double logChance;
        Cell cell;
        Tile colour;
    };
    std::vector<Choice> choices;
    for (const Cell cell : std::span(cells).subspan(left[Empty])) {
        const double best = bestColourScore(scores[cell]);
        double total = 0;
        for (Tile colour = FirstColour; colour < NoCell; ++colour)
            total += std::exp(scores[cell][colour] - best);
        for (Tile colour = FirstColour; colour < NoCell; ++colour)
            choices.push_back({scores[cell][colour] - best - std::log(total), cell, colour});
    }
    std::ranges::stable_sort(choices, std::greater(), &Choice::logChance);
    for (const Choice& choice : choices) {
        if (board[choice.cell] == Empty && left[choice.colour] > 0) {
            board[choice.cell] = choice.colour;
            --left[choice.colour];
        }
    }
}

/// A board with these counts, whether or not it can be started.
std::optional<Level> fill(const Sketch& sketch, PieceCounts counts, const Scores& scores, Flips mirrors)
{
    const Orbits orbits(sketch, mirrors);
    const PieceCounts locked = countLocked(sketch);
    std::ranges::transform(counts, locked, counts.begin(), std::minus());
    Level board = sketch.enforce(shapeOf(sketch.level));
    for (const Cell cell : orbits.forced)
        board[cell] = Blocker;
    if (std::ranges::min(counts) < 0 || !orbits.conflicts.empty() ||
        !placeBlockers(board, orbits.free, counts[Blocker] - static_cast<int>(orbits.forced.size()), scores))
        return std::nullopt;
    std::vector<Cell> open = sketch.freeCells();
    std::erase_if(open, [&](Cell cell) { return board[cell] != Empty; });
    assert(std::ssize(open) == std::accumulate(counts.begin(), counts.end(), -counts[Blocker]));
    placePieces(board, std::move(open), counts, scores);
    return board;
}

struct Opening
{
    double regret;
    std::array<Cell, 2> cells;
    Tile colour;
};

/// The pairs of cells that could be the first tap, those that the drawing minds least first.
std::vector<Opening> openingsFor(const Condition& condition, const Scores& scores)
{
    const Sketch& sketch = condition.sketch;
    const PieceCounts locked = countLocked(sketch);
    std::vector<Opening> openings;
    for (const Cell cell : cellsOf(sketch.level)) {
        for (const Cell other : {cell + Cell{1, 0}, cell + Cell{0, 1}}) {
            for (Tile colour = FirstColour; colour < NoCell && sketch.level.valueOr(other, NoCell) != NoCell;
                 ++colour) {
                Opening opening{0, {cell, other}, colour};
                int spare = condition.counts[colour] - locked[colour];
                bool fits = true;
                for (const Cell each : opening.cells) {
                    fits = fits && (sketch.isLocked(each) ? sketch.level[each] == colour : spare-- > 0);
                    opening.regret +=
                        sketch.isLocked(each) ? 0 : std::ranges::max(scores[each]) - scores[each][colour];
                }
                if (fits)
                    openings.push_back(opening);
            }
        }
    }
    std::ranges::stable_sort(openings, {}, &Opening::regret);
    return openings;
}

} // namespace

Orbits::Orbits(const Sketch& sketch, Flips mirrors)
{
    const Bounds bounds = boundsOf(sketch.level);
    Grid<std::uint8_t> seen(sketch.size());
    for (const Cell cell : cellsOf(sketch.level)) {
        if (seen[cell] != 0)
            continue;
        std::vector<Cell> open;
        std::vector<Cell> locked;
        for (const Cell image : imagesOf(sketch.level, bounds, cell, mirrors)) {
            seen[image] = 1;
            (sketch.isLocked(image) ? locked : open).push_back(image);
        }
        const auto blockers =
            std::ranges::count(locked, Blocker, [&](Cell each) { return sketch.level[each]; });
        if (locked.empty())
            free.push_back(std::move(open));
        else if (blockers == std::ssize(locked))
            forced.insert(forced.end(), open.begin(), open.end());
        else if (blockers > 0)
            conflicts.insert(conflicts.end(), locked.begin(), locked.end());
    }
}

std::vector<bool> Orbits::possibleTotals() const
{
    std::vector<bool> possible{true};
    for (const std::vector<Cell>& orbit : free) {
        possible.resize(possible.size() + orbit.size());
        for (size_t total = possible.size() - 1; total >= orbit.size(); --total)
            possible[total] = possible[total] || possible[total - orbit.size()];
    }
    return possible;
}

std::optional<Level> decodeToCounts(const Condition& condition, const Drawing& drawing, Symmetry symmetry)
{
    const Scores scores = symmetry.colours
                              ? withColoursMirrored(drawing.scores, condition.sketch.level, symmetry.blockers)
                              : drawing.scores;
    std::optional<Level> board = fill(condition.sketch, condition.counts, scores, symmetry.blockers);
    if (!board || islands(*board) > 0)
        return board;
    for (const Opening& opening : openingsFor(condition, scores)) {
        Sketch opened = condition.sketch;
        for (const Cell cell : opening.cells) {
            opened.level[cell] = opening.colour;
            opened.locks[cell] = Lock::Locked;
        }
        board = fill(opened, condition.counts, scores, symmetry.blockers);
        if (board)
            return board;
    }
    return std::nullopt;
}

} // namespace tilewright::gan
