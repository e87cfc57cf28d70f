#pragma once

#include "games/puzzlescript/language/program.h"

#include <bit>

namespace tilewright::puzzlescript {

/// Tells boards apart. With 128 bits, no search is long enough to meet two boards that share one.
struct BoardHash
{
    std::uint64_t high = 0;
    std::uint64_t low = 0;

    friend bool operator==(BoardHash, BoardHash) = default;
};

/// The objects and movements of a level in play. Cells are numbered down each column in turn, and slots by
/// cell and then by layer, which is the order in which the language sweeps them. Each plane of the program is
/// kept as a bit mask of cells, so that a pattern is tested on 64 cells at once.
class Board
{
public:
    using Bits = std::uint64_t;
    /// A slot's number above its object's.
    using Entry = std::uint32_t;

    /// `cells` are indices into the program's glyphs. The program must outlive the board.
    Board(const Program& program, const Grid<int>& cells);

    Size size() const { return m_size; }
    int words() const { return m_words; }
    int numberOf(Cell cell) const { return cell.x * m_size.height + cell.y; }
    Cell cellAt(int number) const { return {number / m_size.height, number % m_size.height}; }
    int slotOf(int cell, int layer) const { return cell << m_layerBits | layer; }
    int cellOf(int slot) const { return slot >> m_layerBits; }
    int layerOf(int slot) const { return slot & ((1 << m_layerBits) - 1); }

    ObjectId objectAt(int slot) const { return m_objects[slot]; }
    const std::vector<ObjectId>& objects() const { return m_objects; }
    Movement movementAt(int slot) const { return m_movements[slot]; }
    BoardHash hash() const { return m_hash; }

    /// A word may be read up to a board's length past the end of any plane.
    const Bits* plane(Plane plane) const { return &m_planes[static_cast<size_t>(plane) * m_words]; }
    bool has(Plane plane, int cell) const { return (this->plane(plane)[cell >> 6] >> (cell & 63) & 1) != 0; }
    int count(Plane plane) const { return m_counts[plane]; }
    /// One word of the cells that pass a filter.
    Bits wordOf(const CellFilter& filter, int word) const;

    /// These return whether anything changed.
    bool put(int slot, ObjectId object);
    bool setMovement(int slot, Movement movement);
    void load(const std::vector<ObjectId>& objects);

    /// The slots that have been given a movement, perhaps more than once.
    std::vector<int>& movedSlots() { return m_moved; }
    void clearMovements();

    /// rollBack() clears all movement, and takes the objects back to how they were at the last remember().
    void remember() { m_journal.clear(); }
    void rollBack();
    std::vector<ObjectId> remembered() const;

    /// A board is stored as its differences from the one at the last call of rebase().
    void rebase();
    void appendDifferences(std::vector<Entry>& entries) const;
    void restore(std::span<const Entry> differences);

private:
    void write(int slot, ObjectId object);
    void toggle(Plane plane, int cell, int change)
    {
        m_planes[static_cast<size_t>(plane) * m_words + (cell >> 6)] ^= Bits{1} << (cell & 63);
        m_counts[plane] += change;
    }

    const Program* m_program;
    Size m_size;
    int m_words;
    int m_layerBits;
    std::vector<ObjectId> m_objects;
    std::vector<Movement> m_movements;
    std::vector<Bits> m_planes;
    std::vector<int> m_counts;
    BoardHash m_hash;
    std::vector<int> m_moved;
    /// What each change replaced.
    std::vector<Entry> m_journal;
    std::vector<ObjectId> m_base;
    /// A bit for each slot that differs from the base.
    std::vector<Bits> m_differs;
    std::vector<Bits> m_wanted;
};

/// Calls `visit` with the number of each set bit of the word that starts at bit 64 * `word`.
template <typename Visit>
void forEachBit(Board::Bits bits, int word, const Visit& visit)
{
    for (; bits != 0; bits &= bits - 1)
        visit(word * 64 + std::countr_zero(bits));
}

} // namespace tilewright::puzzlescript
