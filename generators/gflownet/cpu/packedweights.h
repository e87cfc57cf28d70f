#pragma once

#include "generators/gflownet/cpu/floats.h"
#include "generators/gflownet/cpu/kernels.h"
#include "generators/gflownet/policylayout.h"

namespace tilewright::gflownet {

constexpr int paddedWidth(int columns)
{
    return (columns + panelWidth - 1) / panelWidth * panelWidth;
}

/// A matrix laid out for the right side of a product, and its transpose for the backward pass.
class PackedMatrix
{
public:
    void pack(const float* weights, const Block& block);
    void packTransposed(const float* weights, const Block& block);

    Panels plain() const { return {m_plain.data(), panelWidth, m_rows * panelWidth}; }
    Panels transposed() const { return {m_transposed.data(), panelWidth, m_columns * panelWidth}; }

private:
    Floats m_plain;
    Floats m_transposed;
    int m_rows = 0;
    int m_columns = 0;
};

/// The policy's weights, ready for the kernels.
struct PackedWeights
{
    explicit PackedWeights(PolicyLayout shape) : layout(std::move(shape)) {}

    void set(std::span<const float> weights);
    /// Adds what only the backward pass needs.
    void packTransposes();
    const float* at(const Block& block) const { return &flat[block.offset]; }

    PolicyLayout layout;
    Floats flat;
    PackedMatrix fromEmbedding;
    std::array<PackedMatrix, 2> recurrent;
    std::array<PackedMatrix, 2> onward;
    PackedMatrix output;
};

} // namespace tilewright::gflownet
