#include "api/registration.h"
#include "core/error.h"
#include "games/puzzlescript/scriptgame.h"
#include "games/puzzlescript/solving/solver.h"
#include "research/bench/benching.h"

#include <deque>
#include <set>

namespace tilewright::research {
namespace {

using puzzlescript::Machine;

constexpr int mostPositions = 5000;

/// A breadth-first search that copies the whole game for each move, and keeps whole boards. Returns its
/// moves.
std::int64_t searchByCopying(const Machine& start)
{
    std::set<std::vector<puzzlescript::ObjectId>> seen{start.board().objects()};
    std::deque<Machine> queue{start};
    std::int64_t moves = 0;
    for (int expanded = 0; expanded < mostPositions && !queue.empty(); ++expanded, queue.pop_front()) {
        for (const char letter :
             puzzlescript::inputLetters.substr(0, start.program().prelude.hasAction ? 5 : 4)) {
            Machine next = queue.front();
            const puzzlescript::Outcome outcome = next.play(puzzlescript::inputOf(letter));
            ++moves;
            if (outcome == puzzlescript::Outcome::Won)
                return moves;
            if (outcome == puzzlescript::Outcome::Played && seen.insert(next.board().objects()).second)
                queue.push_back(std::move(next));
        }
    }
    return moves;
}

void benchScriptGame(const puzzlescript::ScriptGame& game, const BenchTask& task, Reporter& reporter)
{
    constexpr size_t mostLevels = 4;
    std::vector<Machine> starts;
    for (const Level& level : game.info().ownLevels) {
        Machine machine(game.program(), game.tiles().cellsOf(level));
        if (starts.size() < mostLevels && machine.start() == puzzlescript::Outcome::Played)
            starts.push_back(std::move(machine));
    }
    const auto rateOf = [&](int repeats, const auto& search) {
        std::int64_t moves = 0;
        const double seconds = medianSeconds(repeats, [&] {
            moves = 0;
            for (const Machine& start : starts)
                moves += search(start);
        });
        return static_cast<double>(moves) / seconds;
    };
    const double rate =
        rateOf(task.repeats, [](const Machine& start) { return solveFrom(start, {mostPositions}).moves; });
    const double baseline = rateOf(1, searchByCopying);
    reportFigures(
        reporter,
        {{"part", "puzzlescript"},
         {"game", game.name()},
         {"moves_per_second", rate},
         {"baseline_moves_per_second", baseline},
         {"ratio", rate / baseline}},
        fmt::format("PuzzleScript, {}: {:.0f} moves a second; {:.1f} times a search that copies the game\n",
                    game.name(), rate, rate / baseline));
}

} // namespace

void benchPuzzleScript(const BenchTask& task, Reporter& reporter)
{
    std::vector<const Game*> games;
    for (const auto& game : builtInRegistry().games())
        games.push_back(game.get());
    for (const Game* game : task.game.empty() ? games : std::vector{&builtInRegistry().game(task.game)}) {
        const auto* scripted = dynamic_cast<const puzzlescript::ScriptGame*>(game);
        if (scripted != nullptr && !game->info().whyNoLevels.empty())
            throw InputError("{} cannot be searched: {}", game->name(), game->info().whyNoLevels);
        if (scripted != nullptr)
            benchScriptGame(*scripted, task, reporter);
    }
}

} // namespace tilewright::research
