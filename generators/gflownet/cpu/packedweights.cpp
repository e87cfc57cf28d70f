#include "generators/gflownet/cpu/packedweights.h"

#include "generators/gflownet/cpu/dispatch.h"

#include <Eigen/Core>

namespace tilewright::gflownet {

void PackedMatrix::pack(const float* weights, const Block& block)
{
    assert(block.columns % panelWidth == 0);
    using PanelRow = Eigen::Array<float, panelWidth, 1>;
    m_rows = block.rows;
    m_plain.resize(block.size());
    const float* source = weights + block.offset;
    for (int row = 0; row < block.rows; ++row) {
        for (int column = 0; column < block.columns; column += panelWidth, source += panelWidth)
            PanelRow::Map(&m_plain[column * block.rows + row * panelWidth]) = PanelRow::Map(source);
    }
}

void PackedMatrix::packTransposed(const float* weights, const Block& block)
{
    const Kernels& kernels = bestKernels();
    m_columns = block.columns;
    m_transposed.resize(paddedWidth(block.rows) * block.columns);
    const float* source = weights + block.offset;
    int row = 0;
    for (; row + panelWidth <= block.rows; row += panelWidth)
        kernels.transposePanel(&m_transposed[row * block.columns], source + row * block.columns,
                               block.columns);
    float* lastPanel = m_transposed.data() + row * block.columns;
    for (; row < block.rows; ++row) {
        for (int column = 0; column < block.columns; ++column)
            lastPanel[column * panelWidth + row % panelWidth] = source[row * block.columns + column];
    }
}

void PackedWeights::set(std::span<const float> weights)
{
    flat.assign(weights.begin(), weights.end());
    fromEmbedding.pack(flat.data(), layout.fromEmbedding);
    for (int layer = 0; layer < 2; ++layer) {
        recurrent[layer].pack(flat.data(), layout.recurrent[layer]);
        onward[layer].pack(flat.data(), layout.onward[layer]);
    }
    // The output is stored with a row for each tile, so here it is the forward pass that needs the transpose.
    output.packTransposed(flat.data(), layout.output);
}

void PackedWeights::packTransposes()
{
    fromEmbedding.packTransposed(flat.data(), layout.fromEmbedding);
    for (int layer = 0; layer < 2; ++layer) {
        recurrent[layer].packTransposed(flat.data(), layout.recurrent[layer]);
        onward[layer].packTransposed(flat.data(), layout.onward[layer]);
    }
    output.pack(flat.data(), layout.output);
}

} // namespace tilewright::gflownet
