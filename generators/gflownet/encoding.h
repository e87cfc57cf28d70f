#pragma once

#include "core/sketch.h"
#include "generators/gflownet/policylayout.h"

namespace tilewright::gflownet {

using Feature = std::uint16_t;

/// A level part-way through being built.
struct Draft
{
    /// The tiles placed so far, and the locked ones.
    Sketch sketch;
    TileCounts counts{};
    /// Cells neither placed nor locked.
    int freeCells = 0;
    int step = 0;
};

/// How the policy sees a game: the order of the cells, the features of each step and the tiles allowed there.
class Encoding
{
public:
    Encoding(const Game& game, const Recipe& recipe);

    const Game& game() const { return m_game; }
    PolicyLayout layout() const;

    /// Rows run from the top, each against the direction of the one before.
    static Cell cellAt(int step, Size size);

    /// The network's constant input: the scaled controls, the height and the width.
    std::vector<float> conditions(std::span<const double> scaledControls, Size size) const;

    void appendFeatures(const Draft& draft, const CountRules& rules, std::vector<Feature>& features) const;
    TileMask allowedTiles(const Draft& draft, const CountRules& rules) const;

private:
    int featureCount() const;
    /// Calls `visit(values, value)` for each one-hot input in turn. A value of -1 sets nothing.
    template <typename Visit>
    void visitInputs(const Draft& draft, const CountRules& rules, const Visit& visit) const;

    const Game& m_game;
    NetworkSettings m_network;
    int m_controlCount;
    Size m_largestTrained;
};

} // namespace tilewright::gflownet
