#pragma once

#include "core/generator.h"
#include "core/pipeline/suggestion.h"

#include <functional>

namespace tilewright {

/// What became of the candidates. Raw figures stand apart from those after repair.
struct PipelineCounts
{
    std::int64_t proposed = 0;
    std::int64_t playableAsProposed = 0;
    std::int64_t repaired = 0;
    std::int64_t tuned = 0;
    std::int64_t duplicates = 0;
    std::int64_t solverCalls = 0;
    /// Those that the method had retried or repaired itself. They never count as playable as proposed.
    std::int64_t improved = 0;
    /// Those that tidying changed.
    std::int64_t tidied = 0;
    /// Levels that were delivered for want of better ones: those that repeat a plan, and those that could not
    /// be tidied.
    int repeatedPlans = 0;
    int untidy = 0;
};

/// Why a request got less than it asked for.
struct Shortfall
{
    std::string reason;
    /// The locked cells that stand in the way, if any do.
    std::vector<Cell> locks;
};

struct Outcome
{
    int delivered = 0;
    int onTarget = 0;
    PipelineCounts counts;
    std::optional<Shortfall> shortfall;
};

struct PipelineListener
{
    /// Receives the results, in order, on the calling thread.
    std::function<void(const Suggestion&)> deliver;
    /// Optional. Receives on-target levels the moment they are verified, from any thread but one at a time.
    /// Not all of them need be delivered.
    std::function<void(const Suggestion&)> preview;
    /// Optional. Told how many of the levels have been found, on the calling thread.
    std::function<void(int found)> progress;
};

/// Proposes, enforces locks, verifies, repairs, tidies, tunes towards the targets, drops duplicates and
/// ranks. If too few levels meet the targets, the nearest ones fill the list. A cancelled run delivers what
/// it had finished. One seed gives the same levels on any number of threads. Throws InputError for an
/// impossible size or target.
Outcome runPipeline(const Generator& generator, const Request& request, const ExecutionContext& execution,
                    const PipelineListener& listener);

struct Suggestions
{
    std::vector<Suggestion> levels;
    Outcome outcome;
};

/// Runs the pipeline and collects its results.
Suggestions suggest(const Generator& generator, const Request& request, const ExecutionContext& execution);

} // namespace tilewright
