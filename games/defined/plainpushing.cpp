#include "games/defined/plainpushing.h"

#include "games/sokoban/sokoban.h"
#include "games/sokoban/solver.h"

namespace tilewright::defined {
namespace {

/// Without the wall round it.
Size sizeOf(const Board& board)
{
    const Cell corner = board.cellOf(board.placeCount() - 1);
    return {corner.x, corner.y};
}

/// A hazard stops a crate, and no solution has the player enter one.
bool isAsWall(Role role)
{
    return role == Role::Wall || role == Role::Hazard;
}

} // namespace

bool isPlainPushing(const Board& board)
{
    constexpr int longestSide = 64;
    const Definition& definition = board.definition();
    if (definition.movement.view != Movement::View::Top || definition.goals.size() != 1 ||
        definition.goals.front().kind != Goal::Kind::Cover || sizeOf(board).longestSide() > longestSide)
        return false;
    const std::vector<int>& targets = board.placesOfGoal(0);
    const TileMask unlike =
        definition.withThoseOn(definition.tilesWith(Role::Ice)) | definition.tilesWith(Role::Door);
    return board.cratesIn(board.start()).size() == targets.size() && board.placesOf(unlike).empty() &&
           std::ranges::none_of(targets, [&board](int place) { return isAsWall(board.roleAt(place)); });
}

void solveAsSokoban(const Board& board, Board::ConstState start, const Budget& budget,
                    const std::stop_token& stop, SearchResult& findings)
{
    Level level(sizeOf(board));
    for (int i = 0; i < level.area(); ++i)
        level[i] = isAsWall(board.roleAt(board.placeOf(level.cellAt(i)))) ? sokoban::Wall : sokoban::Floor;
    for (const int place : board.placesOfGoal(0))
        level[board.cellOf(place)] = sokoban::Goal;
    const auto put = [&](Board::Word place, Tile alone, Tile onGoal) {
        Tile& tile = level[board.cellOf(static_cast<int>(place))];
        tile = tile == sokoban::Goal ? onGoal : alone;
    };
    for (const Board::Word place : board.cratesIn(start))
        put(place, sokoban::Crate, sokoban::CrateOnGoal);
    put(Board::poseIn(start).place, sokoban::Player, sokoban::PlayerOnGoal);

    Analysis analysis = sokoban::findSolution(level, budget, stop);
    findings.nodes = analysis.nodes;
    findings.optimal = analysis.optimal;
    findings.gaveUp = analysis.verdict == Verdict::Unknown;
    if (analysis.playable()) {
        findings.goalsMet = 1;
        findings.solution = std::move(analysis.solution);
    }
}

} // namespace tilewright::defined
