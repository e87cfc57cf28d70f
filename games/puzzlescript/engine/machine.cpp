#include "games/puzzlescript/engine/machine.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::puzzlescript {

Machine::Machine(const Program& program, const Grid<int>& cells, std::string_view seed)
    : m_program(&program)
    , m_runner(program, cells, seed)
    , m_playerCells(board().words())
{
    saveRestartState();
}

template <typename FirstTurn>
Outcome Machine::runChain(const FirstTurn& firstTurn)
{
    m_runner.allowWork(mostWork);
    m_message = {};
    m_overworkedLine.reset();
    try {
        TurnEnd end = firstTurn();
        // Brent's way to find a cycle: compare with the state at the last power of two.
        std::tuple<BoardHash, BoardHash, std::int64_t> marked{{}, {}, -1};
        for (unsigned ticks = 1; end == TurnEnd::Again; ++ticks) {
            const std::tuple state{board().hash(), m_restartState->hash, m_runner.dice().draws()};
            if (state == marked)
                return Outcome::Endless;
            if (ticks > mostAgainTicks)
                return Outcome::OverLimit;
            if (std::has_single_bit(ticks))
                marked = state;
            end = againTurn();
        }
        return end == TurnEnd::Won ? Outcome::Won : Outcome::Played;
    } catch (const RuleRunner::Overworked& overworked) {
        m_overworkedLine = overworked.line;
        m_isRestarting = false;
        m_runner.abandonTurn();
        return Outcome::OverLimit;
    }
}

Outcome Machine::start()
{
    return runChain([this] { return startTurn(); });
}

Outcome Machine::play(Movement input)
{
    return runChain([this, input] { return inputTurn(input); });
}

Outcome Machine::restart()
{
    board().remember();
    return runChain([this] { return restartTurn(); });
}

Machine::TurnEnd Machine::inputTurn(Movement input)
{
    const BoardHash before = board().hash();
    bool mustMove = false;
    const bool isChecked = m_program->prelude.requiresPlayerMovement && input != Movement::None;
    for (int word = 0; isChecked && word < board().words(); ++word) {
        m_playerCells[word] = board().wordOf(m_program->player, word);
        mustMove |= m_playerCells[word] != 0;
    }
    const Commands commands = m_runner.run(input);
    for (int word = 0; mustMove && word < board().words(); ++word) {
        Board::Bits left = m_playerCells[word];
        for (const Plane plane : m_program->player.planes)
            left &= ~board().plane(plane)[word];
        mustMove = left == 0;
    }
    if (mustMove) {
        board().rollBack();
        return TurnEnd::Done;
    }
    if (input != Movement::None && (commands & (Cancel | Restart)) == 0 && board().hash() != before)
        saveForUndo();
    return conclude(commands, before, true);
}

Machine::TurnEnd Machine::startTurn()
{
    if (!m_program->prelude.runsRulesOnStart)
        return TurnEnd::Done;
    const BoardHash before = board().hash();
    return conclude(m_runner.run(Movement::None), before, false);
}

Machine::TurnEnd Machine::restartTurn()
{
    if (m_isRestarting)
        return TurnEnd::Done;
    m_runner.charge(std::ssize(m_restartState->objects) / 2, 0);
    saveForUndo();
    board().clearMovements();
    board().load(m_restartState->objects);
    m_isRestarting = true;
    const TurnEnd end = startTurn();
    m_isRestarting = false;
    return end;
}

Machine::TurnEnd Machine::againTurn()
{
    // The language tries a tick, takes it back, and plays it again if it did anything. Unless numbers were
    // drawn, the second would be like the first.
    const BoardHash before = board().hash();
    const std::int64_t draws = m_runner.dice().draws();
    Commands commands = m_runner.run(Movement::None);
    const bool counts = (commands & Cancel) != 0
                            ? commands != Cancel
                            : board().hash() != before || (commands & (Win | Restart)) != 0;
    if (!counts) {
        board().rollBack();
        return TurnEnd::Done;
    }
    if (m_runner.dice().draws() != draws) {
        board().rollBack();
        commands = m_runner.run(Movement::None);
    }
    return conclude(commands, before, true);
}

Machine::TurnEnd Machine::conclude(Commands commands, BoardHash before, bool mayWin)
{
    if (m_message.empty() && m_runner.message())
        m_message = *m_runner.message();
    if ((commands & Cancel) != 0) {
        board().rollBack();
        return TurnEnd::Done;
    }
    const TurnEnd end = (commands & Restart) != 0 ? restartTurn() : TurnEnd::Done;
    if (mayWin && ((commands & Win) != 0 || meetsWinConditions()))
        return TurnEnd::Won;
    if ((commands & Checkpoint) != 0)
        saveRestartState();
    return (commands & Again) != 0 && board().hash() != before ? TurnEnd::Again : end;
}

void Machine::saveForUndo()
{
    if (m_undoList)
        m_undoList->push_back(board().remembered());
}

void Machine::saveRestartState()
{
    if (!m_restartState || m_restartState->hash != board().hash())
        m_restartState = std::make_shared<RestartState>(RestartState{board().objects(), board().hash()});
}

bool Machine::meetsWinConditions() const
{
    const auto isMet = [this](const WinCondition& condition) {
        using enum WinCondition::Kind;
        for (int word = 0; word < board().words(); ++word) {
            const Board::Bits on = condition.on ? board().wordOf(*condition.on, word) : ~Board::Bits{0};
            if ((board().wordOf(condition.what, word) & (condition.kind == All ? ~on : on)) != 0)
                return condition.kind == Some;
        }
        return condition.kind != Some;
    };
    return !m_program->winConditions.empty() && std::ranges::all_of(m_program->winConditions, isMet);
}

std::string Machine::describe(Outcome outcome) const
{
    if (outcome == Outcome::Endless)
        return "a chain of \"again\" turns never ends";
    if (!m_overworkedLine)
        return fmt::format("a chain of \"again\" turns goes past the limit of {}", mostAgainTicks);
    const std::string where =
        *m_overworkedLine > 0 ? fmt::format(", at the rule on line {}", *m_overworkedLine) : "";
    return fmt::format("one move goes past the limit of {} million steps{}", mostWork / 1'000'000, where);
}

} // namespace tilewright::puzzlescript
