#include "generators/cvae/dataset.h"

#include <numeric>

namespace tilewright::cvae {

int labelLength(const RoomGame& game)
{
    return static_cast<int>(labelOrder.size()) + (game.partCount() > 1 ? game.partCount() : 0);
}

void appendLabel(std::vector<float>& labels, Doors doors, std::span<const float> blend)
{
    for (const int direction : labelOrder)
        labels.push_back((doors & doorTo(direction)) != 0 ? 1 : 0);
    if (blend.size() > 1)
        labels.insert(labels.end(), blend.begin(), blend.end());
}

Dataset::Dataset(const RoomGame& game, std::vector<Segment> segments, const Recipe& recipe)
    : m_game(game)
    , m_segments(std::move(segments))
    , m_recipe(recipe.forSegments(m_segments.size()))
{
    std::vector<std::array<int, doorCombinations>> counts(game.partCount());
    for (const Segment& segment : m_segments)
        ++counts[segment.part][segment.doors];
    const auto weightOf = [&](const Segment& segment) {
        return std::pow(counts[segment.part][segment.doors], -recipe.balance);
    };
    // Each game of a blend gets an equal share.
    std::vector<double> totals(game.partCount());
    for (const Segment& segment : m_segments)
        totals[segment.part] += weightOf(segment);
    for (const Segment& segment : m_segments)
        m_cumulative.push_back((m_cumulative.empty() ? 0 : m_cumulative.back()) +
                               weightOf(segment) / totals[segment.part]);
}

std::vector<Level> Dataset::specimens() const
{
    std::vector<Level> rooms;
    for (const Segment& segment : m_segments) {
        rooms.push_back(segment.level);
        if (m_recipe.redoor > 0) {
            m_game.fitDoor(rooms.emplace_back(segment.level), 0, true);
            m_game.fitDoor(rooms.back(), 1, false);
        }
    }
    return rooms;
}

Batch Dataset::batchAt(int iteration, Random& random) const
{
    Batch batch;
    for (const int index : choose(iteration, random)) {
        Segment segment{m_segments[index].level, m_segments[index].doors, m_segments[index].part};
        vary(segment, random);
        RoomCode::Blend blend(m_game.partCount());
        blend[segment.part] = 1;
        appendLabel(batch.labels, segment.doors, blend);
        batch.rooms.push_back(std::move(segment.level));
    }
    return batch;
}

/// In epochs, each segment comes once in a shuffled order. Otherwise they are drawn by their chances.
std::vector<int> Dataset::choose(int iteration, Random& random) const
{
    const int count = static_cast<int>(m_segments.size());
    std::vector<int> chosen(m_recipe.epochs > 0 ? count : m_recipe.batch);
    if (m_recipe.epochs == 0) {
        for (int& index : chosen) {
            const auto found = std::ranges::upper_bound(m_cumulative, random.uniform() * m_cumulative.back());
            index = std::min(count - 1, static_cast<int>(found - m_cumulative.begin()));
        }
        return chosen;
    }
    const int batches = (count + m_recipe.batch - 1) / m_recipe.batch;
    const int first = iteration % batches * m_recipe.batch;
    std::iota(chosen.begin(), chosen.end(), 0);
    Random(m_recipe.schedule.seed, {static_cast<std::uint64_t>(iteration / batches), 1, 1}).shuffle(chosen);
    return {chosen.begin() + first, chosen.begin() + std::min(count, first + m_recipe.batch)};
}

void Dataset::vary(Segment& segment, Random& random) const
{
    if (random.chance(m_recipe.mirror)) {
        segment.level = segment.level.flipped({.horizontal = true});
        segment.doors = flippedDoors(segment.doors, {.horizontal = true});
    }
    if (m_game.style(segment.part).labelRule != LabelRule::DoorTiles || !random.chance(m_recipe.redoor))
        return;
    segment.doors = static_cast<Doors>(random.below(doorCombinations));
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction)
        m_game.fitDoor(segment.level, direction, (segment.doors & doorTo(direction)) != 0);
}

} // namespace tilewright::cvae
