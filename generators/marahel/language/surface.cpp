#include "generators/marahel/language/surface.h"

#include <algorithm>

namespace tilewright::marahel {

void Surface::begin(const Program& program, Map& map, const Locks& locks)
{
    m_program = &program;
    m_map = &map;
    m_locks = &locks;
    m_region = {};
    m_work = 0;
    m_changes = nullptr;
    m_border = std::max(1, program.reach);
    m_stride = 0;
    const auto room = static_cast<size_t>(map.height() + 2 * m_border) * (map.width() + 2 * m_border);
    m_values.resize(room);
    m_pending.resize(room);
    m_writable.resize(room);
    m_totals.resize(program.valueCount());
}

void Surface::beginPass(const Explorer& explorer, const Region& region)
{
    if (region.origin != m_region.origin || region.size != m_region.size) {
        flush();
        load(region);
    }
    charge(places() + std::ssize(m_totals) * std::ssize(explorer.distanceLists));
    m_buffered = explorer.buffered;
    if (m_buffered)
        std::copy_n(m_values.begin(), places(), m_pending.begin());
    m_unwatched = m_buffered                                                         ? m_pending.data()
                  : explorer.countsEntities || explorer.walk == Explorer::Walk::Wide ? nullptr
                                                                                     : m_values.data();
    if (explorer.countsEntities)
        countTotals();
    m_fieldCount = explorer.distanceLists.size();
    m_fields.resize(std::max(m_fields.size(), m_fieldCount));
    for (size_t list = 0; list < m_fieldCount; ++list) {
        Field& field = m_fields[list];
        field = {.weights = table(explorer.distanceLists[list]), .distances = std::move(field.distances)};
        field.distances.resize(m_values.size());
        for (size_t value = 0; value < m_totals.size(); ++value)
            field.members += field.weights[value] > 0 ? m_totals[value] : 0;
    }
}

void Surface::endPass()
{
    if (m_buffered)
        std::swap(m_values, m_pending);
}

void Surface::flush()
{
    for (int y = 0; y < size().height; ++y)
        std::copy_n(&m_values[placeOf({0, y})], size().width, &(*m_map)[m_region.origin + Cell{0, y}]);
}

void Surface::load(const Region& region)
{
    m_region = region;
    if (const int stride = size().width + 2 * m_border; std::exchange(m_stride, stride) != stride) {
        m_steps.resize(m_program->offsets.size());
        std::ranges::transform(m_program->offsets, m_steps.begin(),
                               [stride](Cell offset) { return offset.y * stride + offset.x; });
        charge(std::ssize(m_steps));
    }
    std::fill_n(m_values.begin(), places(), Out);
    std::fill_n(m_writable.begin(), places(), 0);
    for (int y = 0; y < size().height; ++y) {
        const int place = placeOf({0, y});
        std::copy_n(&(*m_map)[region.origin + Cell{0, y}], size().width, &m_values[place]);
        std::fill_n(&m_writable[place], size().width, 0xff);
        for (int x = 0; x < size().width && !m_locks->empty(); ++x)
            m_writable[place + x] = (*m_locks)[region.origin + Cell{x, y}] == Lock::Free ? 0xff : 0;
    }
}

void Surface::countTotals()
{
    std::ranges::fill(m_totals, 0);
    for (int y = 0; y < size().height; ++y) {
        for (const Value value : std::span(m_values).subspan(placeOf({0, y}), size().width))
            ++m_totals[value];
    }
}

void Surface::change(int place, Value value)
{
    const Value before = std::exchange(m_values[place], value);
    --m_totals[before];
    ++m_totals[value];
    charge(2 * static_cast<std::int64_t>(m_fieldCount));
    for (Field& field : std::span(m_fields).first(m_fieldCount)) {
        if (const bool joins = field.weights[value] > 0; joins != (field.weights[before] > 0)) {
            field.members += joins ? 1 : -1;
            ++field.revision;
            field.valid = false;
            field.searched = 0;
        }
    }
    if (m_changes != nullptr)
        m_changes->push_back(place);
}

int Surface::distance(int list, Cell from)
{
    Field& field = m_fields[list];
    const int toEdge = field.weights[Out] > 0
                           ? std::min({from.x, from.y, size().width - from.x, size().height - from.y})
                           : -1;
    if (field.members == 0)
        return toEdge;
    if (!field.valid && field.searched > size().area())
        fill(field);
    const int toMember = field.valid ? field.distances[placeOf(from)] : search(field, from);
    return toEdge < 0 ? toMember : std::min(toEdge, toMember);
}

int Surface::search(Field& field, Cell from)
{
    const auto isMember = [&](Cell cell) {
        return size().contains(cell) && field.weights[m_values[placeOf(cell)]] > 0;
    };
    for (int reach = 0;; ++reach) {
        const int first = std::max(-reach, -from.y);
        const int last = std::min(reach, size().height - 1 - from.y);
        field.searched += 2 * (last - first + 1);
        charge(2 * (last - first + 1));
        for (int down = first; down <= last; ++down) {
            const int across = reach - std::abs(down);
            if (isMember(from + Cell{across, down}) || isMember(from + Cell{-across, down}))
                return reach;
        }
    }
}

void Surface::fill(Field& field)
{
    constexpr std::int16_t far = 4 * longestMapSide;
    std::int16_t* distances = field.distances.data();
    std::fill_n(distances, places(), far);
    const auto relax = [&](int place, int beside, int other) {
        distances[place] = static_cast<std::int16_t>(
            std::min<int>(distances[place], 1 + std::min(distances[beside], distances[other])));
    };
    for (int y = 0; y < size().height; ++y) {
        for (int place = placeOf({0, y}), end = place + size().width; place < end; ++place) {
            distances[place] = field.weights[m_values[place]] > 0 ? std::int16_t{0} : far;
            relax(place, place - 1, place - m_stride);
        }
    }
    for (int y = size().height - 1; y >= 0; --y) {
        for (int first = placeOf({0, y}), place = first + size().width - 1; place >= first; --place)
            relax(place, place + 1, place + m_stride);
    }
    field.valid = true;
    charge(std::int64_t{2} * places());
}

} // namespace tilewright::marahel
