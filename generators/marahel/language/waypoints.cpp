#include "generators/marahel/language/waypoints.h"

#include <algorithm>

namespace tilewright::marahel {

std::span<const Cell> Waypoints::plan(const Pass& pass)
{
    Random& random = pass.random;
    findAnchors(pass);
    m_tour.clear();
    if (m_anchors.empty())
        return {};
    pass.surface.charge(2 * std::ssize(m_anchors) * std::ssize(m_anchors));
    pass.requireTime();

    size_t next = random.below(std::ssize(m_anchors));
    Cell previous = m_anchors[next];
    for (;;) {
        Cell current = std::exchange(m_anchors[next], m_anchors.back());
        m_anchors.pop_back();
        m_tour.push_back(current);
        if (random.chance(0.25))
            current = m_tour.emplace_back(previous);
        previous = current;
        if (m_anchors.empty())
            break;
        next = rankPick(m_anchors, current, 1, random);
    }
    if (m_tour.size() >= 2 && random.chance(0.5)) {
        const Cell again = m_tour[random.below(std::ssize(m_tour) - 1)];
        m_tour.push_back(again);
    }
    return m_tour;
}

void Waypoints::findAnchors(const Pass& pass)
{
    Surface& surface = pass.surface;
    const std::span<const Cell> offsets = pass.program.offsetsOf(pass.explorer.directions);
    const std::span<const int> steps = surface.stepsOf(pass.explorer.directions);
    surface.charge(std::ssize(steps) * surface.size().area());
    pass.requireTime();

    const int* joined = surface.table(pass.explorer.joined);
    m_unseen.resize(surface.places());
    for (int place = 0; place < surface.places(); ++place) {
        const bool isJoined = joined[surface[place]] > 0;
        const bool isInside = surface[place] != Out;
        m_unseen[place] = static_cast<std::uint8_t>(isInside & isJoined);
    }
    m_anchors.clear();
    m_group.resize(surface.size().area() + 1);
    for (int y = 0; y < surface.size().height; ++y) {
        for (int x = 0; x < surface.size().width; ++x) {
            if (std::exchange(m_unseen[surface.placeOf({x, y})], 0) == 0)
                continue;
            m_group[0] = {x, y};
            int size = 1;
            Cell sum;
            for (int next = 0; next < size; ++next) {
                const Cell cell = m_group[next];
                const int place = surface.placeOf(cell);
                sum = sum + cell;
                for (size_t i = 0; i < steps.size(); ++i) {
                    m_group[size] = cell + offsets[i];
                    size += std::exchange(m_unseen[place + steps[i]], 0);
                }
            }
            m_anchors.push_back(m_group[rankPick(std::span(m_group).first(size), sum, size, pass.random)]);
        }
    }
}

size_t Waypoints::rankPick(std::span<const Cell> cells, Cell centre, int scale, Random& random)
{
    const auto count = static_cast<int>(cells.size());
    if (count == 1)
        return 0;
    // Of the count x (count + 1) pairs of draws, 2 x (count - i) give rank i.
    const int drawn = random.below(count);
    const int rank = random.below(count + 1) > drawn ? drawn : count - 1 - drawn;

    // The low bits break ties by chance, and the lowest name the cell.
    constexpr int indexBits = 20;
    constexpr int chanceBits = 12;
    m_keys.resize(count);
    for (int i = 0; i < count; ++i) {
        const std::uint64_t distance = std::abs(std::int64_t{scale} * cells[i].x - centre.x) +
                                       std::abs(std::int64_t{scale} * cells[i].y - centre.y);
        m_keys[i] = (distance << chanceBits | random.next() >> (64 - chanceBits)) << indexBits |
                    static_cast<unsigned>(i);
    }
    std::ranges::nth_element(m_keys, m_keys.begin() + rank);
    return m_keys[rank] & ((1U << indexBits) - 1);
}

} // namespace tilewright::marahel
