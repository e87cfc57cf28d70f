#include "games/puzzlescript/design/habits.h"

#include "core/craft/craft.h"
#include "games/puzzlescript/design/rooms.h"
#include "games/puzzlescript/solving/solver.h"

#include <algorithm>
#include <numeric>

namespace tilewright::puzzlescript {

PlayFigures::PlayFigures(const Rooms& rooms, const Trace& trace, std::string_view solution,
                         const std::vector<int>& stock)
    : moves(static_cast<int>(solution.size()))
    , turns(static_cast<int>(outlineOf(solution).size()))
    , events(trace.events)
    , rules(static_cast<int>(trace.ruleLines.size()))
    , pieces(std::accumulate(stock.begin(), stock.end(), 0))
    , kindsOfPiece(static_cast<int>(std::ssize(stock) - std::ranges::count(stock, 0)))
{
    const auto isNear = [&trace](Cell cell) {
        for (int i = 0; i < 9; ++i) {
            if (trace.touched.valueOr(cell + Cell{i % 3 - 1, i / 3 - 1}, 0) != 0)
                return true;
        }
        return false;
    };
    if (!rooms.arena().empty())
        reach = static_cast<double>(std::ranges::count_if(rooms.arena(), isNear)) /
                static_cast<double>(rooms.arena().size());
}

std::string outlineOf(std::string_view solution)
{
    std::string outline;
    std::ranges::unique_copy(solution, std::back_inserter(outline));
    return planOf(outline);
}

Habits::Habits(const Program& program, const TileSet& tiles)
    : m_program(program)
    , m_tiles(tiles)
    , m_looks(tiles)
    , m_stock(tiles)
{
    constexpr size_t mostModels = 40;
    constexpr std::int64_t mostNodes = 1'500'000;
    std::int64_t nodes = 0;
    std::vector<int> placed(tiles.pieceKinds());
    std::vector<int> touched(placed.size());
    std::vector<int> restless(placed.size());
    for (const Level& level : std::span(tiles.levels()).first(std::min(mostModels, tiles.levels().size()))) {
        Model& model = m_models.emplace_back(Model{level});
        if (nodes > mostNodes)
            continue;
        const Grid<int> cells = tiles.cellsOf(level);
        const Analysis analysis = solveLevel(program, cells, {2 * budget.nodes, true}).analysis;
        nodes += analysis.nodes;
        if (!analysis.playable() || analysis.solution.empty())
            continue;
        const Rooms rooms(tiles, level);
        const Trace trace(program, cells, analysis.solution);
        model = {level, PlayFigures(rooms, trace, analysis.solution, tiles.stockOf(level)),
                 outlineOf(analysis.solution), trace.ruleLines};
        for (const Cell cell : rooms.arena()) {
            for (const TileSet::Piece piece : tiles.makeupOf(level[cell]).pieces) {
                ++placed[piece];
                touched[piece] += trace.touched[cell];
                restless[piece] += trace.restless[cell];
            }
        }
    }
    for (size_t piece = 0; piece < placed.size(); ++piece) {
        m_isBusy.push_back(placed[piece] >= 2 && 10 * touched[piece] >= 9 * placed[piece]);
        m_rests.push_back(placed[piece] > 0 && 5 * restless[piece] <= placed[piece]);
    }
    chooseUsualSize();
}

void Habits::chooseUsualSize()
{
    // A little above the middle, since a level grows more safely than it shrinks.
    constexpr double share = 0.6;
    const bool anySolved =
        std::ranges::any_of(m_models, [](const Model& model) { return model.play.has_value(); });
    std::vector<double> widths;
    std::vector<double> heights;
    for (const Model& model : m_models) {
        if (model.play || !anySolved) {
            widths.push_back(std::min(model.level.width(), longestNewSide));
            heights.push_back(std::min(model.level.height(), longestNewSide));
        }
    }
    m_usualSize = {static_cast<int>(quantileOf(widths, share).value_or(1)),
                   static_cast<int>(quantileOf(heights, share).value_or(1))};
}

int Habits::fewestMoves() const
{
    constexpr int enough = 8;
    std::vector<double> moves;
    moves.reserve(m_models.size());
    for (const Model& model : m_models)
        moves.push_back(model.play ? std::min(model.play->moves, enough) : enough);
    return static_cast<int>(quantileOf(moves, 0.5).value_or(enough));
}

std::optional<double> Habits::quantileOf(std::vector<double> values, double share)
{
    if (values.empty())
        return std::nullopt;
    std::ranges::sort(values);
    return values[std::min(values.size() - 1,
                           static_cast<size_t>(share * static_cast<double>(values.size())))];
}

int Habits::unsettledPieces(const Level& level, const Trace& trace) const
{
    int count = 0;
    for (const Cell cell : trace.restless.find(1)) {
        const std::vector<TileSet::Piece>& pieces = m_tiles.makeupOf(level[cell]).pieces;
        count += !pieces.empty() &&
                         std::ranges::all_of(pieces, [this](TileSet::Piece piece) { return m_rests[piece]; })
                     ? 1
                     : 0;
    }
    return count;
}

std::vector<Cell> Habits::idleCells(const Level& level, const Rooms& rooms, const Trace& trace) const
{
    std::vector<Cell> idle;
    std::ranges::copy_if(rooms.arena(), std::back_inserter(idle), [&](Cell cell) {
        const std::vector<TileSet::Piece>& pieces = m_tiles.makeupOf(level[cell]).pieces;
        return trace.touched[cell] == 0 && !pieces.empty() && !m_tiles.hasPlayer(level[cell]) &&
               std::ranges::all_of(pieces, [this](TileSet::Piece piece) { return m_isBusy[piece]; });
    });
    return idle;
}

} // namespace tilewright::puzzlescript
