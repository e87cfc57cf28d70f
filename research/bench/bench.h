#pragma once

#include "core/level.h"
#include "research/reporter.h"

namespace tilewright::research {

struct BenchTask
{
    /// Empty for all of benchParts().
    std::vector<std::string> parts;
    /// Empty for each part's usual game and levels.
    std::string game;
    std::string levels;
    int repeats = 5;
    /// Zero for all cores.
    int threads = 0;
};

std::vector<std::string> benchParts();

/// Measures each part's speed against a baseline in the same run. Throws InputError.
void runBench(const BenchTask& task, Reporter& reporter);

/// Open 7x7 rooms with two to six crates away from the edge, the same on every machine.
std::vector<Level> fixedSokobanLevels();

} // namespace tilewright::research
