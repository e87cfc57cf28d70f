#pragma once

#include "core/random.h"

#include <array>
#include <bit>
#include <cstdint>

namespace tilewright::sokoban {

/// A set of cells, one bit each. Boards keep an empty guard column, so shifts need no edge masks.
template <int Words>
class Bitboard
{
public:
    static constexpr Bitboard of(int cell)
    {
        Bitboard result;
        result.flip(cell);
        return result;
    }

    constexpr bool has(int cell) const { return (m_words[wordOf(cell)] >> (cell & 63) & 1) != 0; }
    constexpr void flip(int cell) { m_words[wordOf(cell)] ^= std::uint64_t{1} << (cell & 63); }

    constexpr bool any() const
    {
        std::uint64_t all = 0;
        for (const std::uint64_t word : m_words)
            all |= word;
        return all != 0;
    }

    constexpr int count() const
    {
        int total = 0;
        for (const std::uint64_t word : m_words)
            total += std::popcount(word);
        return total;
    }

    template <typename Visit>
    constexpr void forEach(const Visit& visit) const
    {
        for (int i = 0; i < Words; ++i) {
            for (std::uint64_t word = m_words[i]; word != 0; word &= word - 1)
                visit(64 * i + std::countr_zero(word));
        }
    }

    constexpr std::uint64_t hash() const
    {
        std::uint64_t value = 0;
        for (const std::uint64_t word : m_words)
            value = mixBits(value ^ word);
        return value;
    }

    /// Every cell moved to a higher index, by 1 to 127.
    constexpr Bitboard raised(int by) const
    {
        Bitboard result;
        const int skip = wordOf(by);
        for (int i = skip; i < Words; ++i) {
            // Shifting twice keeps a carry of zero bits defined.
            const std::uint64_t carry = i > skip ? m_words[i - skip - 1] >> 1 >> (~by & 63) : 0;
            result.m_words[i] = m_words[i - skip] << (by & 63) | carry;
        }
        return result;
    }

    /// Every cell moved to a lower index, by 1 to 127.
    constexpr Bitboard lowered(int by) const
    {
        Bitboard result;
        const int skip = wordOf(by);
        for (int i = skip; i < Words; ++i) {
            const std::uint64_t carry = i + 1 < Words ? m_words[i + 1] << 1 << (~by & 63) : 0;
            result.m_words[i - skip] = m_words[i] >> (by & 63) | carry;
        }
        return result;
    }

    constexpr Bitboard without(const Bitboard& other) const
    {
        return combine(*this, other, [](std::uint64_t a, std::uint64_t b) { return a & ~b; });
    }
    friend constexpr Bitboard operator&(const Bitboard& left, const Bitboard& right)
    {
        return combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a & b; });
    }
    friend constexpr Bitboard operator|(const Bitboard& left, const Bitboard& right)
    {
        return combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a | b; });
    }
    constexpr Bitboard& operator|=(const Bitboard& other) { return *this = *this | other; }
    friend constexpr bool operator==(const Bitboard& left, const Bitboard& right)
    {
        return !combine(left, right, [](std::uint64_t a, std::uint64_t b) { return a ^ b; }).any();
    }

private:
    static constexpr int wordOf(int cell) { return Words == 1 ? 0 : cell >> 6; }

    template <typename Operation>
    static constexpr Bitboard combine(const Bitboard& left, const Bitboard& right, Operation operation)
    {
        Bitboard result;
        for (int i = 0; i < Words; ++i)
            result.m_words[i] = operation(left.m_words[i], right.m_words[i]);
        return result;
    }

    std::array<std::uint64_t, Words> m_words{};
};

} // namespace tilewright::sokoban
