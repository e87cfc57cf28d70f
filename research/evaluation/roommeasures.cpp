#include "research/evaluation/roommeasures.h"

#include "core/threadpool.h"
#include "research/evaluation/randomforest.h"

#include <bit>
#include <unordered_set>

namespace tilewright {
namespace {

using Fingerprints = std::unordered_set<std::uint64_t>;

/// For each latent vector, a room for each of the 16 labels. A cancelled run leaves blank ones.
std::vector<std::vector<Level>> decodeAll(const RoomGenerator& generator, const RoomCode::Blend& blend,
                                          int latents, std::uint64_t seed, const ExecutionContext& execution)
{
    std::vector<std::vector<Level>> rooms(latents);
    execution.workers.forEach(latents, [&](int i) {
        Random random(seed, {static_cast<std::uint64_t>(i)});
        std::vector<RoomCode> codes(doorCombinations, {RoomCode::randomLatent(random), 0, blend});
        for (Doors doors = 0; doors < doorCombinations; ++doors)
            codes[doors].doors = doors;
        rooms[i] = execution.stop.stop_requested()
                       ? std::vector(codes.size(), Level(generator.game().roomSize()))
                       : generator.decode(codes);
    });
    return rooms;
}

/// The segments, and the class of each.
template <typename ClassOf>
std::pair<std::vector<Level>, std::vector<int>> classified(std::span<const Segment> segments, ClassOf classOf)
{
    std::pair<std::vector<Level>, std::vector<int>> lists;
    for (const Segment& segment : segments) {
        lists.first.push_back(segment.level);
        lists.second.push_back(std::invoke(classOf, segment));
    }
    return lists;
}

class LabelTally
{
public:
    void add(Doors asked, Doors judged, Doors byRule, std::uint64_t key, bool novel)
    {
        ++m_sums.rooms;
        m_sums.exact += judged == asked ? 1 : 0;
        m_sums.admissible += (judged & asked) == asked ? 1 : 0;
        m_sums.admissibleByRule += (byRule & asked) == asked ? 1 : 0;
        m_sums.novel += novel ? 1 : 0;
        m_seen.insert(key);
    }

    LabelFigures shares() const
    {
        const double count = std::max(1, m_sums.rooms);
        return {m_sums.rooms,
                m_sums.exact / count,
                m_sums.admissible / count,
                m_sums.admissibleByRule / count,
                m_sums.novel / count,
                static_cast<double>(m_seen.size()) / count};
    }

private:
    LabelFigures m_sums;
    Fingerprints m_seen;
};

std::uint64_t interiorOf(const RoomGame& game, Level room)
{
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction)
        game.fitDoor(room, direction, false);
    return fingerprint(room);
}

/// As in the paper: one vector for each segment, and each value a mean over the labels that the corpus has.
void compareTiles(const RoomGenerator& generator, const CorpusFigures& corpus, std::uint64_t seed,
                  const ExecutionContext& execution, SingleGameFigures& figures)
{
    const RoomGame& game = generator.game();
    std::array<std::vector<double>, 2> made;
    for (const std::vector<Level>& rooms : decodeAll(generator, {1}, corpus.segments, seed, execution)) {
        made[0].push_back(0);
        made[1].push_back(0);
        for (Doors doors = 0; doors < doorCombinations; ++doors) {
            made[0].back() += corpus.labels[doors] > 0 ? densityOf(game, rooms[doors]) / figures.inLabels : 0;
            made[1].back() += corpus.labels[doors] > 0 ? symmetryOf(rooms[doors]) / figures.inLabels : 0;
        }
    }
    std::array<std::vector<double>, 2> original;
    for (const Segment& segment : generator.segments()) {
        original[0].push_back(densityOf(game, segment.level));
        original[1].push_back(symmetryOf(segment.level));
    }
    figures.density = scatterOf(made[0]);
    figures.symmetry = scatterOf(made[1]);
    figures.densityP = rankSumP(made[0], original[0]);
    figures.symmetryP = rankSumP(made[1], original[1]);
}

} // namespace

double densityOf(const RoomGame& game, const Level& room)
{
    const auto isDense = [&](Tile tile) {
        return holds(game.style(game.entry(tile).part).dense, game.entry(tile).own);
    };
    return static_cast<double>(std::ranges::count_if(room.cells(), isDense)) / room.area();
}

double symmetryOf(const Level& room, Halves halves)
{
    const auto [width, height] = room.size();
    int equal = 0;
    int pairs = 0;
    const auto compare = [&](Cell a, Cell b) {
        ++pairs;
        equal += room[a] == room[b] ? 1 : 0;
    };
    for (int i = 0; i < room.area(); ++i) {
        const auto [x, y] = room.cellAt(i);
        if (y < height / 2)
            compare({x, y}, {x, height - 1 - y});
        if (x < width / 2)
            compare({x, y}, {halves == Halves::Slid ? x + (width + 1) / 2 : width - 1 - x, y});
    }
    return static_cast<double>(equal) / pairs;
}

CorpusFigures measureCorpus(const RoomGame& game, std::span<const Segment> segments, int part)
{
    CorpusFigures figures;
    Fingerprints distinct;
    TileMask tiles = 0;
    std::array<std::vector<double>, 3> values;
    for (const Segment& segment : segments) {
        if (segment.part != part)
            continue;
        ++figures.segments;
        ++figures.labels[segment.doors];
        distinct.insert(fingerprint(segment.level));
        for (const Tile tile : segment.level.cells())
            tiles |= maskOf(tile);
        values[0].push_back(densityOf(game, segment.level));
        values[1].push_back(symmetryOf(segment.level));
        values[2].push_back(symmetryOf(segment.level, Halves::Mirrored));
    }
    return {figures.segments,     static_cast<int>(distinct.size()),
            std::popcount(tiles), scatterOf(values[0]),
            scatterOf(values[1]), scatterOf(values[2]),
            figures.labels};
}

SingleGameFigures measureSingleGame(const RoomGenerator& generator, int latents, std::uint64_t seed,
                                    const ExecutionContext& execution)
{
    const RoomGame& game = generator.game();
    const CorpusFigures corpus = measureCorpus(game, generator.segments(), 0);
    const auto [levels, labels] = classified(generator.segments(), &Segment::doors);
    SingleGameFigures figures;
    figures.inLabels = doorCombinations - static_cast<int>(std::ranges::count(corpus.labels, 0));
    std::optional<RandomForest> forest;
    if (game.style(0).labelRule != LabelRule::DoorTiles) {
        forest.emplace(levels, labels, seed);
        figures.classifierAccuracy = crossValidatedAccuracy(levels, labels, seed);
    }
    Fingerprints known;
    Fingerprints knownInteriors;
    for (const Level& level : levels) {
        known.insert(fingerprint(level));
        knownInteriors.insert(interiorOf(game, level));
    }

    std::array<LabelTally, 3> tallies;
    int novelInteriors = 0;
    for (const std::vector<Level>& rooms : decodeAll(generator, {1}, latents, seed, execution)) {
        for (Doors doors = 0; doors < doorCombinations && !execution.stop.stop_requested(); ++doors) {
            const Level& room = rooms[doors];
            const Doors byRule = game.labelOf(room);
            const Doors judged = forest ? static_cast<Doors>(forest->classify(room)) : byRule;
            for (const int tally : {corpus.labels[doors] > 0 ? 0 : 1, 2})
                tallies[tally].add(doors, judged, byRule, fingerprint(room),
                                   !known.contains(fingerprint(room)));
            novelInteriors += forest || knownInteriors.contains(interiorOf(game, room)) ? 0 : 1;
        }
    }
    figures.in = tallies[0].shares();
    figures.out = tallies[1].shares();
    figures.all = tallies[2].shares();
    if (!forest)
        figures.novelInteriors = static_cast<double>(novelInteriors) / std::max(1, figures.all.rooms);
    compareTiles(generator, corpus, seed + 1, execution, figures);
    return figures;
}

BlendFigures measureBlend(const RoomGenerator& generator, int latents, std::uint64_t seed,
                          const ExecutionContext& execution)
{
    using Points = std::vector<std::array<double, 2>>;
    const RoomGame& game = generator.game();
    const int parts = game.partCount();
    const auto pointOf = [&](const Level& room) {
        return std::array{densityOf(game, room), symmetryOf(room)};
    };
    std::vector<Points> originals(parts);
    for (const Segment& segment : generator.segments())
        originals[segment.part].push_back(pointOf(segment.level));
    const auto [levels, classes] = classified(generator.segments(), &Segment::part);
    const RandomForest forest(levels, classes, seed);

    BlendFigures figures{crossValidatedAccuracy(levels, classes, seed)};
    for (int bits = 0; bits < 1 << parts && !execution.stop.stop_requested(); ++bits) {
        BlendFigures::Row row{RoomCode::Blend(parts), std::vector<double>(parts)};
        for (int part = 0; part < parts; ++part)
            row.label[part] = static_cast<float>(bits >> (parts - 1 - part) & 1);
        Points points;
        for (const std::vector<Level>& rooms : decodeAll(generator, row.label, latents, seed, execution)) {
            for (const Level& room : rooms) {
                row.recognised[forest.classify(room)] += 1.0 / (latents * doorCombinations);
                points.push_back(pointOf(room));
            }
        }
        for (const Points& original : originals)
            row.distances.push_back(energyDistance(points, original));
        figures.rows.push_back(std::move(row));
    }
    return figures;
}

} // namespace tilewright
