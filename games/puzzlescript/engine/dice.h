#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <string_view>
#include <utility>

namespace tilewright::puzzlescript {

/// The language's random numbers, which come from RC4.
class Dice
{
public:
    explicit Dice(std::string_view seed)
    {
        std::iota(m_state.begin(), m_state.end(), 0);
        std::uint8_t j = 0;
        for (size_t i = 0; i < m_state.size() && !seed.empty(); ++i) {
            j += m_state[i] + static_cast<std::uint8_t>(seed[i % seed.size()]);
            std::swap(m_state[i], m_state[j]);
        }
    }

    std::int64_t draws() const { return m_draws; }

    size_t below(size_t count)
    {
        ++m_draws;
        double value = 0;
        for (int i = 0; i < 7; ++i)
            value = value * 256 + nextByte();
        // Rounding can bring the draw up to 1.
        return std::min(static_cast<size_t>(value * 0x1p-56 * static_cast<double>(count)), count - 1);
    }

private:
    std::uint8_t nextByte()
    {
        m_j += m_state[++m_i];
        std::swap(m_state[m_i], m_state[m_j]);
        return m_state[static_cast<std::uint8_t>(m_state[m_i] + m_state[m_j])];
    }

    std::array<std::uint8_t, 256> m_state{};
    std::uint8_t m_i = 0;
    std::uint8_t m_j = 0;
    std::int64_t m_draws = 0;
};

} // namespace tilewright::puzzlescript
