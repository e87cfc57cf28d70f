#pragma once

#include "core/level.h"

#include <cstdint>
#include <vector>

namespace tilewright {

enum class Verdict { Playable, Unplayable, Unknown };

std::string_view toString(Verdict verdict);

/// How much a solver may search. It counts nodes, never seconds, so that results repeat on any machine.
struct Budget
{
    std::int64_t nodes = 0;
    /// Whether to look for any solution, with as many nodes again, once the search for the shortest gives up.
    bool acceptsNonOptimal = false;

    static constexpr Budget quick() { return {20'000, false}; }
    static constexpr Budget normal() { return {1'000'000, true}; }
    static constexpr Budget deep() { return {8'000'000, true}; }

    /// Reads "quick", "normal", "deep" or a number of nodes. Throws InputError.
    static Budget parse(std::string_view text);
};

/// All that one look at a level tells: the verdict, the metrics and the training reward are read from it.
struct Analysis
{
    Verdict verdict = Verdict::Unknown;

    /// Why the level is unplayable or undecided, in plain words.
    std::string reason;
    std::vector<Cell> faults;
    /// A rough distance from playable, which repair tries to lower. Zero only if playable.
    int defects = 0;

    /// The moves, in the game's own letters.
    std::string solution;
    bool optimal = true;
    /// One value for each of the game's metrics. Only the maze has them for a level that is not playable.
    std::vector<double> metrics;
    /// The outline of the solution, for games that define one.
    std::string signature;

    std::int64_t nodes = 0;

    /// Set if the game's test passes a level that cannot be won in real play: why not. `faults` then says
    /// where. Such a level is never delivered.
    std::string caveat;

    bool playable() const { return verdict == Verdict::Playable; }

    static Analysis unplayable(std::string reason, std::vector<Cell> faults, int defects);
};

/// A level with the solver's word on it.
struct CheckedLevel
{
    Level level;
    Analysis analysis;
};

} // namespace tilewright
