#pragma once

#include "games/puzzlescript/engine/machine.h"

namespace tilewright::puzzlescript {

/// The states of one level that a search has met, numbered from its start. Each is stored as its differences
/// from that start, so that its cost does not grow with the level.
class StateSpace
{
public:
    struct Step
    {
        Outcome outcome = Outcome::Played;
        /// Set if the outcome is Played or Won.
        int state = 0;
        bool isNew = false;
    };

    /// State 0 is the machine as it is.
    explicit StateSpace(Machine machine);

    int size() const { return static_cast<int>(m_states.size()); }
    std::int64_t bytes() const;
    /// The letters of the moves that the game allows.
    std::string_view moves() const;

    /// A won state is never the same as one that is not won.
    Step step(int from, char letter);
    /// The machine in the state that the last step led to, or that was last visited.
    Machine& machine() { return m_machine; }
    const Machine& machine() const { return m_machine; }
    void visit(int state);

    std::span<const Board::Entry> differences(int state) const;
    std::string movesTo(int state) const;

private:
    struct State
    {
        BoardHash hash;
        std::uint32_t firstEntry = 0;
        /// The state that it was first reached from, above the index of that move's letter.
        std::uint32_t link = 0;
    };
    struct Bucket
    {
        /// A state's number plus one.
        std::uint32_t state = 0;
        /// Part of its hash, so that most other states are passed without being read.
        std::uint32_t check = 0;
    };

    BoardHash presentHash() const;
    Bucket& bucketFor(BoardHash hash);
    int add(BoardHash hash, std::uint32_t link);

    Machine m_machine;
    /// Only where the rules both set and load the restart state is it part of a state.
    bool m_tracksRestart;
    std::vector<State> m_states;
    std::vector<Board::Entry> m_entries;
    std::vector<Machine::SharedRestartState> m_restartStates;
    std::int64_t m_restartBytes = 0;
    std::vector<Bucket> m_table;
    /// The state that the machine is in, if it is in one.
    int m_present = 0;
};

} // namespace tilewright::puzzlescript
