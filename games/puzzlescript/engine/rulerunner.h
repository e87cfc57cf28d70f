#pragma once

#include "games/puzzlescript/engine/dice.h"
#include "games/puzzlescript/engine/matcher.h"

namespace tilewright::puzzlescript {

/// Runs the rules and the movement of one turn on a board.
class RuleRunner
{
public:
    /// Thrown when the work allowed is spent. The board is then in the middle of a turn.
    struct Overworked
    {
        int line = 0;
    };

    RuleRunner(const Program& program, const Grid<int>& cells, std::string_view seed);

    Board& board() { return m_board; }
    const Board& board() const { return m_board; }
    const Dice& dice() const { return m_dice; }

    /// Returns the commands that were queued. With Movement::None it is a tick.
    Commands run(Movement input);
    /// Takes back a turn that was cut short.
    void abandonTurn();
    /// The text of the first `message` of the last turn.
    const std::string* message() const { return m_message; }

    /// All that has been done, in steps that take a few nanoseconds each.
    std::int64_t work() const { return m_work; }
    void allowWork(std::int64_t steps) { m_workLimit = m_work + steps; }
    void addWork(std::int64_t steps) { m_work += steps; }
    /// The same, but it throws once too much has been done.
    void charge(std::int64_t steps, int line);

    /// From now on, adds the line of each rule that changes something or gives a command.
    void recordLinesIn(std::vector<int>* lines) { m_firedLines = lines; }

private:
    void giveInput(Movement input);
    void runGroups(const std::vector<Group>& groups);
    bool runGroup(const Group& group);
    bool runRandomGroup(const Group& group);
    bool runRule(const Rule& rule, int rigidNumber);

    /// Fills m_matches. Returns false if some bracket fits nowhere.
    bool collect(const Rule& rule);
    void chooseFirst(const Rule& rule);
    bool chooseNext();
    bool chosenFit(const Rule& rule) const;
    bool applyChosen(const Rule& rule, int rigidNumber);
    bool applyChange(const CellChange& change, int cell, int rigidNumber);
    void queueCommands(const Rule& rule);

    void resolveMovement();
    bool tryStep(int slot);
    /// Returns whether a group is newly banned.
    bool banStuckGroups();

    const Program* m_program;
    Board m_board;
    Matcher m_matcher;
    Dice m_dice;
    Commands m_commands = 0;
    const std::string* m_message = nullptr;
    /// Nothing after a `cancel` can matter, unless it draws numbers or may be taken back.
    bool m_stopsAtCancel;
    std::int64_t m_work = 0;
    std::int64_t m_workLimit = 0;
    std::vector<int>* m_firedLines = nullptr;

    /// Those of the present rule, bracket after bracket, with where each bracket's begin and which is chosen.
    std::vector<Match> m_matches;
    std::vector<size_t> m_firstMatches;
    std::vector<size_t> m_chosen;

    /// For each slot, the rigid group that marked it.
    std::vector<std::uint8_t> m_marks;
    std::vector<int> m_markedSlots;
    std::uint32_t m_bannedGroups = 0;
};

} // namespace tilewright::puzzlescript
