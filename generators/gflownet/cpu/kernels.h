#pragma once

#include <cstddef>
#include <cstdint>

namespace tilewright::gflownet {

/// Products are computed in panels of this many columns, so every width is a multiple of it.
inline constexpr int panelWidth = 32;

/// A left operand. Swapping its strides transposes it.
struct Strided
{
    const float* data;
    int rowStride;
    int columnStride = 1;
};

/// A right operand: a plain row-major matrix, or one packed so that each panel is contiguous.
struct Panels
{
    const float* data;
    int rowStride;
    int panelStride = panelWidth;
};

/// Memory that is about to be needed. A product waits for arithmetic alone, so it can fetch this for nothing.
struct Upcoming
{
    const float* data = nullptr;
    int count = 0;
};

/// The numbers of one RMSProp step.
struct Descent
{
    float rate;
    float decay;
    float momentum;
};

/// The inner loops of the tuned path, compiled once for each instruction set. Every row's result depends on
/// that row alone, to the last bit, however the rows are batched.
struct Kernels
{
    const char* name;

    /// result += left (rows x depth) * right (depth x columns).
    void (*multiplyAdd)(float* result, int resultStride, Strided left, Panels right, int rows, int columns,
                        int depth);

    /// result = base + the chosen rows of a table.
    void (*gatherRows)(float* result, const float* base, const float* table, const std::uint16_t* chosen,
                       int count, int width);

    /// Adds `values` to each chosen row of a table, and to `total`.
    void (*scatterRows)(const float* values, float* total, float* table, const std::uint16_t* chosen,
                        int count, int width);

    /// One GRU step for one row. `gates` receives reset, update, new and the recurrent part of new.
    void (*gruForward)(const float* input, const float* recurrent, const float* previous, float* next,
                       float* gates, int hidden);

    /// The reverse. `stateSlope` comes in for the new state, and leaves as the direct part for the previous
    /// one.
    void (*gruBackward)(float* stateSlope, const float* gates, const float* previous, float* inputSlope,
                        float* recurrentSlope, int hidden);

    /// multiplyAdd, which meanwhile brings as much of `upcoming` into the cache as it has time for.
    void (*multiplyAddFetching)(float* result, int resultStride, Strided left, Panels right, int rows,
                                int columns, int depth, Upcoming upcoming);

    /// Writes the transpose of `panelWidth` rows of a matrix as one panel.
    void (*transposePanel)(float* panel, const float* rows, int columns);

    /// result = first + second, of any length.
    void (*add)(float* result, const float* first, const float* second, std::size_t count);

    /// Updates the two running averages, and moves the values. It too takes any length.
    void (*descend)(float* values, float* meanSquares, float* meanGradients, const float* gradient,
                    std::size_t count, Descent descent);
};

extern const Kernels baselineKernels;
extern const Kernels avx2Kernels;
extern const Kernels avx512Kernels;

} // namespace tilewright::gflownet
