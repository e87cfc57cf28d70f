#include "generators/gflownet/training/trainingstate.h"

#include "core/craft/difficulty.h"
#include "core/io/tensorfile.h"
#include "core/threadpool.h"
#include "generators/gflownet/controls.h"
#include "generators/gflownet/encoding.h"

namespace tilewright::gflownet {
namespace {

/// Well-made levels fall into few clusters, and a network that sees too few of them learns them by heart.
constexpr int wellMadeInCluster = 1000;
constexpr std::int64_t keyBytes = sizeof(std::uint64_t);

void writeAverages(TensorFile& file, const std::string& prefix, const OptimisedWeights& weights)
{
    file.set<float>(prefix + ".mean_squares", {std::ssize(weights.values)}, weights.meanSquares);
    file.set<float>(prefix + ".mean_gradients", {std::ssize(weights.values)}, weights.meanGradients);
}

void readAverages(const TensorFile& file, const std::string& prefix, OptimisedWeights& weights)
{
    weights.meanSquares = file.get<float>(prefix + ".mean_squares", {std::ssize(weights.values)});
    weights.meanGradients = file.get<float>(prefix + ".mean_gradients", {std::ssize(weights.values)});
}

void writeBuffer(TensorFile& file, const std::string& prefix, Size size, const ReplayBuffer& buffer,
                 int metricCount)
{
    std::vector<Tile> tiles;
    std::vector<double> metrics;
    std::vector<std::uint8_t> keys(buffer.count() * keyBytes);
    for (int i = 0; i < buffer.count(); ++i) {
        const Level level = buffer.level(i);
        const std::uint64_t key = buffer.key(i);
        tiles.insert(tiles.end(), level.cells().begin(), level.cells().end());
        std::ranges::copy(buffer.metrics(i), std::back_inserter(metrics));
        std::memcpy(&keys[i * keyBytes], &key, keyBytes);
    }

    file.set<Tile>(prefix + ".levels", {buffer.count(), size.height, size.width}, tiles);
    file.set<double>(prefix + ".metrics", {buffer.count(), metricCount}, metrics);
    file.set<std::uint8_t>(prefix + ".keys", {buffer.count(), keyBytes}, keys);
}

void readBuffer(const TensorFile& file, const std::string& prefix, const Game& game, Size size,
                ReplayBuffer& buffer)
{

    const auto keys = file.get<std::uint8_t>(prefix + ".keys", {TensorFile::anyLength, keyBytes});
    const std::int64_t count = std::ssize(keys) / keyBytes;
    const auto tiles = file.get<Tile>(prefix + ".levels", {count, size.height, size.width});
    const auto metrics = file.get<double>(prefix + ".metrics", {count, game.solverMetricCount()});
    if (std::ranges::any_of(tiles, [&](Tile tile) { return tile >= game.tileCount(); }))
        file.reportDamage("a level in it has an unknown tile");
    for (std::int64_t i = 0; i < count; ++i) {
        std::uint64_t key = 0;
        std::memcpy(&key, &keys[i * keyBytes], keyBytes);
        buffer.add({size, std::span(tiles).subspan(i * size.area(), size.area())},
                   std::span(metrics).subspan(i * game.solverMetricCount(), game.solverMetricCount()), key);
    }
}

/// Over a sample, since rating is slow.
Range difficultyReached(const Game& game, const ReplayBuffer& buffer)
{
    constexpr int mostRated = 60;
    std::optional<Range> reached;
    // A checker is not worth asking again for this.
    for (int i = 0; i < buffer.count() && !game.info().checker; i += 1 + buffer.count() / mostRated) {
        if (const Analysis analysis = game.analyse(buffer.level(i), Budget::quick()); analysis.playable()) {
            const double value = analysis.metrics.back();
            reached = reached.value_or(Range{value, value}).including(value);
        }
    }
    return reached.value_or(difficultyBounds);
}

SizeSummary summarise(const Game& game, const Recipe& recipe, const TrainingState::PerSize& state)
{
    const ControlScale scale(game, recipe.controls, state.size);
    Mixture::Observations observations;
    std::vector<Range> reached;
    for (const double value : state.buffer.metrics(0))
        reached.push_back({value, value});
    for (int i = 0; i < state.buffer.count(); ++i)
        std::ranges::transform(reached, state.buffer.metrics(i), reached.begin(), &Range::including);
    if (game.info().difficultyMetric)
        reached.push_back(difficultyReached(game, state.buffer));
    // Unless a target says otherwise, the network is asked for values that well-made levels have.
    const ReplayBuffer& usual =
        state.wellMade && state.wellMade->count() > 0 ? *state.wellMade : state.buffer;
    for (int i = 0; i < usual.count(); ++i)
        ++observations[scale.scale(scale.select(usual.metrics(i)))];
    return {
        state.size,
        Mixture::fit(observations, recipe.mixture.components, recipe.mixture.iterations, Random(recipe.seed)),
        std::move(reached)};
}

std::vector<float> initialPolicy(const Game& game, const Recipe& recipe)
{
    Random random(recipe.seed);
    return Encoding(game, recipe).layout().initialWeights(random);
}

} // namespace

TrainingState::TrainingState(const Game& trainedGame, Recipe chosenRecipe)
    : game(trainedGame)
    , recipe(std::move(chosenRecipe))
    , policy(initialPolicy(game, recipe))
{
    const Perceptron shape = sourceFlowShape();
    for (const Size size : recipe.sizes) {
        // The last layer stays zero.
        Random random(recipe.seed, {sizes.size()});
        std::vector<float> weights(shape.weightCount());
        fillUniform(std::span(weights).first((shape.inputs + 1) * shape.hidden), shape.inputs, random);
        sizes.push_back({size, OptimisedWeights(std::move(weights)),
                         ReplayBuffer(size, game.solverMetricCount(), recipe.replay)});
        if (recipe.craft) {
            ReplaySettings roomy = recipe.replay;
            roomy.clusterCapacity = std::max(roomy.clusterCapacity, wellMadeInCluster);
            sizes.back().wellMade.emplace(size, game.solverMetricCount(), roomy);
        }
    }
}

Perceptron TrainingState::sourceFlowShape() const
{
    return {static_cast<int>(recipe.controls.size()), recipe.network.flowHidden, 1};
}

void TrainingState::restore(Model start, const TensorFile& checkpoint)
{
    iteration = start.iterations;
    policy.values = std::move(start.weights);
    readAverages(checkpoint, "policy", policy);
    pacer.read(checkpoint);
    for (PerSize& state : sizes) {
        const std::string prefix = toString(state.size) + ".flow";
        state.sourceFlow.values = checkpoint.get<float>(prefix, {std::ssize(state.sourceFlow.values)});
        readAverages(checkpoint, prefix, state.sourceFlow);
        readBuffer(checkpoint, toString(state.size) + ".replay", game, state.size, state.buffer);
        if (state.wellMade && checkpoint.contains(toString(state.size) + ".well_made.keys"))
            readBuffer(checkpoint, toString(state.size) + ".well_made", game, state.size, *state.wellMade);
    }
}

void TrainingState::writeCheckpoint(const std::filesystem::path& path) const
{
    TensorFile file = startFile(FileKind::Checkpoint, game, recipe, iteration, policy.values);
    writeAverages(file, "policy", policy);
    pacer.write(file);
    for (const PerSize& state : sizes) {
        const std::string prefix = toString(state.size) + ".flow";
        file.set<float>(prefix, {std::ssize(state.sourceFlow.values)}, state.sourceFlow.values);
        writeAverages(file, prefix, state.sourceFlow);
        writeBuffer(file, toString(state.size) + ".replay", state.size, state.buffer,
                    game.solverMetricCount());
        if (state.wellMade)
            writeBuffer(file, toString(state.size) + ".well_made", state.size, *state.wellMade,
                        game.solverMetricCount());
    }
    file.write(path);
}

Model TrainingState::toModel(ThreadPool& workers) const
{
    std::vector<std::optional<SizeSummary>> summaries(sizes.size());
    workers.forEach(static_cast<int>(sizes.size()), [&](int i) {
        if (sizes[i].buffer.count() > 0)
            summaries[i] = summarise(game, recipe, sizes[i]);
    });
    Model model{recipe, iteration, policy.values, {}};
    for (std::optional<SizeSummary>& summary : summaries) {
        if (summary)
            model.sizes.push_back(*std::move(summary));
    }
    return model;
}

} // namespace tilewright::gflownet
