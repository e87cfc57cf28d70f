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

/// One of a step's inputs, in a form that holds whatever tiles are drawn. Its feature is `first` plus what
/// its origin gives.
struct Wire
{
    enum class Origin {
        /// Nothing, and it sets no feature.
        Unset,
        Fixed,
        /// The tile of step `index`.
        Step,
        /// The value of rule `index`, less its least, plus `ruleStepsBelowLeast`, and clamped to `ruleSteps`.
        Rule,
    };

    Origin origin = Origin::Unset;
    int first = 0;
    int index = 0;
};

inline constexpr int ruleSteps = 12;
inline constexpr int ruleStepsBelowLeast = 4;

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

    /// For a back end that works out the features itself. Every step has as many wires.
    void appendWires(const Draft& draft, const CountRules& rules, std::vector<Wire>& wires) const;
    bool masksCounts() const { return m_network.maskCounts; }

private:
    int featureCount() const;
    /// Calls `visit(values, value, origin, index)` for each one-hot input in turn. A value of -1 sets
    /// nothing.
    template <typename Visit>
    void visitInputs(const Draft& draft, const CountRules& rules, const Visit& visit) const;

    const Game& m_game;
    NetworkSettings m_network;
    int m_controlCount;
    Size m_largestTrained;
};

} // namespace tilewright::gflownet
