#pragma once

#include "core/io/settings.h"

namespace tilewright::marahel {

/// How an evolution searches. What it searches for is its Problem.
struct Recipe
{
    std::uint64_t seed = 0;
    int generations = 0;
    int checkpointEvery = 0;
    int population = 0;
    int maps = 0;
    int freshMaps = 0;
    double crossover = 0;
    double mutation = 0;
    int stepsPerCell = 0;

    // The paper has none of these.
    double minimumShare = 0;
    /// How many more samples a survivor gets, one in each generation.
    int reevaluations = 0;
    /// The share of its other objectives that is added to each before sorting into fronts.
    double tradeOff = 0;
    /// Whether a child mutates until its script is new.
    bool distinct = false;
    bool prunes = false;

    /// Throws an InputError that names the setting at fault.
    static Recipe read(const Settings& settings);
};

} // namespace tilewright::marahel
