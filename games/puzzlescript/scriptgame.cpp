#include "games/puzzlescript/scriptgame.h"

#include "core/craft/difficulty.h"
#include "core/io/files.h"
#include "games/puzzlescript/design/learnedstyle.h"
#include "games/puzzlescript/design/rooms.h"
#include "games/puzzlescript/language/compiler.h"
#include "games/puzzlescript/scriptgenre.h"
#include "games/puzzlescript/solving/solver.h"
#include "games/puzzlescript/solving/spacepositions.h"

#include <QCryptographicHash>

#include <numeric>

namespace tilewright::puzzlescript {
namespace {

std::vector<std::string> meaningsOf(const Program& program, const TileSet& tiles)
{
    std::vector<std::string> meanings(tiles.count());
    for (int tile = 0; tile < tiles.count(); ++tile)
        meanings[tile] = meaningOf(program, program.glyphs[tiles.glyphOf(static_cast<Tile>(tile))]);
    return meanings;
}

} // namespace

ScriptGame::Parts::Parts(std::string bytes, const std::string& fileName)
    : program(compile(decodeText(bytes, fileName), fileName))
    , tiles(program, fileName)
    , painter(program, tiles)
    , revision(QCryptographicHash::hash(QByteArray::fromStdString(bytes), QCryptographicHash::Sha256)
                   .toHex()
                   .left(16)
                   .toStdString())
    , format(std::move(bytes), meaningsOf(program, tiles))
{}

ScriptGame::ScriptGame(std::unique_ptr<const Parts> parts, GameInfo info)
    : Game(std::move(info), scriptGenre())
    , m_parts(std::move(parts))
    , m_usualCounts(Stock(tiles()).asRules())
{}

const Habits& ScriptGame::habits() const
{
    std::call_once(m_learning, [this] { m_habits.emplace(program(), tiles()); });
    return *m_habits;
}

Range ScriptGame::metricBounds(int metric, Size size) const
{
    if (metric == info().difficultyMetric)
        return difficultyBounds;
    if (metric == RulesUsed)
        return {0, static_cast<double>(program().ruleLines.size())};
    return {0, static_cast<double>(metric == Pieces ? size.area() * program().layerCount
                                                    : Budget::quick().nodes)};
}

std::vector<ControlTest> ScriptGame::controlTests(Size size) const
{
    return {{Moves, 1, size.width + size.height, 10, 10}};
}

Size ScriptGame::usualSize() const
{
    return info().whyNoLevels.empty() ? habits().usualSize() : info().defaultSize;
}

std::unique_ptr<Playthrough> ScriptGame::play(const Level& level) const
{
    const std::string seed = program().firstRandomLine ? std::to_string(freshSeed()) : "1";
    return std::make_unique<ScriptPlaythrough>(program(), m_parts->painter, tiles().cellsOf(level), seed);
}

std::unique_ptr<Positions> ScriptGame::positions(const Level& level) const
{
    Machine machine(program(), tiles().cellsOf(level));
    const bool isWon = machine.start() == Outcome::Won;
    return std::make_unique<SpacePositions>(std::move(machine), isWon);
}

std::unique_ptr<ForwardModel> ScriptGame::simulate(const Level& level) const
{
    if (!program().prelude.realtimeSeconds)
        return Game::simulate(level);
    return std::make_unique<RealTimeModel>(program(), m_parts->painter, tiles().cellsOf(level));
}

LevelSurvey ScriptGame::survey(const CheckedLevel& playable) const
{
    const Level& level = playable.level;
    const Rooms rooms(tiles(), level);
    const Trace trace(program(), tiles().cellsOf(level), playable.analysis.solution);
    LevelSurvey survey{.reachable = Grid<std::uint8_t>(level.size()),
                       .idle = habits().idleCells(level, rooms, trace),
                       .mayBeSmoothed = false,
                       .outside = Grid<std::uint8_t>(level.size())};
    const Grid<std::uint8_t> joined = Game::survey(playable).reachable;
    const std::vector<Cell> pockets = rooms.pockets();
    // Rules can carry things over walls, so only bare pockets that play never enters count as sealed.
    const bool entersPockets =
        std::ranges::any_of(pockets, [&trace](Cell cell) { return trace.touched[cell] != 0; });
    for (int i = 0; i < level.area(); ++i) {
        const Rooms::Part part = rooms[level.cellAt(i)];
        survey.reachable[i] = part == Rooms::Part::Arena ? 1 : 0;
        survey.outside[i] =
            joined[i] == 0 && part != Rooms::Part::Wall && (part != Rooms::Part::Pocket || entersPockets) ? 1
                                                                                                          : 0;
    }
    return survey;
}

std::unique_ptr<LevelStyle> ScriptGame::ownStyle(const Request& request) const
{
    return info().whyNoLevels.empty() ? std::make_unique<LearnedStyle>(habits(), request) : nullptr;
}

TileMask ScriptGame::needableTiles() const
{
    TileMask needable = 0;
    for (int tile = 0; tile < tileCount(); ++tile)
        needable |= tile == TileSet::floor || tiles().hasPlayer(static_cast<Tile>(tile))
                        ? 0
                        : maskOf(static_cast<Tile>(tile));
    return needable;
}

bool ScriptGame::needsRule(const Level& playable, int line, const Budget& budget, std::stop_token stop) const
{
    std::unique_lock lock(m_mutex);
    if (!m_reduced.contains(line))
        m_reduced.emplace(line, withoutRule(program(), line));
    const Program& reduced = m_reduced.at(line);
    lock.unlock();
    return solveLevel(reduced, tiles().cellsOf(playable), {budget.nodes}, std::move(stop)).analysis.verdict ==
           Verdict::Unplayable;
}

Analysis ScriptGame::solve(const Level& level, const Budget& budget, std::stop_token stop) const
{
    if (level.size().longestSide() > info().largestSize.width + 2)
        return {.reason = "the level is larger than " + toString(info().largestSize)};
    const Grid<int> cells = tiles().cellsOf(level);
    // In many games no level is small enough for a search of all positions, so every budget goes on best
    // first.
    Analysis analysis = solveLevel(program(), cells, {budget.nodes, true}, std::move(stop)).analysis;
    if (!analysis.playable()) {
        analysis.defects = 1;
        return analysis;
    }
    const Trace trace(program(), cells, analysis.solution);
    const std::vector<int> stock = tiles().stockOf(level);
    analysis.metrics = {static_cast<double>(analysis.solution.size()), static_cast<double>(trace.events),
                        static_cast<double>(trace.ruleLines.size()),
                        std::accumulate(stock.begin(), stock.end(), 0.0)};
    return analysis;
}

} // namespace tilewright::puzzlescript
