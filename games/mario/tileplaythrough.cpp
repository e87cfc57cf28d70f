#include "games/mario/tileplaythrough.h"

#include "games/mario/tilesearch.h"

namespace tilewright::mario {

TilePlaythrough::TilePlaythrough(const Level& level, Rules rules)
    : m_level(std::make_shared<const Level>(level))
    , m_rules(*m_level, rules)
    , m_player(m_rules.start().value_or(Cell{0, level.height() - 1}))
{}

std::optional<char> TilePlaythrough::moveFor(Input input) const
{
    return std::string_view(m_rules.stands(m_player) ? "l2r4^" : "p^nd^")[static_cast<size_t>(input)];
}

bool TilePlaythrough::move(char letter)
{
    if (state() != State::Playing)
        return false;
    if (letter == nextStepLetter) {
        const auto next = m_jump ? jumpCell(m_jump->takeOff, m_jump->number, m_jump->nextStep) : std::nullopt;
        if (!next || !m_rules.isFree(*next))
            return false;
        m_player = *next;
        ++m_jump->nextStep;
        return true;
    }
    std::optional<Hop> chosen;
    m_rules.forEachHop(m_player, m_rules.stands(m_player), [&](const Hop& hop) {
        if (hop.letter == letter && hop.steps == 1)
            chosen = hop;
    });
    if (!chosen)
        return false;
    m_jump.reset();
    if (chosen->jumps)
        m_jump = {m_player, static_cast<int>(jumpLetters.find(letter)), 1};
    m_player = chosen->to;
    return true;
}

Playthrough::State TilePlaythrough::state() const
{
    if (m_rules.isGoal(m_player))
        return State::Won;
    return m_rules.isBottom(m_player) ? State::Lost : State::Playing;
}

Level TilePlaythrough::view() const
{
    Level level = *m_level;
    for (const Cell cell : level.find(Start))
        level[cell] = Air;
    level[m_player] = Start;
    return level;
}

std::string TilePlaythrough::status() const
{
    return state() == State::Lost ? "You fell" : "Reach the right edge";
}

std::optional<std::string> TilePlaythrough::finish(const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    // A jump that is under way may have to go on for some steps first.
    TilePlaythrough ahead = *this;
    std::string moves;
    do {
        if (const auto rest = searchTiles(m_rules, ahead.m_player).solution)
            return moves + *rest;
        moves += nextStepLetter;
    } while (ahead.move(nextStepLetter));
    return std::nullopt;
}

} // namespace tilewright::mario
