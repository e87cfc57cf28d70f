#include "generators/examples/examplemethod.h"

#include "core/pipeline/diagnosis.h"

namespace tilewright {
namespace {

bool isOnEdge(Cell cell, Size size)
{
    return cell.x == 0 || cell.y == 0 || cell.x == size.width - 1 || cell.y == size.height - 1;
}

bool isWalledIn(const Game& game, const Level& level)
{
    for (int i = 0; i < level.area(); ++i) {
        if (isOnEdge(level.cellAt(i), level.size()) && game.info().tiles[level[i]].kind != TileKind::Solid)
            return false;
    }
    return true;
}

void pin(Sketch& sketch, Cell cell, Tile tile)
{
    if (sketch.level.contains(cell) && !sketch.isLocked(cell)) {
        sketch.level[cell] = tile;
        sketch.locks[cell] = Lock::Locked;
    }
}

/// Each marker keeps its distance from the bottom and from the nearer end, and the ground under it.
void pinMarkers(const Game& game, const Level& example, Sketch& sketch)
{
    const Size size = sketch.size();
    TileMask wanted = markersOf(game) & ~pinnedMarkers(game, sketch);
    for (const Cell marker : example.where([&](Tile tile) { return holds(wanted, tile); })) {
        const int fromEnd = example.width() - 1 - marker.x;
        const int x = marker.x < fromEnd ? std::min(marker.x, (size.width - 1) / 2)
                                         : std::max(size.width - 1 - fromEnd, (size.width + 1) / 2);
        const int drop = size.height - example.height();
        if (!holds(wanted, example[marker]) || marker.y + drop < 0 ||
            sketch.isLocked(Cell{x, marker.y + drop}))
            continue;
        wanted &= ~maskOf(example[marker]);
        for (int y = marker.y; y < example.height(); ++y)
            pin(sketch, {x, y + drop}, example[Cell{marker.x, y}]);
    }
}

MethodInfo completed(MethodInfo info, bool trains)
{
    info.parameters.push_back(keepFrameParameter());
    info.usesExamples = true;
    info.trains = trains;
    return info;
}

} // namespace

const ParameterInfo& keepFrameParameter()
{
    static const ParameterInfo parameter = ParameterInfo::toggle(
        "keep_frame", "Keep the frame", "Keep the examples' outer wall, or their start and flag", true);
    return parameter;
}

TileMask markersOf(const Game& game)
{
    TileMask markers = 0;
    for (Tile tile = 0; tile < game.tileCount(); ++tile)
        markers |= game.info().tiles[tile].marker ? maskOf(tile) : 0;
    return markers;
}

TileMask pinnedMarkers(const Game& game, const Sketch& sketch)
{
    TileMask locked = 0;
    for (int i = 0; i < sketch.level.area(); ++i)
        locked |= sketch.isLocked(i) ? maskOf(sketch.level[i]) : 0;
    return locked & markersOf(game);
}

Level withoutTiles(const Game& game, Level level, TileMask tiles)
{
    const Tile floor = game.firstTile(TileKind::Floor);
    for (int i = 0; i < level.area(); ++i)
        level[i] = holds(tiles, level[i]) ? floor : level[i];
    return level;
}

std::optional<MetricRanges> ExampleGenerator::reachNear(Size /*size*/) const
{
    auto ranges = metricRangesOf(m_game, levelsOf(m_examples));
    if (ranges)
        ranges->ofExamples = true;
    return ranges;
}

Sketch ExampleGenerator::framedSketch(const Request& request) const
{
    Sketch sketch = request.sketch;
    // The edge of a map of rooms is void and outer walls by turns, which is no frame.
    if (keepFrameParameter().valueIn(request.parameters) == 0 || m_game.info().hasRooms())
        return sketch;
    // A level that is like the sketch starts and ends where the sketch does.
    for (int i = 0; request.likeness > 0 && i < sketch.level.area(); ++i)
        sketch.locks[i] = m_game.info().tiles[sketch.level[i]].marker ? Lock::Locked : sketch.locks[i];
    for (const Example& example : m_game.info().scrolls ? m_examples : std::span<const Example>())
        pinMarkers(m_game, example.level, sketch);
    if (std::ranges::all_of(m_examples,
                            [this](const Example& each) { return isWalledIn(m_game, each.level); })) {
        for (const Cell cell : sketch.freeCells()) {
            if (isOnEdge(cell, sketch.size()))
                pin(sketch, cell, m_examples.front().level[0]);
        }
    }
    // A level that is too small for the frame does without.
    return lockConflict(m_game, sketch) ? request.sketch : sketch;
}

ExampleMethod::ExampleMethod(MethodInfo info, bool trains) : Method(completed(std::move(info), trains)) {}

bool ExampleMethod::visitTrainingLevels(const Game& game, const GeneratorSource& source,
                                        const std::function<void(const Level&)>& visit) const
{
    const auto generator = load(game, source);
    for (const Example& example : generator->examples())
        visit(example.level);
    return true;
}

TrainingEnd ExampleMethod::train(const Game& /*game*/, const TrainingTask& /*task*/,
                                 const ExecutionContext& /*execution*/) const
{
    throw InputError("{0} needs no training; use generate --method {0} --example FILE", name());
}

Examples ExampleMethod::examplesFrom(const Game& game, const GeneratorSource& source) const
{
    if (!source.model.empty() || !source.moreModels.empty())
        throw InputError("{} has no models; name example levels with --example", name());
    if ((!source.config.empty() || !source.overrides.empty()) && presetNames(game).empty())
        throw InputError("{} has no settings but its parameters, which --param sets", name());
    return source.examples.empty() ? shippedExamples(game) : source.examples;
}

Settings ExampleMethod::settingsFrom(const Game& game, const GeneratorSource& source) const
{
    return trainingSettings(game, {.config = source.config, .overrides = source.overrides});
}

std::vector<Level> SingleProposer::propose(std::span<SampleRequest> samples) const
{
    std::vector<Level> levels(samples.size());
    std::ranges::transform(samples, levels.begin(),
                           [this](SampleRequest& sample) { return sample.sketch.enforce(make(sample)); });
    return levels;
}

} // namespace tilewright
