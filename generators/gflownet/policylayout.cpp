#include "generators/gflownet/policylayout.h"

namespace tilewright::gflownet {

PolicyLayout::PolicyLayout(const NetworkSettings& network, int conditionCount, int featureCount,
                           int tileCount)
    : hidden(network.hidden)
    , head(network.head)
    , tiles(tileCount)
    , embedder{conditionCount, network.embeddingHidden, network.embedding}
{
    const auto next = [this](const char* name, int rows, int columns) {
        Block block{name, rows, columns, weightCount};
        weightCount += block.size();
        return block;
    };
    // The large matrices come first, so that their rows start on cache lines.
    fromFeatures = next("input.features", featureCount, inputWidth());
    fromEmbedding = next("input.embedding", embedder.outputs, inputWidth());
    inputBias = next("input.bias", 1, inputWidth());
    recurrent = {next("lower.recurrent", hidden, gateWidth()), next("upper.recurrent", hidden, gateWidth())};
    recurrentBias = {next("lower.bias", 1, gateWidth()), next("upper.bias", 1, gateWidth())};
    onward = {next("lower.onward", hidden, gateWidth() + head), next("upper.onward", hidden, head)};
    output = next("output.weight", tiles, head);
    outputBias = next("output.bias", 1, tiles);
    embedding = {next("embedding.first", embedder.inputs, embedder.hidden),
                 next("embedding.first_bias", 1, embedder.hidden),
                 next("embedding.second", embedder.hidden, embedder.outputs),
                 next("embedding.second_bias", 1, embedder.outputs)};
}

std::vector<const Block*> PolicyLayout::blocks() const
{
    std::vector<const Block*> all{&fromFeatures, &fromEmbedding, &inputBias, &output, &outputBias};
    for (const std::span<const Block> group :
         std::array<std::span<const Block>, 4>{recurrent, recurrentBias, onward, embedding}) {
        for (const Block& block : group)
            all.push_back(&block);
    }
    return all;
}

std::vector<float> PolicyLayout::initialWeights(Random& random) const
{
    // The output layer stays zero, so that the first policy is uniform.
    std::vector<float> weights(weightCount);
    fillUniform(std::span(weights).first(output.offset), hidden, random);
    for (size_t i = 0; i < embedding.size(); ++i)
        fillUniform(std::span(weights).subspan(embedding[i].offset, embedding[i].size()),
                    embedding[i / 2 * 2].rows, random);
    return weights;
}

} // namespace tilewright::gflownet
