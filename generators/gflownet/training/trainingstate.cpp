#include "generators/gflownet/training/trainingstate.h"

#include "core/io/tensorfile.h"
#include "core/threadpool.h"
#include "generators/gflownet/controls.h"
#include "generators/gflownet/encoding.h"

namespace tilewright::gflownet {
namespace {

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

void writeBuffer(TensorFile& file, const TrainingState::PerSize& state, int metricCount)
{
    const ReplayBuffer& buffer = state.buffer;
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
    const std::string prefix = toString(state.size) + ".replay";
    file.set<Tile>(prefix + ".levels", {buffer.count(), state.size.height, state.size.width}, tiles);
    file.set<double>(prefix + ".metrics", {buffer.count(), metricCount}, metrics);
    file.set<std::uint8_t>(prefix + ".keys", {buffer.count(), keyBytes}, keys);
}

void readBuffer(const TensorFile& file, const Game& game, TrainingState::PerSize& state)
{
    const std::string prefix = toString(state.size) + ".replay";
    const auto keys = file.get<std::uint8_t>(prefix + ".keys", {TensorFile::anyLength, keyBytes});
    const std::int64_t count = std::ssize(keys) / keyBytes;
    const auto tiles = file.get<Tile>(prefix + ".levels", {count, state.size.height, state.size.width});
    const auto metrics = file.get<double>(prefix + ".metrics", {count, game.metricCount()});
    if (std::ranges::any_of(tiles, [&](Tile tile) { return tile >= game.tileCount(); }))
        file.reportDamage("a level in it has an unknown tile");
    for (std::int64_t i = 0; i < count; ++i) {
        std::uint64_t key = 0;
        std::memcpy(&key, &keys[i * keyBytes], keyBytes);
        state.buffer.add({state.size, std::span(tiles).subspan(i * state.size.area(), state.size.area())},
                         std::span(metrics).subspan(i * game.metricCount(), game.metricCount()), key);
    }
}

SizeSummary summarise(const Game& game, const Recipe& recipe, const TrainingState::PerSize& state)
{
    const ControlScale scale(game, recipe.controls, state.size);
    Mixture::Observations observations;
    std::vector<Range> reached;
    for (const double value : state.buffer.metrics(0))
        reached.push_back({value, value});
    for (int i = 0; i < state.buffer.count(); ++i) {
        const std::span<const double> metrics = state.buffer.metrics(i);
        ++observations[scale.scale(scale.select(metrics))];
        std::ranges::transform(reached, metrics, reached.begin(), &Range::including);
    }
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
                         ReplayBuffer(size, game.metricCount(), recipe.replay)});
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
    for (PerSize& state : sizes) {
        const std::string prefix = toString(state.size) + ".flow";
        state.sourceFlow.values = checkpoint.get<float>(prefix, {std::ssize(state.sourceFlow.values)});
        readAverages(checkpoint, prefix, state.sourceFlow);
        readBuffer(checkpoint, game, state);
    }
}

void TrainingState::writeCheckpoint(const std::filesystem::path& path) const
{
    TensorFile file = startFile(FileKind::Checkpoint, game, recipe, iteration, policy.values);
    writeAverages(file, "policy", policy);
    for (const PerSize& state : sizes) {
        const std::string prefix = toString(state.size) + ".flow";
        file.set<float>(prefix, {std::ssize(state.sourceFlow.values)}, state.sourceFlow.values);
        writeAverages(file, prefix, state.sourceFlow);
        writeBuffer(file, state, game.metricCount());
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
