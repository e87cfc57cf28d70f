#include "generators/gflownet/model.h"

#include "core/error.h"
#include "core/io/modelfile.h"
#include "generators/gflownet/encoding.h"

namespace tilewright::gflownet {
namespace {

ModelHeader headerOf(FileKind kind)
{
    return {kind == FileKind::Model ? ModelFileKind::Model : ModelFileKind::Checkpoint, "gflownet", 2};
}

void writeSummary(TensorFile& file, const SizeSummary& summary)
{
    std::vector<double> weights;
    std::vector<double> means;
    std::vector<double> covariances;
    for (const Mixture::Component& component : summary.controls.components()) {
        weights.push_back(component.weight);
        means.insert(means.end(), component.mean.begin(), component.mean.end());
        covariances.insert(covariances.end(), component.covariance.begin(), component.covariance.end());
    }
    std::vector<double> reached;
    for (const Range range : summary.reached)
        reached.insert(reached.end(), {range.low, range.high});

    const std::string prefix = toString(summary.size);
    const std::int64_t count = std::ssize(weights);
    const std::int64_t dimensions = summary.controls.dimensions();
    file.set<double>(prefix + ".mixture.weights", {count}, weights);
    file.set<double>(prefix + ".mixture.means", {count, dimensions}, means);
    file.set<double>(prefix + ".mixture.covariances", {count, dimensions, dimensions}, covariances);
    file.set<double>(prefix + ".reached", {std::ssize(summary.reached), 2}, reached);
}

SizeSummary readSummary(const TensorFile& file, Size size, std::int64_t dimensions, const Game& game)
{
    const std::string prefix = toString(size);
    const auto weights = file.get<double>(prefix + ".mixture.weights", {TensorFile::anyLength});
    const std::int64_t count = std::ssize(weights);
    const auto means = file.get<double>(prefix + ".mixture.means", {count, dimensions});
    const auto covariances =
        file.get<double>(prefix + ".mixture.covariances", {count, dimensions, dimensions});
    const auto slice = [](const std::vector<double>& values, std::int64_t index, std::int64_t length) {
        return std::vector(values.begin() + index * length, values.begin() + (index + 1) * length);
    };
    std::vector<Mixture::Component> components(count);
    for (int i = 0; i < count; ++i)
        components[i] = {weights[i], slice(means, i, dimensions),
                         slice(covariances, i, dimensions * dimensions)};

    SizeSummary summary{size, Mixture(std::move(components)), {}};
    if (!summary.controls.isValid())
        file.reportDamage(fmt::format("its mixture for {} is not a valid distribution", prefix));
    // Version 1 has no row for difficulty.
    const int rows = file.text("format_version") == "1" ? game.solverMetricCount() : game.metricCount();
    const auto reached = file.get<double>(prefix + ".reached", {rows, 2});
    for (int i = 0; i < game.metricCount(); ++i)
        summary.reached.push_back(i < rows
                                      ? Range{reached[2 * i], reached[2 * i]}.including(reached[2 * i + 1])
                                      : game.metricBounds(i, size));
    return summary;
}

} // namespace

TensorFile startFile(FileKind kind, const Game& game, const Recipe& recipe, int iterations,
                     std::span<const float> weights)
{
    TensorFile file = headerOf(kind).start(game, recipe.yaml, recipe.seed, iterations);
    const PolicyLayout layout = Encoding(game, recipe).layout();
    for (const Block* block : layout.blocks())
        file.set(block->name, {block->rows, block->columns}, weights.subspan(block->offset, block->size()));
    return file;
}

Model readStart(FileKind kind, const Game& game, const TensorFile& file)
{
    Model model;
    model.recipe = Recipe::read(game, headerOf(kind).check(game, file));
    model.iterations = file.integer("iterations", 0, std::numeric_limits<int>::max());
    const PolicyLayout layout = Encoding(game, model.recipe).layout();
    model.weights.resize(layout.weightCount);
    for (const Block* block : layout.blocks())
        std::ranges::copy(file.get<float>(block->name, {block->rows, block->columns}),
                          &model.weights[block->offset]);
    return model;
}

Model Model::read(const Game& game, const std::filesystem::path& path)
{
    const TensorFile file = TensorFile::read(path);
    Model model = readStart(FileKind::Model, game, file);
    for (const Size size : model.recipe.sizes) {
        if (file.contains(toString(size) + ".reached"))
            model.sizes.push_back(readSummary(file, size, std::ssize(model.recipe.controls), game));
    }
    return model;
}

void Model::write(const Game& game, const std::filesystem::path& path) const
{
    TensorFile file = startFile(FileKind::Model, game, recipe, iterations, weights);
    for (const SizeSummary& summary : sizes)
        writeSummary(file, summary);
    file.write(path);
}

const SizeSummary* Model::nearest(Size size) const
{
    const auto found = std::ranges::min_element(
        sizes, {}, [size](const SizeSummary& summary) { return sizeDistance(summary.size, size); });
    return found == sizes.end() ? nullptr : &*found;
}

} // namespace tilewright::gflownet
