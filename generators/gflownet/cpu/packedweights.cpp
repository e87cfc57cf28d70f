#include "generators/gflownet/cpu/packedweights.h"

#include <Eigen/Core>

namespace tilewright::gflownet {

void PackedMatrix::pack(const float* weights, const Block& block)
{
    assert(block.columns % panelWidth == 0);
    using Row = Eigen::Array<float, panelWidth, 1>;
    m_rows = block.rows;
    m_plain.resize(block.size());
    const float* source = weights + block.offset;
    for (int row = 0; row < block.rows; ++row) {
        for (int column = 0; column < block.columns; column += panelWidth, source += panelWidth)
            Row::Map(&m_plain[column * block.rows + row * panelWidth]) = Row::Map(source);
    }
}

void PackedMatrix::packTransposed(const float* weights, const Block& block)
{
    // Eigen transposes 4x4 blocks in registers.
    using Square = Eigen::Matrix4f;
    using Stride = Eigen::OuterStride<>;
    m_columns = block.columns;
    m_transposed.resize(paddedWidth(block.rows) * block.columns);
    const auto target = [&](int row, int column) {
        return &m_transposed[(row / panelWidth * block.columns + column) * panelWidth + row % panelWidth];
    };
    const float* source = weights + block.offset;
    int row = 0;
    for (; row + 4 <= block.rows; row += 4) {
        for (int column = 0; column < block.columns; column += 4) {
            Square square = Square::Map(source + row * block.columns + column, Stride(block.columns));
            square.transposeInPlace();
            Square::Map(target(row, column), Stride(panelWidth)) = square;
        }
    }
    for (; row < block.rows; ++row) {
        for (int column = 0; column < block.columns; ++column)
            *target(row, column) = source[row * block.columns + column];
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
