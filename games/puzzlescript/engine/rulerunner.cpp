#include "games/puzzlescript/engine/rulerunner.h"

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

// The language's own limits.
constexpr int mostPasses = 200;
constexpr int mostLoopJumps = 200;
constexpr int mostRigidTries = 50;

constexpr int workOfChange = 4;

} // namespace

RuleRunner::RuleRunner(const Program& program, const Grid<int>& cells, std::string_view seed)
    : m_program(&program)
    , m_board(program, cells)
    , m_matcher(program, m_board)
    , m_dice(seed)
    , m_stopsAtCancel(!program.firstRandomLine && !program.hasRigidRules)
    , m_marks(program.hasRigidRules ? m_board.objects().size() : 0)
{}

void RuleRunner::charge(std::int64_t steps, int line)
{
    m_work += steps;
    if (m_work > m_workLimit)
        throw Overworked{line};
}

Commands RuleRunner::run(Movement input)
{
    m_board.remember();
    m_bannedGroups = 0;
    for (int tries = 1;; ++tries) {
        m_commands = 0;
        m_message = nullptr;
        giveInput(input);
        runGroups(m_program->groups);
        resolveMovement();
        const bool isRetried = banStuckGroups() && tries < mostRigidTries;
        m_board.clearMovements();
        if (!isRetried)
            break;
        m_board.rollBack();
    }
    // A late `randomdir` leaves a movement, which waits for the next turn.
    runGroups(m_program->lateGroups);
    return m_commands;
}

void RuleRunner::abandonTurn()
{
    m_board.rollBack();
    banStuckGroups();
}

void RuleRunner::giveInput(Movement input)
{
    const CellFilter& player = m_program->player;
    for (int word = 0; input != Movement::None && word < m_board.words(); ++word) {
        forEachBit(m_board.wordOf(player, word), word, [&](int cell) {
            for (const ObjectId object : player.objects) {
                const int slot = m_board.slotOf(cell, m_program->layerOf(object));
                if (m_board.objectAt(slot) == object)
                    m_board.setMovement(slot, input);
            }
        });
    }
}

void RuleRunner::runGroups(const std::vector<Group>& groups)
{
    bool changed = false;
    int jumps = 0;
    for (size_t next = 0; next < groups.size() && (!m_stopsAtCancel || (m_commands & Cancel) == 0);) {
        const Group& group = groups[next++];
        if ((m_bannedGroups >> group.rigidNumber & 1) == 0)
            changed |= group.random ? runRandomGroup(group) : runGroup(group);
        if (changed && group.loopStart) {
            if (++jumps > mostLoopJumps)
                return;
            changed = false;
            next = *group.loopStart;
        }
    }
}

bool RuleRunner::runGroup(const Group& group)
{
    // The rules after the last one that changed something have seen the board as it is, so a pass that gets
    // that far without a change need not go on. It must, if they might draw numbers.
    const int count = static_cast<int>(group.rules.size());
    int lastChange = count;
    for (int pass = 0; pass < mostPasses; ++pass) {
        charge(1 + count / 4, group.line);
        int end = m_program->firstRandomLine ? count : std::min(count, lastChange + 1);
        lastChange = -1;
        for (int i = 0; i < end; ++i) {
            const auto [first, second] = group.gates[i];
            if (m_board.count(first) != 0 && m_board.count(second) != 0 &&
                runRule(group.rules[i], group.rigidNumber)) {
                lastChange = i;
                end = count;
            }
        }
        if (lastChange < 0)
            return pass > 0;
    }
    return true;
}

bool RuleRunner::runRandomGroup(const Group& group)
{
    const auto combinationsOf = [this](const Rule& rule) {
        if (!collect(rule))
            return size_t{0};
        size_t combinations = 1;
        for (size_t i = 0; i < rule.brackets.size(); ++i) {
            combinations *= m_firstMatches[i + 1] - m_firstMatches[i];
            charge(static_cast<std::int64_t>(combinations), rule.line);
        }
        return combinations;
    };
    std::vector<size_t> counts(group.rules.size());
    std::ranges::transform(group.rules, counts.begin(), combinationsOf);
    const size_t total = std::accumulate(counts.begin(), counts.end(), size_t{0});
    if (total == 0)
        return false;

    size_t number = m_dice.below(total);
    size_t chosen = 0;
    for (; number >= counts[chosen]; ++chosen)
        number -= counts[chosen];
    const Rule& rule = group.rules[chosen];
    collect(rule);
    for (chooseFirst(rule); number > 0; --number)
        chooseNext();
    const bool changed = applyChosen(rule, group.rigidNumber);
    queueCommands(rule);
    return changed;
}

bool RuleRunner::runRule(const Rule& rule, int rigidNumber)
{
    if (!collect(rule))
        return false;
    bool changed = false;
    if (std::ranges::any_of(rule.runs, [](const Run& run) { return !run.changes.empty(); })) {
        chooseFirst(rule);
        do {
            charge(std::ssize(rule.runs), rule.line);
            if (!changed || chosenFit(rule))
                changed |= applyChosen(rule, rigidNumber);
        } while (chooseNext());
    }
    if (rule.commands != 0)
        queueCommands(rule);
    if (m_firedLines && (changed || (rule.commands & ~(Sound | Message)) != 0))
        m_firedLines->push_back(rule.line);
    return changed;
}

bool RuleRunner::collect(const Rule& rule)
{
    for (const Plane plane : rule.needed) {
        if (m_board.count(plane) == 0)
            return false;
    }
    constexpr int workOfMatch = 8;
    m_matches.clear();
    m_firstMatches.clear();
    for (const Rule::Bracket bracket : rule.brackets) {
        const size_t first = m_matches.size();
        m_matcher.collect(m_board, rule, bracket, m_matches,
                          first + (m_workLimit - m_work) / workOfMatch + 1);
        charge(2 + m_board.words() +
                   static_cast<std::int64_t>(m_matches.size() - first) * (bracket.runs > 1 ? workOfMatch : 1),
               rule.line);
        if (m_matches.size() == first)
            return false;
        m_firstMatches.push_back(first);
    }
    m_firstMatches.push_back(m_matches.size());
    return true;
}

void RuleRunner::chooseFirst(const Rule& rule)
{
    m_chosen.resize(rule.brackets.size());
    std::copy_n(m_firstMatches.begin(), m_chosen.size(), m_chosen.begin());
}

bool RuleRunner::chooseNext()
{
    for (size_t i = 0; i < m_chosen.size(); ++i) {
        if (++m_chosen[i] < m_firstMatches[i + 1])
            return true;
        m_chosen[i] = m_firstMatches[i];
    }
    return false;
}

bool RuleRunner::chosenFit(const Rule& rule) const
{
    for (size_t i = 0; i < m_chosen.size(); ++i) {
        if (!m_matcher.fits(m_board, rule, rule.brackets[i], m_matches[m_chosen[i]]))
            return false;
    }
    return true;
}

bool RuleRunner::applyChosen(const Rule& rule, int rigidNumber)
{
    const int step = m_matcher.stepOf(rule);
    bool changed = false;
    for (size_t i = 0; i < m_chosen.size(); ++i) {
        for (int run = 0; run < rule.brackets[i].runs; ++run) {
            for (const CellChange& change : rule.runs[rule.brackets[i].firstRun + run].changes)
                changed |=
                    applyChange(change, m_matches[m_chosen[i]][run] + change.offset * step, rigidNumber);
        }
    }
    return changed;
}

bool RuleRunner::applyChange(const CellChange& change, int cell, int rigidNumber)
{
    m_work += workOfChange;
    const ObjectId drawn =
        change.randomObjects.empty() ? 0 : change.randomObjects[m_dice.below(change.randomObjects.size())];
    const int drawnLayer = m_program->layerOf(drawn);
    bool changed = false;
    const auto movesAtRandom = [&change](int layer) {
        return !change.randomlyMoved.empty() && std::ranges::count(change.randomlyMoved, layer) > 0;
    };
    for (const LayerChange& each : change.layers) {
        if (each.layer == drawnLayer)
            continue;
        const int slot = m_board.slotOf(cell, each.layer);
        if (each.object)
            changed |= m_board.put(slot, *each.object);
        else if (each.removed && m_board.has(*each.removed, cell))
            changed |= m_board.put(slot, 0);
        if (each.movement && !movesAtRandom(each.layer))
            changed |= m_board.setMovement(slot, *each.movement);
    }
    if (drawn != 0) {
        changed |= m_board.put(m_board.slotOf(cell, drawnLayer), drawn);
        if (!movesAtRandom(drawnLayer))
            changed |= m_board.setMovement(m_board.slotOf(cell, drawnLayer), Movement::None);
    }
    for (const int layer : change.randomlyMoved)
        changed |=
            m_board.setMovement(m_board.slotOf(cell, layer), static_cast<Movement>(1 + m_dice.below(4)));
    for (const int layer : change.rigidLayers) {
        const int slot = m_board.slotOf(cell, layer);
        if (m_marks[slot] == 0) {
            m_marks[slot] = static_cast<std::uint8_t>(rigidNumber);
            m_markedSlots.push_back(slot);
            changed = true;
        }
    }
    return changed;
}

void RuleRunner::queueCommands(const Rule& rule)
{
    if ((m_commands & Cancel) != 0 || ((m_commands & Restart) != 0 && (rule.commands & Cancel) == 0))
        return;
    if ((rule.commands & (Cancel | Restart)) != 0) {
        m_commands = 0;
        m_message = nullptr;
    }
    m_commands |= rule.commands;
    if ((rule.commands & Message) != 0 && !m_message)
        m_message = &rule.message;
}

void RuleRunner::resolveMovement()
{
    std::vector<int>& slots = m_board.movedSlots();
    std::ranges::sort(slots);
    for (bool stepped = true; stepped;) {
        charge(std::ssize(slots), 0);
        stepped = false;
        for (const int slot : slots)
            stepped |= m_board.movementAt(slot) != Movement::None && tryStep(slot);
    }
}

bool RuleRunner::tryStep(int slot)
{
    constexpr std::array<Cell, movementCount> steps{{{}, {0, -1}, {0, 1}, {-1, 0}, {1, 0}, {}}};
    const Movement movement = m_board.movementAt(slot);
    if (movement != Movement::Action) {
        const Cell target = m_board.cellAt(m_board.cellOf(slot)) + steps[static_cast<int>(movement)];
        if (!m_board.size().contains(target))
            return false;
        const int to = m_board.slotOf(m_board.numberOf(target), m_board.layerOf(slot));
        if (m_board.objectAt(to) != 0)
            return false;
        m_work += workOfChange;
        m_board.put(to, m_board.objectAt(slot));
        m_board.put(slot, 0);
    }
    m_board.setMovement(slot, Movement::None);
    return true;
}

bool RuleRunner::banStuckGroups()
{
    const std::uint32_t before = m_bannedGroups;
    std::ranges::sort(m_markedSlots);
    int lastCell = -1;
    for (const int slot : m_markedSlots) {
        if (m_board.movementAt(slot) != Movement::None && m_board.cellOf(slot) != lastCell) {
            m_bannedGroups |= std::uint32_t{1} << m_marks[slot];
            lastCell = m_board.cellOf(slot);
        }
        m_marks[slot] = 0;
    }
    m_markedSlots.clear();
    return m_bannedGroups != before;
}

} // namespace tilewright::puzzlescript
