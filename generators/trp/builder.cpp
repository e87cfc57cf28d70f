#include "generators/trp/builder.h"

#include "core/genres/genre.h"
#include "core/text.h"
#include "generators/trp/agent.h"
#include "generators/trp/threats.h"

namespace tilewright::trp {
namespace {

Grid<float> heatOf(const Outline& outline)
{
    Grid<float> heat(outline.visited.size());
    for (int i = 0; i < heat.area(); ++i)
        heat[i] = outline.visited[i] == 0 ? 0 : outline.path[i] == 0 ? 0.45F : 1;
    return heat;
}

Grid<float> heatOf(const DeathCounts& deaths, Size size)
{
    Grid<float> heat(size);
    for (const auto& [death, count] : deaths.list())
        heat[death.cell] += static_cast<float>(count);
    const float most = std::log1p(std::ranges::max(heat.cells()));
    for (int i = 0; i < heat.area() && most > 0; ++i)
        heat[i] = std::log1p(heat[i]) / most;
    return heat;
}

} // namespace

Builder::Builder(const Game& game, std::span<const Example> examples, Kit kit, Logs logs, int height)
    : m_game(game)
    , m_examples(examples)
    , m_kit(std::move(kit))
    , m_logs(std::move(logs))
{
    for (const Example& example : examples) {
        const Level source = game.genre().alignedTo(game, example.level, height);
        Cells open(source.size());
        for (int i = 0; i < open.area(); ++i)
            open[i] = holds(m_kit.openTiles, source[i]) ? 1 : 0;
        m_openCells.emplace_back(open);
        m_solutions.push_back(m_kit.addsSolution ? followSolver(game, example.level, {}) : PlayLog());
        m_sources.push_back(
            withoutTiles(game, source, m_kit.search.threats | m_kit.anchors | markersOf(game)));
        if (open.area() > m_largest.area())
            m_largest = open.size();
    }
    if (!m_kit.keepsSetPieces)
        return;
    std::vector<Level> sources;
    for (const Example& example : examples)
        sources.push_back(withoutTiles(game, game.genre().alignedTo(game, example.level, height),
                                       m_kit.anchors | markersOf(game)));
    m_setPieces.emplace(std::move(sources), m_kit.search.threats, game.firstTile(TileKind::Floor));
}

Builder::Work Builder::build(SampleRequest& sample) const
{
    Random& random = sample.random;
    const int chosen = random.below(std::ssize(m_examples));
    const Level& example = m_examples[chosen].level;
    Work work{.t = static_cast<int>(m_kit.t.draw(random)),
              .s = static_cast<int>(m_kit.s.draw(random)),
              .e = m_kit.e.draw(random)};

    std::vector<const PlayLog*> logs(m_logs[chosen].size());
    std::ranges::transform(m_logs[chosen], logs.begin(), [](const auto& log) { return log.get(); });
    random.shuffle(logs);
    logs.resize(work.t);
    if (m_solutions[chosen].won)
        logs.push_back(&m_solutions[chosen]);
    const Projection projection(m_game, example, sample.sketch.size(), random);
    work.example = projection.apply(example, m_game.firstTile(TileKind::Floor));
    work.outline = Outline::pool(m_game, m_kit, example, logs).projected(projection);
    for (int i = 0; i < sample.sketch.level.area(); ++i) {
        if (sample.sketch.isLocked(i))
            work.outline.open[i] = holds(m_kit.openTiles, sample.sketch.level[i]) ? 1 : 0;
    }

    if (laySetPieces(work, sample.sketch, random))
        return work;
    const int longest = m_kit.cutsLate ? 2 * work.s - 1 : work.s;
    const int highest = m_kit.cutsStrips ? highestPiece : longest;
    work.pieces =
        partition(sample.sketch.size(),
                  {std::min(longest, m_largest.width), std::min(highest, m_largest.height)}, random);
    work.matched = sample.sketch.enforce(matchPieces(work, random));

    Sketch made(work.matched, sample.sketch.locks);
    placeAnchors(example, projection, made);
    work.threats = placeThreats(m_game, m_kit, work.outline.deaths, work.e, work.outline.start, made, random);
    work.level = std::move(made.level);
    return work;
}

bool Builder::laySetPieces(Work& work, const Sketch& sketch, Random& random) const
{
    SetPieces::Laid laid = m_setPieces
                               ? m_setPieces->lay(work.outline.open, m_kit.openTiles, m_kit.looseness, random)
                               : SetPieces::Laid();
    if (laid.pieces.empty())
        return false;
    work.pieces = std::move(laid.pieces);
    work.matched = sketch.enforce(withoutTiles(m_game, laid.level, m_kit.search.threats));
    work.level = work.matched;
    for (const Cell cell :
         laid.level.where([this](Tile tile) { return holds(m_kit.search.threats, tile); })) {
        if (!sketch.isLocked(cell) && random.chance(work.e))
            work.level[work.threats.emplace_back(cell)] = laid.level[cell];
    }
    return true;
}

Level Builder::matchPieces(const Work& work, Random& random) const
{
    const Wanted wanted{ColumnBits(work.outline.open), ColumnBits(work.outline.path), m_kit.pathWeight,
                        m_kit.looseness};
    Level level(work.outline.open.size());
    for (const Piece& piece : work.pieces) {
        const Match match = bestMatch(wanted, piece, m_openCells, random);
        for (int y = 0; y < piece.size.height; ++y) {
            for (Cell offset{0, y}; offset.x < piece.size.width; ++offset.x)
                level[piece.origin + offset] = m_sources[match.source][match.origin + offset];
        }
    }
    return level;
}

/// Each goes to its place or, if that is locked, to the nearest free cell, and is locked there. One that the
/// designer has locked somewhere stands in for one of the example's.
void Builder::placeAnchors(const Level& example, const Projection& projection, Sketch& sketch) const
{
    TileCounts present = countTiles(sketch.level);
    for (const Cell cell : example.where([this](Tile tile) { return holds(m_kit.anchors, tile); })) {
        const std::vector<Cell> places = projection.placesOf(cell);
        const std::vector<Cell> freeCells = sketch.freeCells();
        if (present[example[cell]]-- > 0 || places.empty() || freeCells.empty())
            continue;
        const Cell place = std::ranges::min(
            freeCells, {}, [&](Cell each) { return stepsToNearest(each, std::span(places).first(1)); });
        sketch.level[place] = example[cell];
        sketch.locks[place] = Lock::Locked;
    }
}

Stages Builder::stages(const SampleRequest& sample) const
{
    SampleRequest again = sample;
    Work work = build(again);
    Level sketch(work.level.size());
    for (int i = 0; i < sketch.area(); ++i)
        sketch[i] = m_game.firstTile(work.outline.open[i] != 0 ? TileKind::Floor : TileKind::Solid);

    return {
        {"Visited cells",
         fmt::format("Where the search went in {} of the example (t). The path that was played is darkest.",
                     counted(work.t, "playthrough")),
         work.example, heatOf(work.outline)},
        {"Deaths", "Where rollouts died. The darker a cell, the likelier its threat is put back.",
         work.example, heatOf(work.outline.deaths, sketch.size()), Stage::Tint::Warm},
        {"Sketch", "Visited cells are open, and all else is solid.", sketch},
        {.title = "Pieces",
         .description = fmt::format(
             "{}, cut for size {} (s). Each is the part of an example that is most like the sketch there.",
             counted(std::ssize(work.pieces), "piece"), work.s),
         .level = work.matched,
         .pieces = work.pieces},
        {.title = "Threats",
         .description = fmt::format("The causes of {:.0f}% of the deaths (e) are put back.", 100 * work.e),
         .level = work.level,
         .marks = work.threats}};
}

} // namespace tilewright::trp
