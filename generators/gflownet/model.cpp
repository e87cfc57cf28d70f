#include "generators/gflownet/model.h"

#include "core/error.h"
#include "core/io/settings.h"
#include "core/io/tensorfile.h"
#include "core/text.h"
#include "generators/gflownet/encoding.h"

namespace tilewright::gflownet {
namespace {

constexpr int formatVersion = 1;

std::string formatName(FileKind kind)
{
    return kind == FileKind::Model ? "tilewright-model" : "tilewright-checkpoint";
}

std::string symbolsOf(const Game& game)
{
    std::string symbols;
    for (const TileInfo& tile : game.info().tiles)
        symbols += tile.symbol;
    return symbols;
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

SizeSummary readSummary(const TensorFile& file, Size size, std::int64_t dimensions, int metricCount)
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
    const auto reached = file.get<double>(prefix + ".reached", {metricCount, 2});
    for (int i = 0; i < metricCount; ++i)
        summary.reached.push_back(Range{reached[2 * i], reached[2 * i]}.including(reached[2 * i + 1]));
    return summary;
}

} // namespace

TensorFile startFile(FileKind kind, const Game& game, const Recipe& recipe, int iterations,
                     std::span<const float> weights)
{
    TensorFile file;
    file.setText("format", formatName(kind));
    file.setText("format_version", std::to_string(formatVersion));
    file.setText("method", "gflownet");
    file.setText("game", game.name());
    file.setText("tiles", symbolsOf(game));
    file.setText("metrics", join(game.metricNames(), ","));
    file.setText("seed", std::to_string(recipe.seed));
    file.setText("iterations", std::to_string(iterations));
    file.setText("settings", recipe.yaml);
    const PolicyLayout layout = Encoding(game, recipe).layout();
    for (const Block* block : layout.blocks())
        file.set(block->name, {block->rows, block->columns}, weights.subspan(block->offset, block->size()));
    return file;
}

Model readStart(FileKind kind, const Game& game, const TensorFile& file)
{
    const auto expect = [&file](const char* key, const std::string& wanted) {
        if (file.text(key) != wanted)
            throw InputError("{}: its {} is \"{}\", but \"{}\" is needed", file.fileName(), key,
                             singleLine(file.text(key)), wanted);
    };
    expect("format", formatName(kind));
    const int version = file.integer("format_version", 1, std::numeric_limits<int>::max());
    if (version > formatVersion) {
        throw InputError("{}: it has format version {}, and this Tilewright reads up to {}; use a newer one",
                         file.fileName(), version, formatVersion);
    }
    expect("method", "gflownet");
    expect("game", game.name());
    expect("tiles", symbolsOf(game));

    Model model;
    model.recipe =
        Recipe::read(game, Settings::parse(file.text("settings"), file.fileName() + " (its settings)"));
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
            model.sizes.push_back(
                readSummary(file, size, std::ssize(model.recipe.controls), game.metricCount()));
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
