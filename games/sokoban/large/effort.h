#pragma once

#include <cstdint>
#include <stop_token>

namespace tilewright::sokoban {

/// Counts work in steps, of which a cell that is looked at is one. A budget's node is worth a fixed number of
/// them, so that it costs about the same time and memory on a level of any size.
class Effort
{
public:
    Effort(std::int64_t nodes, std::stop_token stop) : m_limit(nodes * stepsInNode), m_stop(std::move(stop))
    {}

    void spend(std::size_t steps) { m_steps += static_cast<std::int64_t>(steps); }
    std::int64_t steps() const { return m_steps; }
    std::int64_t limit() const { return m_limit; }
    std::int64_t nodes() const { return m_steps / stepsInNode; }
    bool isSpent() const { return m_steps > m_limit || m_stop.stop_requested(); }

private:
    static constexpr std::int64_t stepsInNode = 240;

    std::int64_t m_steps = 0;
    std::int64_t m_limit;
    std::stop_token m_stop;
};

} // namespace tilewright::sokoban
