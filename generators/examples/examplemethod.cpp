#include "generators/examples/examplemethod.h"

#include "core/genres/genre.h"
#include "core/pipeline/diagnosis.h"

namespace tilewright {
namespace {

MethodInfo completed(MethodInfo info, bool trains)
{
    info.parameters.push_back(keepFrameParameter());
    info.learnsFrom = LearnsFrom::ExampleLevels;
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
    if (keepFrameParameter().valueIn(request.parameters) == 0)
        return request.sketch;
    const Sketch sketch = m_game.genre().framedLike(m_game, request, m_examples);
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
