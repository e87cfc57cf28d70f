// Compiled once for each instruction set, with KERNELS naming the table. The linker keeps one copy of any
// inline function, and might keep one that this processor cannot run. So the build renames Eigen's namespace
// for each copy, and everything here is flattened into functions with internal linkage.

#include "generators/gflownet/cpu/kernels.h"

#include <Eigen/Core>

namespace tilewright::gflownet {
namespace {

constexpr int lanes = EIGEN_MAX_STATIC_ALIGN_BYTES / sizeof(float);
using Vector = Eigen::Array<float, lanes, 1>;

// A tile of the result stays in registers: 16 of AVX-512's 32, or 8 of the others' 16.
constexpr int tileVectors = 2;
constexpr int tileRows = lanes == 16 ? 8 : 4;
constexpr int floatsInLine = 16;
static_assert(panelWidth % (tileVectors * lanes) == 0);

Vector load(const float* source)
{
    return Eigen::Map<const Vector>(source);
}

void store(float* target, const Vector& value)
{
    Eigen::Map<Vector> view(target);
    view = value;
}

// Eigen's general product packs both operands on every call, which costs as much as the arithmetic when there
// are only 8 or 16 rows. Here the weights are packed once for all the steps of a rollout.
template <int Rows>
void multiplyTile(float* result, int resultStride, Strided left, const float* right, int rightStride,
                  int depth, Upcoming& upcoming)
{
    Vector sums[Rows][tileVectors];
#pragma GCC unroll 8
    for (int row = 0; row < Rows; ++row) {
        sums[row][0] = load(result + row * resultStride);
        sums[row][1] = load(result + row * resultStride + lanes);
    }
    const int lines = upcoming.count / floatsInLine < depth ? upcoming.count / floatsInLine : depth;
    for (int k = 0; k < depth; ++k, left.data += left.columnStride, right += rightStride) {
        if (k < lines)
            __builtin_prefetch(upcoming.data + k * floatsInLine, 0, 2);
        const Vector first = load(right);
        const Vector second = load(right + lanes);
#pragma GCC unroll 8
        for (int row = 0; row < Rows; ++row) {
            const float factor = left.data[row * left.rowStride];
            sums[row][0] += factor * first;
            sums[row][1] += factor * second;
        }
    }
#pragma GCC unroll 8
    for (int row = 0; row < Rows; ++row) {
        store(result + row * resultStride, sums[row][0]);
        store(result + row * resultStride + lanes, sums[row][1]);
    }
    upcoming = {upcoming.data + lines * floatsInLine, upcoming.count - lines * floatsInLine};
}

[[gnu::flatten]] void multiplyAddFetching(float* result, int resultStride, Strided left, Panels right,
                                          int rows, int columns, int depth, Upcoming upcoming)
{
    for (int column = 0; column < columns; column += tileVectors * lanes) {
        const float* panel = right.data + column / panelWidth * right.panelStride + column % panelWidth;
        for (int row = 0; row < rows;) {
            float* tile = result + row * resultStride + column;
            const Strided part{left.data + row * left.rowStride, left.rowStride, left.columnStride};
            if (rows - row >= tileRows) {
                multiplyTile<tileRows>(tile, resultStride, part, panel, right.rowStride, depth, upcoming);
                row += tileRows;
            } else {
                multiplyTile<1>(tile, resultStride, part, panel, right.rowStride, depth, upcoming);
                ++row;
            }
        }
    }
}

[[gnu::flatten]] void multiplyAdd(float* result, int resultStride, Strided left, Panels right, int rows,
                                  int columns, int depth)
{
    multiplyAddFetching(result, resultStride, left, right, rows, columns, depth, {});
}

[[gnu::flatten]] void transposePanel(float* panel, const float* rows, int columns)
{
    // Eigen transposes such a square in registers.
    using Square = Eigen::Matrix<float, lanes, lanes>;
    using Stride = Eigen::OuterStride<>;
    for (int column = 0; column < columns; column += lanes) {
        for (int row = 0; row < panelWidth; row += lanes) {
            Square square = Square::Map(rows + row * columns + column, Stride(columns));
            square.transposeInPlace();
            Square::Map(panel + column * panelWidth + row, Stride(panelWidth)) = square;
        }
    }
}

[[gnu::flatten]] void gatherRows(float* result, const float* base, const float* table,
                                 const std::uint16_t* chosen, int count, int width)
{
    for (int i = 0; i < width; i += 2 * lanes) {
        Vector first = load(base + i);
        Vector second = load(base + i + lanes);
        for (int row = 0; row < count; ++row) {
            first += load(table + chosen[row] * width + i);
            second += load(table + chosen[row] * width + i + lanes);
        }
        store(result + i, first);
        store(result + i + lanes, second);
    }
}

[[gnu::flatten]] void scatterRows(const float* values, float* total, float* table,
                                  const std::uint16_t* chosen, int count, int width)
{
    for (int row = -1; row < count; ++row) {
        float* target = row < 0 ? total : table + chosen[row] * width;
        for (int i = 0; i < width; i += lanes)
            store(target + i, load(target + i) + load(values + i));
    }
}

// Through tanh, whose rational approximation is the cheapest that Eigen has and cannot produce denormals.
Vector sigmoid(const Vector& value)
{
    return 0.5F * (0.5F * value).tanh() + 0.5F;
}

[[gnu::flatten]] void gruForward(const float* input, const float* recurrent, const float* previous,
                                 float* next, float* gates, int hidden)
{
    // Two passes give the processor independent chains to overlap.
    for (int i = 0; i < 2 * hidden; i += lanes)
        store(gates + i, sigmoid(load(input + i) + load(recurrent + i)));
    for (int i = 0; i < hidden; i += lanes) {
        const Vector remembered = load(recurrent + 2 * hidden + i);
        const Vector fresh = (load(input + 2 * hidden + i) + load(gates + i) * remembered).tanh();
        store(gates + 2 * hidden + i, fresh);
        store(gates + 3 * hidden + i, remembered);
        store(next + i, fresh + load(gates + hidden + i) * (load(previous + i) - fresh));
    }
}

[[gnu::flatten]] void gruBackward(float* stateSlope, const float* gates, const float* previous,
                                  float* inputSlope, float* recurrentSlope, int hidden)
{
    for (int i = 0; i < hidden; i += lanes) {
        const Vector slope = load(stateSlope + i);
        const Vector reset = load(gates + i);
        const Vector update = load(gates + hidden + i);
        const Vector fresh = load(gates + 2 * hidden + i);
        const Vector freshSlope = slope * (1.0F - update) * (1.0F - fresh * fresh);
        const Vector resetSlope = freshSlope * load(gates + 3 * hidden + i) * reset * (1.0F - reset);
        const Vector updateSlope = slope * (load(previous + i) - fresh) * update * (1.0F - update);
        store(inputSlope + i, resetSlope);
        store(inputSlope + hidden + i, updateSlope);
        store(inputSlope + 2 * hidden + i, freshSlope);
        store(recurrentSlope + i, resetSlope);
        store(recurrentSlope + hidden + i, updateSlope);
        store(recurrentSlope + 2 * hidden + i, freshSlope * reset);
        store(stateSlope + i, slope * update);
    }
}

[[gnu::flatten]] void add(float* result, const float* first, const float* second, std::size_t count)
{
    const auto length = static_cast<Eigen::Index>(count);
    Eigen::ArrayXf::Map(result, length) =
        Eigen::ArrayXf::Map(first, length) + Eigen::ArrayXf::Map(second, length);
}

void descendVector(float* values, float* meanSquares, float* meanGradients, const float* gradient,
                   Descent descent)
{
    constexpr float epsilon = 1e-8F;
    // Keeps the averages of unused weights from decaying into denormals, which are slow. It is far too small
    // to move a weight.
    constexpr float trace = 1e-18F;

    const Vector slope = load(gradient);
    const Vector squares =
        descent.decay * load(meanSquares) + (1 - descent.decay) * slope.square() + trace * trace;
    const Vector mean = descent.momentum * load(meanGradients) + (1 - descent.momentum) * slope + trace;
    store(meanSquares, squares);
    store(meanGradients, mean);
    store(values, load(values) - descent.rate * mean / (squares.sqrt() + epsilon));
}

[[gnu::flatten]] void descend(float* values, float* meanSquares, float* meanGradients, const float* gradient,
                              std::size_t count, Descent descent)
{
    std::size_t done = 0;
    for (; done + lanes <= count; done += lanes)
        descendVector(values + done, meanSquares + done, meanGradients + done, gradient + done, descent);

    // The last few go through a padded copy.
    const std::size_t bytes = (count - done) * sizeof(float);
    float* const updated[] = {values + done, meanSquares + done, meanGradients + done};
    float padded[4][lanes] = {};
    for (int i = 0; i < 3; ++i)
        __builtin_memcpy(padded[i], updated[i], bytes);
    __builtin_memcpy(padded[3], gradient + done, bytes);
    descendVector(padded[0], padded[1], padded[2], padded[3], descent);
    for (int i = 0; i < 3; ++i)
        __builtin_memcpy(updated[i], padded[i], bytes);
}

} // namespace

constinit const Kernels KERNELS{KERNELS_NAME, multiplyAdd,         gatherRows,     scatterRows, gruForward,
                                gruBackward,  multiplyAddFetching, transposePanel, add,         descend};

} // namespace tilewright::gflownet
