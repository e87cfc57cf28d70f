#include "generators/gan/boardmaker.h"

#include "core/genres/boards/boardmeasures.h"
#include "core/text.h"
#include "generators/gan/countchoice.h"

#include <unordered_set>

namespace tilewright::gan {
namespace {

using namespace boards;

ParameterInfo symmetryParameter()
{
    return {.name = "symmetry",
            .title = "Symmetry",
            .description =
                "The mirrors under which the blockers must stay the same; free leaves it to the network",
            .range = {0, 3},
            .whole = true,
            .choices = {"free", "left-right", "top-bottom", "both"}};
}

ParameterInfo mirrorColoursParameter()
{
    return ParameterInfo::toggle("mirror_colours", "Mirror colours too",
                                 "With a symmetry, mirror the colours as far as their counts allow", false);
}

ParameterInfo shapeParameter()
{
    return {.name = "shape",
            .title = "Shape",
            .description = "Keep the sketch's shape, or give each board one from the model's corpus",
            .range = {0, 1},
            .whole = true,
            .choices = {"as-drawn", "varied"}};
}

bool shapesVary(const Request& request)
{
    return shapeParameter().valueIn(request.parameters) != 0;
}

Level stretched(const Level& board, Size size)
{
    Level result(size);
    for (int i = 0; i < result.area(); ++i) {
        // Counted from the nearer edge, so that a symmetric shape stays so.
        const auto source = [](int at, int length, int sourceLength) {
            const int fromEdge = (2 * std::min(at, length - 1 - at) + 1) * sourceLength / (2 * length);
            return 2 * at < length ? fromEdge : sourceLength - 1 - fromEdge;
        };
        const Cell cell = result.cellAt(i);
        result[i] = board[Cell{source(cell.x, size.width, board.width()),
                               source(cell.y, size.height, board.height())}];
    }
    return result;
}

/// A target that the shape alone decides, and that this one misses.
std::optional<std::string> missedByShape(const Game& game, const Targets& targets, const Level& shape)
{
    for (const auto& [name, value] :
         {std::pair("cells", cellCount(shape)),
          {"horizontal_asymmetry", shapeAsymmetry(shape, boundsOf(shape), leftRight)},
          {"vertical_asymmetry", shapeAsymmetry(shape, boundsOf(shape), topBottom)}}) {
        const auto target = std::ranges::find(targets, game.findMetric(name), &Target::metric);
        if (target != targets.end() && !target->range.contains(value))
            return fmt::format("target {} does not fit the shape, which has {}={}", toString(game, *target),
                               name, value);
    }
    return std::nullopt;
}

} // namespace

std::vector<ParameterInfo> boardParameters()
{
    return {symmetryParameter(), shapeParameter(), mirrorColoursParameter()};
}

Sketch withShapeLocked(const Request& request)
{
    return shapesVary(request) ? request.sketch : withOutlineLocked(request.sketch);
}

BoardMaker::BoardMaker(const BoardGenerator& generator, const Request& request)
    : m_generator(generator)
    , m_request(request)
    , m_limits(CountLimits::of(generator.game(), request.targets))
{
    const auto mirrors = static_cast<int>(symmetryParameter().valueIn(request.parameters));
    m_symmetry = {{mirrors % 2 == 1, mirrors >= 2},
                  mirrorColoursParameter().valueIn(request.parameters) != 0};
    if (shapesVary(request) && request.likeness == 0) {
        listShapes();
        return;
    }
    requirePossible(request.sketch);
    m_shapes = {request.sketch};
}

void BoardMaker::listShapes()
{
    const Sketch& sketch = m_request.sketch;
    std::unordered_set<std::uint64_t> seen;
    Random random(0);
    for (const Level& board : m_generator.trainingBoards()) {
        Sketch shape(sketch.enforce(stretched(shapeOf(board), sketch.size())), sketch.locks);
        if (seen.insert(fingerprint(shape.level)).second &&
            !missedByShape(m_generator.game(), m_request.targets, shape.level) && countsFor(shape, random))
            m_shapes.push_back(std::move(shape));
    }
    if (m_shapes.empty())
        throw Unsatisfiable("the targets and locks do not fit any shape of the model's corpus at this size",
                            {});
}

void BoardMaker::requirePossible(const Sketch& sketch) const
{
    const int cells = cellCount(sketch.level);
    if (const auto missed = missedByShape(m_generator.game(), m_request.targets, sketch.level))
        throw InputError("{}; draw another, or let the shape vary", *missed);
    if (cells < 2)
        throw InputError("the shape has {}, and the first tap needs two", counted(cells, "cell"));

    const PieceCounts locked = countLocked(sketch);
    for (Tile tile = 0; tile < NoCell; ++tile) {
        if (locked[tile] > m_limits.most[tile]) {
            throw Unsatisfiable(
                fmt::format("the counts do not fit the locks, which hold {} of “{}” where at most {} may be",
                            locked[tile], m_generator.game().info().tiles[tile].name, m_limits.most[tile]),
                lockedPart(sketch).find(tile));
        }
    }
    if (const auto problem = m_limits.holding(locked).problemWith(cells))
        throw Unsatisfiable("with the locked pieces, the counts do not fit the shape: " + *problem, {});
    if (const Orbits orbits(sketch, m_symmetry.blockers); !orbits.conflicts.empty())
        throw Unsatisfiable("the locks at " + toString(orbits.conflicts) + " break the symmetry",
                            orbits.conflicts);
    if (Random random(0); !countsFor(sketch, random)) {
        throw Unsatisfiable(
            "the number of blockers does not fit the shape with this symmetry, where they come in "
            "mirrored sets; change it by one or two, or give a range",
            {});
    }
}

std::optional<PieceCounts> BoardMaker::countsFor(const Sketch& sketch, Random& random) const
{
    const Orbits orbits(sketch, m_symmetry.blockers);
    if (!orbits.conflicts.empty())
        return std::nullopt;
    const PieceCounts locked = countLocked(sketch);
    const std::vector<bool> possible = orbits.possibleTotals();
    const auto blockersAllowed = [&, fixed = locked[Blocker] + std::ssize(orbits.forced)](int count) {
        return count >= fixed && count - fixed < std::ssize(possible) && possible[count - fixed];
    };
    return chooseCounts(m_limits.holding(locked), cellCount(sketch.level),
                        countPieces(random.pick(m_generator.trainingBoards())), blockersAllowed, random);
}

std::optional<BoardMaker::Work> BoardMaker::make(SampleRequest& sample) const
{
    Random& random = sample.random;
    const bool isVariation = sample.sketch != m_request.sketch;
    Sketch sketch = isVariation ? sample.sketch : random.pick(m_shapes);
    std::optional<PieceCounts> counts = countsFor(sketch, random);
    // A variation keeps cells of another board. Where those stand against the targets, it keeps fewer.
    for (int round = 0; !counts && round < 8; ++round) {
        for (const Cell cell : sketch.lockedCells()) {
            if (!m_request.sketch.isLocked(cell) && random.chance(0.2 + round / 8.0))
                sketch.locks[cell] = Lock::Free;
        }
        counts = countsFor(sketch, random);
    }
    if (!counts)
        return std::nullopt;
    Work work{{std::move(sketch), *counts}};
    work.drawing = std::move(m_generator.draw(work.condition, 1, random).front());
    work.board =
        m_request.raw ? work.drawing.board() : decodeToCounts(work.condition, work.drawing, m_symmetry);
    return work;
}

std::vector<Level> BoardMaker::propose(std::span<SampleRequest> samples) const
{
    std::vector<Level> boards;
    boards.reserve(samples.size());
    for (SampleRequest& sample : samples) {
        const std::optional<Work> work = make(sample);
        sample.abandoned = !work || !work->board;
        sample.improved = !m_request.raw;
        boards.push_back(sample.abandoned ? sample.sketch.level : *work->board);
    }
    return boards;
}

Stages BoardMaker::stages(const SampleRequest& sample) const
{
    SampleRequest again = sample;
    const std::optional<Work> work = make(again);
    if (!work || !work->board)
        return {};
    const Sketch& sketch = work->condition.sketch;
    Stage wish{.title = "Where the network wants blockers",
               .description = "It is given the shape, the locks and the counts. The warmer a cell, the more "
                              "it wants a blocker there.",
               .level = sketch.enforce(shapeOf(sketch.level)),
               .heat = Grid<float>(sketch.size()),
               .tint = Stage::Tint::Warm};
    for (const Cell cell : cellsOf(sketch.level)) {
        const std::array<float, NoCell>& scores = work->drawing.scores[cell];
        wish.heat[cell] =
            1 /
            (1 +
             std::exp((*std::max_element(scores.begin() + FirstColour, scores.end()) - scores[Blocker]) / 2));
    }
    const Level own = work->drawing.board();
    return {wish,
            {.title = "The network's own board",
             .description = "Each cell takes its strongest tile.",
             .level = own},
            {.title = "Exact counts",
             .description = "The marked cells changed, to meet the counts and the symmetry exactly.",
             .level = *work->board,
             .marks = changedCells(own, *work->board)}};
}

} // namespace tilewright::gan
