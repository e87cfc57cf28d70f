#include "games/puzzlescript/engine/board.h"

#include "core/random.h"

#include <algorithm>
#include <ranges>

namespace tilewright::puzzlescript {
namespace {

constexpr Board::Entry entryOf(int slot, ObjectId object)
{
    return static_cast<Board::Entry>(slot) << objectBits | object;
}

constexpr int slotIn(Board::Entry entry)
{
    return static_cast<int>(entry >> objectBits);
}

constexpr ObjectId objectIn(Board::Entry entry)
{
    return entry & mostObjects;
}

constexpr auto objectKeys = [] {
    std::array<BoardHash, mostObjects + 1> keys;
    for (std::uint64_t i = 0; i < keys.size(); ++i)
        keys[i] = {mixBits(~(2 * i)), mixBits(~(2 * i + 1))};
    return keys;
}();

} // namespace

Board::Board(const Program& program, const Grid<int>& cells)
    : m_program(&program)
    , m_size(cells.size())
    , m_words((cells.area() + 63) / 64)
    , m_layerBits(static_cast<int>(std::bit_width(static_cast<unsigned>(program.layerCount - 1))))
    , m_objects(static_cast<size_t>(cells.area()) << m_layerBits)
    , m_movements(m_objects.size())
    , m_planes(static_cast<size_t>(program.planeCount + 2) * m_words)
    , m_counts(program.planeCount)
    , m_base(m_objects.size())
    , m_differs((m_objects.size() + 63) / 64)
    , m_wanted(m_differs.size())
{
    const int backLayer = program.layerOf(program.backgrounds.front());
    ObjectId background = 0;
    for (int cell = 0; cell < cells.area(); ++cell) {
        toggle(program.fullPlane, cell, 1);
        for (const ObjectId object : program.glyphs[cells[cellAt(cell)]].objects)
            write(slotOf(cell, program.layerOf(object)), object);
        background = background != 0 ? background : m_objects[slotOf(cell, backLayer)];
    }
    for (int cell = 0; cell < cells.area(); ++cell) {
        if (m_objects[slotOf(cell, backLayer)] == 0)
            write(slotOf(cell, backLayer), background != 0 ? background : program.backgrounds.front());
    }
    rebase();
}

Board::Bits Board::wordOf(const CellFilter& filter, int word) const
{
    Bits bits = plane(filter.planes.front())[word];
    for (const Plane other : std::span(filter.planes).subspan(1))
        bits = filter.needsAll ? bits & plane(other)[word] : bits | plane(other)[word];
    return bits;
}

void Board::write(int slot, ObjectId object)
{
    const ObjectId old = m_objects[slot];
    m_objects[slot] = object;
    const int cell = cellOf(slot);
    for (const Plane plane : m_program->planesOf[old])
        toggle(plane, cell, -1);
    for (const Plane plane : m_program->planesOf[object])
        toggle(plane, cell, 1);
    const std::uint64_t key = mixBits(slot + 1);
    m_hash.high += (key | 1) * (objectKeys[object].high - objectKeys[old].high);
    m_hash.low += (std::rotl(key, 32) | 1) * (objectKeys[object].low - objectKeys[old].low);
    if (old == m_base[slot] || object == m_base[slot])
        m_differs[slot >> 6] ^= Bits{1} << (slot & 63);
}

bool Board::put(int slot, ObjectId object)
{
    if (m_objects[slot] == object)
        return false;
    m_journal.push_back(entryOf(slot, m_objects[slot]));
    write(slot, object);
    return true;
}

bool Board::setMovement(int slot, Movement movement)
{
    const Movement old = m_movements[slot];
    if (old == movement)
        return false;
    m_movements[slot] = movement;
    // The plane of no movement holds every moving cell, so it changes the other way.
    toggle(movementPlane(layerOf(slot), old), cellOf(slot), old == Movement::None ? 1 : -1);
    toggle(movementPlane(layerOf(slot), movement), cellOf(slot), movement == Movement::None ? -1 : 1);
    if (old == Movement::None)
        m_moved.push_back(slot);
    return true;
}

void Board::load(const std::vector<ObjectId>& objects)
{
    for (int slot = 0; slot < std::ssize(objects); ++slot)
        put(slot, objects[slot]);
}

void Board::clearMovements()
{
    for (const int slot : m_moved)
        setMovement(slot, Movement::None);
    m_moved.clear();
}

std::vector<ObjectId> Board::remembered() const
{
    std::vector<ObjectId> objects = m_objects;
    for (const Entry entry : std::views::reverse(m_journal))
        objects[slotIn(entry)] = objectIn(entry);
    return objects;
}

void Board::rollBack()
{
    clearMovements();
    for (; !m_journal.empty(); m_journal.pop_back())
        write(slotIn(m_journal.back()), objectIn(m_journal.back()));
}

void Board::rebase()
{
    m_base = m_objects;
    std::ranges::fill(m_differs, 0);
}

void Board::appendDifferences(std::vector<Entry>& entries) const
{
    for (int word = 0; word < std::ssize(m_differs); ++word)
        forEachBit(m_differs[word], word,
                   [&](int slot) { entries.push_back(entryOf(slot, m_objects[slot])); });
}

void Board::restore(std::span<const Entry> differences)
{
    for (const Entry entry : differences) {
        const int slot = slotIn(entry);
        m_wanted[slot >> 6] |= Bits{1} << (slot & 63);
        if (m_objects[slot] != objectIn(entry))
            write(slot, objectIn(entry));
    }
    for (int word = 0; word < std::ssize(m_differs); ++word) {
        forEachBit(m_differs[word] & ~m_wanted[word], word, [&](int slot) { write(slot, m_base[slot]); });
        m_wanted[word] = 0;
    }
}

} // namespace tilewright::puzzlescript
