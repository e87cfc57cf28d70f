#pragma once

#include "core/sketch.h"
#include "generators/marahel/language/program.h"

namespace tilewright::marahel {

/// The region that an explorer works on. It is a copy inside a border of `Out`, as wide as the program's
/// neighbourhoods reach, so that neither reading nor writing needs a bounds check. A cell's index in that
/// copy is its place.
class Surface
{
public:
    /// The map and the locks, which may be empty, must outlive the run.
    void begin(const Program& program, Map& map, const Locks& locks);
    void beginPass(const Explorer& explorer, const Region& region);
    void endPass();
    /// Brings the map up to date.
    void flush();

    Size size() const { return m_region.size; }
    int places() const { return (size().height + 2 * m_border) * m_stride; }
    int placeOf(Cell cell) const { return (cell.y + m_border) * m_stride + cell.x + m_border; }
    Value operator[](int place) const { return m_values[place]; }
    std::span<const int> stepsOf(Neighbourhood members) const
    {
        return std::span(m_steps).subspan(members.first, members.size);
    }
    const int* table(int index) const { return m_program->weights.data() + index; }

    int total(Value value) const { return m_totals[value]; }
    int count(const Estimator& estimator, int place) const
    {
        const int* weights = table(estimator.index);
        const Value* around = m_values.data() + place;
        int sum = 0;
        for (const int step : stepsOf(estimator.neighbourhood))
            sum += weights[around[step]];
        return sum;
    }

    /// To the nearest cell of one of the explorer's lists, or -1 if there is none.
    int distance(int list, Cell from);
    /// Grows whenever a distance to that list may have changed.
    int revisionOf(int list) const { return m_fields[list].revision; }

    void write(Neighbourhood members, int place, Value value)
    {
        const std::uint8_t* writable = m_writable.data() + place;
        if (Value* around = m_unwatched == nullptr ? nullptr : m_unwatched + place) {
            for (const int step : stepsOf(members))
                around[step] ^= (around[step] ^ value) & writable[step];
            return;
        }
        for (const int step : stepsOf(members)) {
            if (((m_values[place + step] ^ value) & writable[step]) != 0)
                change(place + step, value);
        }
    }

    /// If set, the place of every change that shows at once is added to it.
    void reportChangesTo(std::vector<int>* changes) { m_changes = changes; }

    /// Counts work, in cells looked at.
    void charge(std::int64_t steps) { m_work += steps; }
    std::int64_t work() const { return m_work; }

private:
    /// The distances to one list. They are worked out for the whole region only once searching has cost as
    /// much.
    struct Field
    {
        const int* weights = nullptr;
        int members = 0;
        int revision = 0;
        bool valid = false;
        int searched = 0;
        std::vector<std::int16_t> distances;
    };

    void load(const Region& region);
    void countTotals();
    void change(int place, Value value);
    int search(Field& field, Cell from);
    void fill(Field& field);

    const Program* m_program = nullptr;
    Map* m_map = nullptr;
    const Locks* m_locks = nullptr;
    Region m_region;
    int m_border = 0;
    int m_stride = 0;
    std::vector<int> m_steps;
    std::vector<Value> m_values;
    std::vector<Value> m_pending;
    /// All bits are set where a place may be written.
    std::vector<std::uint8_t> m_writable;
    /// Where writes go in a pass that need not follow its changes, and so has no branch to mispredict.
    Value* m_unwatched = nullptr;
    std::vector<int> m_totals;
    bool m_buffered = false;
    std::vector<Field> m_fields;
    size_t m_fieldCount = 0;
    std::vector<int>* m_changes = nullptr;
    std::int64_t m_work = 0;
};

} // namespace tilewright::marahel
