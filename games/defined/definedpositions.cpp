#include "games/defined/definedpositions.h"

namespace tilewright::defined {

DefinedPositions::DefinedPositions(const Definition& definition, const Level& level)
    : m_board(definition, level)
    , m_losses(m_board)
{}

Positions::Step DefinedPositions::step(std::span<Word> position, char letter) const
{
    if (m_board.isWon(position))
        return Step::Blocked;
    m_trail.clear();
    const Board::Step step = m_board.step(position, letter, m_trail);
    if (step == Board::Step::Blocked)
        return Step::Blocked;
    const bool loses =
        step == Board::Step::Fatal || (step == Board::Step::Effortful && m_losses.isLost(m_board, position));
    return loses ? Step::Losing : Step::Made;
}

int DefinedPositions::apparentDistance(std::span<const Word> position) const
{
    if (m_board.isWon(position))
        return 0;
    const Board::Pose pose = Board::poseIn(position);
    const std::vector<Goal>& goals = m_board.definition().goals;
    const std::vector<int>& places = m_board.placesOfGoal(pose.goal);
    m_outstanding.clear();
    std::ranges::copy_if(places, std::back_inserter(m_outstanding),
                         [&](int place) { return m_board.isOutstanding(position, place); });

    // Each goal outweighs all work on the next, and each thing to fetch outweighs any way to it.
    const std::int64_t far = m_board.placeCount();
    std::int64_t distance = 1;
    for (int goal = pose.goal + 1; goal < std::ssize(goals); ++goal)
        distance += far * (1 + std::ssize(m_board.placesOfGoal(goal)));
    m_movers.clear();
    if (goals[pose.goal].kind == Goal::Kind::Cover) {
        std::ranges::copy_if(m_board.cratesIn(position), std::back_inserter(m_movers), [&](Word crate) {
            return std::ranges::count(places, static_cast<int>(crate)) == 0;
        });
    } else {
        m_movers.push_back(pose.place);
        distance += far * std::ssize(m_outstanding);
    }
    distance += greedyPairingCost(m_movers, m_outstanding, [this](Word mover, int place) {
        const Cell way = m_board.cellOf(place) - m_board.cellOf(static_cast<int>(mover));
        return std::abs(way.x) + std::abs(way.y);
    });
    return static_cast<int>(std::min<std::int64_t>(distance, std::numeric_limits<int>::max()));
}

} // namespace tilewright::defined
