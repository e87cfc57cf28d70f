#pragma once

#include "games/puzzlescript/engine/rulerunner.h"

#include <memory>

namespace tilewright::puzzlescript {

/// What came of an input and its chain of `again` ticks.
enum class Outcome {
    Played,
    Won,
    /// The chain came back to an earlier board, so it never ends.
    Endless,
    /// It was given up at one of our limits, so what it leads to is not known.
    OverLimit
};

/// One level of a game in play.
class Machine
{
public:
    static constexpr int mostAgainTicks = 10'000;
    /// For one input. It takes a few tenths of a second.
    static constexpr std::int64_t mostWork = 50'000'000;

    /// What `restart` loads.
    struct RestartState
    {
        std::vector<ObjectId> objects;
        BoardHash hash;
    };
    using SharedRestartState = std::shared_ptr<const RestartState>;

    /// `cells` are indices into the program's glyphs. Call start() next.
    Machine(const Program& program, const Grid<int>& cells, std::string_view seed = "1");

    /// After an outcome that is neither Played nor Won, the board is of no further use until it is restored.
    Outcome start();
    /// With Movement::None it is a tick.
    Outcome play(Movement input);
    Outcome restart();

    const Program& program() const { return *m_program; }
    Board& board() { return m_runner.board(); }
    const Board& board() const { return m_runner.board(); }
    RuleRunner& runner() { return m_runner; }
    const RuleRunner& runner() const { return m_runner; }
    std::int64_t work() const { return m_runner.work(); }
    const SharedRestartState& restartState() const { return m_restartState; }
    void setRestartState(SharedRestartState state) { m_restartState = std::move(state); }

    /// From now on, adds each board that the language keeps for undo.
    void recordUndoIn(std::vector<std::vector<ObjectId>>* boards) { m_undoList = boards; }

    bool meetsWinConditions() const;
    /// The first message of the last input. It is empty if there was none.
    std::string_view message() const { return m_message; }
    /// Says why the last outcome was Endless or OverLimit.
    std::string describe(Outcome outcome) const;

private:
    enum class TurnEnd { Done, Won, Again };

    template <typename FirstTurn>
    Outcome runChain(const FirstTurn& firstTurn);
    TurnEnd inputTurn(Movement input);
    TurnEnd startTurn();
    TurnEnd restartTurn();
    TurnEnd againTurn();
    TurnEnd conclude(Commands commands, BoardHash before, bool mayWin);
    void saveForUndo();
    void saveRestartState();

    const Program* m_program;
    RuleRunner m_runner;
    SharedRestartState m_restartState;
    bool m_isRestarting = false;
    std::vector<std::vector<ObjectId>>* m_undoList = nullptr;
    std::string_view m_message;
    /// Set if the work ran out: the line of the rule that was running, or 0.
    std::optional<int> m_overworkedLine;
    std::vector<Board::Bits> m_playerCells;
};

/// The input that a letter of a solution stands for.
constexpr std::string_view inputLetters = "udlrx";
constexpr Movement inputOf(char letter)
{
    const size_t found = inputLetters.find(letter);
    return found == std::string_view::npos ? Movement::None : static_cast<Movement>(found + 1);
}

} // namespace tilewright::puzzlescript
