#pragma once

#include "generators/neural/networkrun.h"

namespace tilewright::gan {

/// The paper's networks draw in a frame of this size. A wide board goes into it on its side.
inline constexpr Size paperFrame{9, 15};

struct Recipe
{
    /// Ours, the paper's CWGAN-GP, and its WGAN-GP-PE, whose critic is not told the conditions.
    enum class Architecture { Guided, Conditional, Embedded };

    Architecture architecture = Architecture::Guided;
    neural::Schedule schedule;
    /// If not zero, it decides the iterations.
    int epochs = 0;
    int batch = 0;
    int noise = 0;
    int criticSteps = 0;
    double learningRate = 0;
    double gradientPenalty = 0;

    /// The share of the levels whose shapes are kept out of training, and the seed that picks them.
    double heldOut = 0;
    std::uint64_t splitSeed = 0;
    Flips flips;
    bool swapsColours = false;

    // Only the guided network has these.
    int width = 0;
    int layers = 0;
    int corrections = 0;

    double reconstructionWeight = 0;
    double klWeight = 0;

    /// Throws an InputError that names the setting at fault.
    static Recipe read(const Settings& settings);

    std::string title() const;
    /// Why this network cannot draw a board of that size, if it cannot.
    std::optional<std::string> sizeProblem(Size size) const;
};

} // namespace tilewright::gan
