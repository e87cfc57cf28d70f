#include "generators/gflownet/encoding.h"

#include <bit>

namespace tilewright::gflownet {
namespace {

constexpr int unset = -1;

// Offsets from the current cell, with x pointing the way that the row is being filled.
constexpr std::array<Cell, 4> placedNeighbours{{{-1, -1}, {0, -1}, {1, -1}, {0, -2}}};
constexpr std::array<Cell, 7> comingNeighbours{{{1, 0}, {2, 0}, {-1, 1}, {0, 1}, {1, 1}, {0, 2}, {0, 3}}};

constexpr int columnSteps = 4;
constexpr int rowSteps = 5;
constexpr int remainingSteps = 12;

int stepAt(Cell cell, Size size)
{
    return cell.y * size.width + (cell.y % 2 == 0 ? cell.x : size.width - 1 - cell.x);
}

} // namespace

Encoding::Encoding(const Game& game, const Recipe& recipe)
    : m_game(game)
    , m_network(recipe.network)
    , m_controlCount(static_cast<int>(recipe.controls.size()))
    , m_largestTrained{std::ranges::max(recipe.sizes, {}, &Size::width).width,
                       std::ranges::max(recipe.sizes, {}, &Size::height).height}
{}

PolicyLayout Encoding::layout() const
{
    return {m_network, m_controlCount + 2, featureCount(), m_game.tileCount()};
}

Cell Encoding::cellAt(int step, Size size)
{
    const int y = step / size.width;
    const int along = step % size.width;
    return {y % 2 == 0 ? along : size.width - 1 - along, y};
}

std::vector<float> Encoding::conditions(std::span<const double> scaledControls, Size size) const
{
    // With context, each step is told where the edges are, so the size need not leave the range that was
    // trained.
    if (m_network.context)
        size = {std::min(size.width, m_largestTrained.width), std::min(size.height, m_largestTrained.height)};
    std::vector<float> values(scaledControls.begin(), scaledControls.end());
    values.push_back(static_cast<float>(size.height / m_network.sideUnit));
    values.push_back(static_cast<float>(size.width / m_network.sideUnit));
    return values;
}

template <typename Visit>
void Encoding::visitInputs(const Draft& draft, const CountRules& rules, const Visit& visit) const
{
    const Level& level = draft.sketch.level;
    const int tiles = m_game.tileCount();
    const int along = draft.step % level.width();
    const auto fixed = [&](int values, int value) { visit(values, value, Wire::Origin::Fixed, 0); };
    const auto placed = [&](int values, Cell cell) {
        visit(values, level[cell], Wire::Origin::Step, stepAt(cell, level.size()));
    };
    fixed(1, along == 0 ? 0 : unset);
    if (draft.step > 0)
        placed(tiles, cellAt(draft.step - 1, level.size()));
    else
        fixed(tiles, unset);
    if (!m_network.context)
        return;

    const Cell cell = cellAt(draft.step, level.size());
    const auto beside = [cell](Cell offset) {
        return cell + Cell{cell.y % 2 == 0 ? offset.x : -offset.x, offset.y};
    };
    for (const Cell offset : placedNeighbours) {
        if (level.size().contains(beside(offset)))
            placed(tiles + 1, beside(offset));
        else
            fixed(tiles + 1, tiles);
    }
    for (const Cell offset : comingNeighbours)
        fixed(tiles, draft.sketch.isLocked(beside(offset)) ? level[beside(offset)] : unset);

    const int columnsLeft = std::min(level.width() - 1 - along, columnSteps - 1);
    const int rowsLeft = std::min(level.height() - 1 - cell.y, rowSteps - 1);
    fixed(columnSteps * rowSteps, rowsLeft * columnSteps + columnsLeft);
    // Half-octaves of the free cells left: a tile that must come once needs odds of about one in that many.
    const auto squared = static_cast<unsigned>(draft.freeCells * draft.freeCells);
    fixed(remainingSteps, std::min(static_cast<int>(std::bit_width(squared / 2)), remainingSteps - 1));
    for (int index = 0; const CountRule& rule : rules)
        visit(ruleSteps,
              std::clamp(rule.value(draft.counts) - rule.least + ruleStepsBelowLeast, 0, ruleSteps - 1),
              Wire::Origin::Rule, index++);
}

int Encoding::featureCount() const
{
    int count = 0;
    visitInputs({Sketch(m_largestTrained)}, m_game.countsToAimFor(m_largestTrained),
                [&](int values, auto...) { count += values; });
    return count;
}

void Encoding::appendFeatures(const Draft& draft, const CountRules& rules,
                              std::vector<Feature>& features) const
{
    int first = 0;
    visitInputs(draft, rules, [&](int values, int value, auto...) {
        if (value != unset)
            features.push_back(static_cast<Feature>(first + value));
        first += values;
    });
}

void Encoding::appendWires(const Draft& draft, const CountRules& rules, std::vector<Wire>& wires) const
{
    int first = 0;
    visitInputs(draft, rules, [&](int values, int value, Wire::Origin origin, int index) {
        if (value == unset)
            wires.emplace_back();
        else
            wires.push_back({origin, first + (origin == Wire::Origin::Fixed ? value : 0), index});
        first += values;
    });
}

TileMask Encoding::allowedTiles(const Draft& draft, const CountRules& rules) const
{
    const Cell cell = cellAt(draft.step, draft.sketch.size());
    if (draft.sketch.isLocked(cell))
        return maskOf(draft.sketch.level[cell]);
    // Locks can make the rules hopeless. The sample is then unplayable whatever comes next.
    const TileMask allowed =
        m_network.maskCounts ? m_game.allowedTiles(rules, draft.counts, draft.freeCells - 1) : 0;
    return allowed != 0 ? allowed : maskOfAll(m_game.tileCount());
}

} // namespace tilewright::gflownet
