#include "games/garden/gardenplaythrough.h"

#include "core/text.h"
#include "games/garden/bot.h"

#include <algorithm>

namespace tilewright::garden {

GardenPlaythrough::GardenPlaythrough(const Level& board) : m_bed(board, playSeed) {}

bool GardenPlaythrough::move(char letter)
{
    const int index = letter - 'a';
    if (!m_column) {
        if (!m_bed.over() && m_bed.contains({index, 0}))
            m_column = index;
        return m_column.has_value();
    }
    const auto group = groupAt({*m_column, index});
    if (!group)
        return false;
    m_lastTap = {*std::exchange(m_column, std::nullopt), index};
    m_bed.tap(*group);
    return true;
}

Playthrough::State GardenPlaythrough::state() const
{
    return m_bed.won() ? State::Won : m_bed.over() ? State::Lost : State::Playing;
}

std::string GardenPlaythrough::status() const
{
    const std::string blockers = counted(m_bed.blockers(), "blocker");
    if (state() != State::Lost)
        return blockers + " to clear in " + counted(moveLimit - m_bed.taps(), "move");
    return (m_bed.taps() == moveLimit ? "Out of moves, with " : "Nothing to tap, with ") + blockers + " left";
}

std::optional<std::string> GardenPlaythrough::finish(const Budget& budget, std::stop_token stop) const
{
    constexpr int nodesPerAttempt = 200;
    const auto attempts = static_cast<int>(std::min<std::int64_t>(budget.nodes / nodesPerAttempt, 100'000));
    const Bot::Attempt best = Bot().bestAttempt(m_bed, attempts, stop);
    if (m_column || best.blockersLeft > 0 || state() == State::Lost)
        return std::nullopt;
    return best.taps;
}

std::vector<Cell> GardenPlaythrough::clearedBy(Cell tap) const
{
    std::vector<Cell> cells;
    if (const auto group = groupAt(tap)) {
        for (const auto places : group->removed())
            std::ranges::transform(places, std::back_inserter(cells),
                                   [this](int place) { return m_bed.cellAt(place); });
    }
    return cells;
}

std::optional<Bed::Group> GardenPlaythrough::groupAt(Cell cell) const
{
    if (m_bed.over() || !boards::isColour(view().valueOr(cell, boards::NoCell)))
        return std::nullopt;
    Bed::Marks marks;
    Bed::Group group{};
    m_bed.findGroup(m_bed.placeOf(cell), marks, group);
    return group.pieces >= 2 ? std::optional(group) : std::nullopt;
}

} // namespace tilewright::garden
