#include "games/puzzlescript/solving/statespace.h"

#include "core/random.h"

namespace tilewright::puzzlescript {
namespace {

constexpr int letterBits = 3;
constexpr size_t firstTableSize = 1024;

} // namespace

StateSpace::StateSpace(Machine machine)
    : m_machine(std::move(machine))
    , m_tracksRestart((~m_machine.program().commandsUsed & (Checkpoint | Restart)) == 0)
    , m_table(firstTableSize)
{
    m_machine.board().rebase();
    add(presentHash(), 0);
}

std::int64_t StateSpace::bytes() const
{
    return static_cast<std::int64_t>(m_states.size() * sizeof(State) +
                                     m_entries.size() * sizeof(Board::Entry) +
                                     m_table.size() * sizeof(Bucket) +
                                     m_restartStates.size() * sizeof(Machine::SharedRestartState)) +
           m_restartBytes;
}

std::string_view StateSpace::moves() const
{
    return inputLetters.substr(0, m_machine.program().prelude.hasAction ? 5 : 4);
}

BoardHash StateSpace::presentHash() const
{
    BoardHash hash = m_machine.board().hash();
    if (m_tracksRestart) {
        hash.high += mixBits(m_machine.restartState()->hash.high);
        hash.low += mixBits(m_machine.restartState()->hash.low);
    }
    return hash;
}

StateSpace::Bucket& StateSpace::bucketFor(BoardHash hash)
{
    const auto check = static_cast<std::uint32_t>(hash.low >> 32);
    for (std::uint64_t place = hash.high >> 32;; ++place) {
        Bucket& bucket = m_table[place & (m_table.size() - 1)];
        if (bucket.state == 0 || (bucket.check == check && m_states[bucket.state - 1].hash == hash))
            return bucket;
    }
}

int StateSpace::add(BoardHash hash, std::uint32_t link)
{
    m_states.push_back({hash, static_cast<std::uint32_t>(m_entries.size()), link});
    m_machine.board().appendDifferences(m_entries);
    if (m_tracksRestart) {
        if (m_machine.restartState().use_count() == 1)
            m_restartBytes += std::ssize(m_machine.restartState()->objects) * std::int64_t{sizeof(ObjectId)};
        m_restartStates.push_back(m_machine.restartState());
    }
    std::uint32_t first = size() - 1;
    if (2 * m_states.size() > m_table.size()) {
        m_table.assign(2 * m_table.size(), {});
        first = 0;
    }
    for (std::uint32_t i = first; i < m_states.size(); ++i)
        bucketFor(m_states[i].hash) = {i + 1, static_cast<std::uint32_t>(m_states[i].hash.low >> 32)};
    return size() - 1;
}

void StateSpace::visit(int state)
{
    if (state == m_present)
        return;
    m_machine.board().restore(differences(state));
    if (m_tracksRestart)
        m_machine.setRestartState(m_restartStates[state]);
    m_present = state;
}

StateSpace::Step StateSpace::step(int from, char letter)
{
    visit(from);
    // Restoring, storing and judging a board take longer as it grows.
    m_machine.runner().addWork(std::ssize(m_machine.board().objects()) / 16 +
                               2 * std::ssize(differences(from)));
    const Movement input = inputOf(letter);
    const Outcome outcome = m_machine.play(input);
    if (outcome != Outcome::Played && outcome != Outcome::Won) {
        m_present = -1;
        return {outcome};
    }
    BoardHash hash = presentHash();
    hash.low += outcome == Outcome::Won ? 1 : 0;
    if (hash == m_states[from].hash)
        return {outcome, from};
    const std::uint32_t known = bucketFor(hash).state;
    m_present =
        known != 0
            ? static_cast<int>(known) - 1
            : add(hash, static_cast<std::uint32_t>(from) << letterBits | (static_cast<int>(input) - 1));
    return {outcome, m_present, known == 0};
}

std::span<const Board::Entry> StateSpace::differences(int state) const
{
    const size_t end = state + 1 < size() ? m_states[state + 1].firstEntry : m_entries.size();
    return std::span(m_entries).first(end).subspan(m_states[state].firstEntry);
}

std::string StateSpace::movesTo(int state) const
{
    std::string moves;
    for (; state != 0; state = static_cast<int>(m_states[state].link >> letterBits))
        moves += inputLetters[m_states[state].link & ((1 << letterBits) - 1)];
    return {moves.rbegin(), moves.rend()};
}

} // namespace tilewright::puzzlescript
